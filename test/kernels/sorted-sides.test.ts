import { frame, listOf, schema } from "typeframe";
import { expect, test } from "vitest";
import { seededRandom } from "../verbs/support.js";

const random = seededRandom(16);
const draw = (length: number, below: number): number[] => Array.from({ length }, () => random(below));

test.each([
  ["backward", true],
  ["backward", false],
  ["forward", true],
  ["forward", false],
] as const)(
  "joinAsof %s on sides in order, with exact matches %s, finds what a search does",
  (strategy, allowExactMatches) => {
    const Times = schema({ at: "f64" });
    for (let run = 0; run < 40; run++) {
      const [left, right] = [0, 1].map(() =>
        draw([0, 1, 5, 60][random(4)], 30)
          .sort((a, b) => a - b)
          .map((at) => [-Infinity, at, Infinity][Math.sign(at) + +(at === 29)]),
      );
      const rows = Times.fromColumns({ at: right }).withRowIndex();
      const found = Times.fromColumns({ at: left }).joinAsof(rows, { on: "at", strategy, allowExactMatches });
      const expected = left.map((at) => {
        const fits = (other: number) =>
          other === at ? allowExactMatches : other < at === (strategy === "backward");
        const row = strategy === "backward" ? right.findLastIndex(fits) : right.findIndex(fits);
        return row < 0 ? null : row;
      });
      expect(found.getColumn("index")).toEqual(expected);
    }
  },
);

test.each([2, 7, 30])("explode repeats each row for lists of under %i items", (most) => {
  const items = draw(50, most).map((size) => draw(size, 9));
  const ids = items.map((_, row) => row - 5);
  const lists = schema({ items: listOf("i64") }).fromColumns({ items });
  const exploded = frame({ id: ids, name: ids.map(String) })
    .concat(lists, { how: "horizontal" })
    .explode("items");
  const owners = items.flatMap((list, row) => list.map(() => ids[row]));
  expect(exploded.toColumns()).toEqual({ id: owners, name: owners.map(String), items: items.flat() });
});
