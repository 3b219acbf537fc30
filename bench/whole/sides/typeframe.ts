import { col, type DynamicFrame, schema } from "typeframe";
import { readParquet, scanParquet } from "typeframe/io";
import type { Answer } from "../../harness/fingerprint.js";
import { mapValues } from "../../sides/side.js";
import type { Planned, WholeQuery } from "../suites.js";
import type { Side, Way } from "./side.js";

export const side: Side = async (tables, place) => {
  const frames: Record<string, Planned> = {};
  for (const [name, { path, dtypes }] of Object.entries(tables)) {
    const options = { schema: schema(dtypes) };
    frames[name] = place === "files" ? scanParquet(path, options) : (await readParquet(path, options)).lazy();
  }
  return waysOn(frames);
};

/** Building, checking and optimising the plan are timed too. */
const waysOn =
  (frames: Record<string, Planned>) =>
  ({ build, checkedWhere }: WholeQuery): Way<DynamicFrame>[] => [
    {
      name: "plan",
      run: () => build(frames).collect(),
      read: (result) => read(checkedWhere === undefined ? result : result.filter(col(checkedWhere).eq(1))),
    },
  ];

const read = (result: DynamicFrame): Answer =>
  mapValues(result.toColumns({ decimal: "number" }), (cells) =>
    cells.map((cell) => (cell instanceof Date ? cell.getTime() : cell)),
  );
