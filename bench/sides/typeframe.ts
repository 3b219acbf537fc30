import { configure, type Dtypes, type DynamicFrame, schema } from "typeframe";
import { readArrow } from "typeframe/io";
import { tuning } from "../../src/runtime/tuning.js";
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

/** The engine as a host with no WebAssembly runs it. It lasts for the rest of the process. */
export const withoutAccelerators =
  (side: Side): Side =>
  (files) => {
    tuning.usesWebAssembly = false;
    return side(files);
  };

const read = (result: Result): Answer => (result as DynamicFrame).toColumns({ int64: "bigint" });
