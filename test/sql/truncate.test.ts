import { col, schema } from "typeframe";
import { beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../databases/engines.js";
import { useDatabase } from "../databases/support.js";

const Times = schema({ id: "i64", day: "date?", at: "datetime?" });
const INSTANTS = [
  "-000001-08-15T10:20:30.5Z",
  "0000-02-29T00:00:00Z",
  "0001-01-01T00:00:00Z",
  "1582-10-10T12:00:00Z",
  "1969-12-31T23:59:59.999999Z",
  "1970-01-01T00:00:00Z",
  "2021-01-03T23:59:59.999999Z",
  "2024-04-01T00:00:00Z",
  "2024-04-01T00:00:00.000001Z",
  "9999-12-31T23:59:59.999999Z",
  null,
];
const times = Times.fromRows(INSTANTS.map((at, id) => ({ id, at, day: at && at.split("T")[0] })));

describe.each(ENGINES.filter(({ dialect }) => dialect !== "trino"))("dt.truncate on $name", ({ open }) => {
  const opened = useDatabase(open);
  beforeAll(() => opened.db.createTable("times", times));
  const table = () => opened.db.table("times", Times, { key: "id" });

  it.each(["1us", "1s", "1m", "1h", "1d", "1w", "1mo", "1q", "1y", "5mo"] as const)(
    "gives what memory gives for %s",
    async (every) => {
      for (const name of /(?:d|w|mo|q|y)$/.test(every) ? (["day", "at"] as const) : (["at"] as const)) {
        const start = col(name).dt.truncate(every);
        // An optimiser may rewrite a comparison with a constant as a range.
        const bounds = times
          .getColumn(name)
          .filter((time) => time !== null)
          .slice(4, -1);
        const queries = [
          Times.query().select({ start }),
          ...bounds.flatMap((bound) =>
            [start.eq(bound), start.gt(bound), start.le(bound), start.ne(bound)].map((test) =>
              Times.query().filter(test).select({ start }),
            ),
          ),
        ];
        for (const query of queries)
          expect((await query.run(table()).collect()).toRows()).toEqual(query.run(times).toRows());
      }
    },
  );

  it("is the database's own function for one unit", () => {
    const { sql } = table().select(col("day").dt.truncate("1mo")).toSql();
    expect(sql).toMatch(/date_trunc\('month', |time_bucket\(INTERVAL '1 month', /);
    expect(sql).not.toContain("%");
  });
});
