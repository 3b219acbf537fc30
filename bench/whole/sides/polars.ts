import { tableFromIPC } from "@uwdata/flechette";
import pl from "nodejs-polars";
import { schema } from "typeframe";
import type { Plan } from "../../../src/plan/step.js";
import type { Answer } from "../../harness/fingerprint.js";
import { mapValues } from "../../sides/side.js";
import type { Planned } from "../suites.js";
import { inPolars } from "./polars-plan.js";
import type { Side, Way } from "./side.js";

const planOf = (frame: Planned): Plan => (frame as unknown as { plan: Plan }).plan;

export const side: Side = async (tables, place) => {
  const standIns = mapValues(tables, ({ dtypes }): Planned => schema(dtypes).fromRows([]).lazy());
  const frames = new Map(
    Object.entries(tables).map(([name, { path }]) => [
      planOf(standIns[name]).source,
      place === "files" ? pl.scanParquet(path) : pl.readParquet(path).lazy(),
    ]),
  );
  return ({ build, checkedWhere }) => {
    const plan = inPolars(planOf(build(standIns)), (source) => frames.get(source)!);
    return (["in-memory", "streaming"] as const).map((engine): Way<pl.DataFrame> => ({
      name: engine,
      run: () => plan.collectSync({ engine }),
      read: (result) => read(checkedWhere === undefined ? result : result.filter(pl.col(checkedWhere).eq(1))),
    }));
  };
};

/** Through Arrow, which gives decimals as numbers and dates as milliseconds. */
const read = (result: pl.DataFrame): Answer =>
  tableFromIPC(result.rechunk().writeIPC()).toColumns() as Answer;
