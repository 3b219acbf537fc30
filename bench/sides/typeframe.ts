import { configure, type Dtypes, type DynamicFrame, schema } from "typeframe";
import { readArrow } from "typeframe/io";
import { vectoriser } from "../../src/codegen/kernel-cache.js";
import { accelerators } from "../../src/columns/accelerators.js";
import type { Result } from "../cases/case.js";
import type { Answer } from "../harness/fingerprint.js";
import type { Side } from "./side.js";

export const typeframe =
  (engine: "compiled" | "interpreted"): Side =>
  async (files) => {
    const frames: Record<string, DynamicFrame> = {};
    for (const [name, { arrow, dtypes }] of Object.entries(files)) {
      frames[name] = await readArrow(arrow, { schema: schema(dtypes as Dtypes) });
    }
    return {
      waysToRun(work) {
        configure({ engine });
        return [{ name: engine, run: () => work.typeframe(frames as never), read }];
      },
    };
  };

/** The code that a browser's bundle has, here run on Node. It lasts for the rest of the process. */
export const withoutAccelerators =
  (side: Side): Side =>
  (files) => {
    for (const supplied of [accelerators, vectoriser]) {
      for (const name of Object.keys(supplied)) Reflect.deleteProperty(supplied, name);
    }
    return side(files);
  };

const read = (result: Result): Answer => (result as DynamicFrame).toColumns({ int64: "bigint" });
