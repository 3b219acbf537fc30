import { schema } from "typeframe";
import { expect } from "vitest";
import { compiled } from "../aot/support.js";
import { ENGINES, withEngine } from "../support/engines.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- one pipeline is given a frame, a lazy frame and a query */
type Loose = any;

/** Runs a pipeline eagerly, lazily and from a generated module, on both engines, and gives the columns that all agree on. */
export function everyWay(input: Loose, pipeline: (frame: Loose) => Loose): Record<string, Loose[]> {
  const { query } = compiled({ query: pipeline(schema(input.dtypes).query()) });
  const [first, ...others] = [
    ...ENGINES.flatMap((engine) =>
      withEngine(engine, () => [pipeline(input), pipeline(input.lazy()).collect()]),
    ),
    query.run(input),
  ];
  for (const other of others) {
    expect(other.columns).toEqual(first.columns);
    expect(other.dtypes).toEqual(first.dtypes);
    expect(other.data).toEqual(first.data);
  }
  return first.toColumns();
}
