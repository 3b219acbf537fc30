import { DataError, type Dtype, schema, structOf } from "typeframe";
import * as io from "typeframe/io";
import { fromZod } from "typeframe/zod";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { collect } from "../text-io/helpers.js";

describe.each([
  ["Arrow", io.readArrow, io.readArrowBatches, io.toArrow],
  ["Parquet", io.readParquet, io.readParquetBatches, io.toParquet],
] as const)("ISO text from %s", (_, read, readBatches, write) => {
  const file = (dtype: Dtype, at: string) => write(schema({ at: dtype }).fromRows([{ at }]));

  test.each<[z.ZodType, Dtype, string, string]>([
    [z.iso.date(), "date", "1969-07-20", "1969-07-20"],
    [z.string().date(), "date", "2026-03-14", "2026-03-14"],
    [z.iso.date(), "datetime", "2026-03-14T00:00:00Z", "2026-03-14"],
    [z.iso.date(), "str", "2026-03-14", "2026-03-14"],
    [z.iso.datetime(), "date", "2026-03-14", "2026-03-14T00:00:00Z"],
    [z.iso.datetime(), "datetime", "2026-03-14T09:30:00.123456Z", "2026-03-14T09:30:00.123456Z"],
    [z.iso.datetime({ offset: true }), "str", "2026-03-14T09:30:00+01:00", "2026-03-14T09:30:00+01:00"],
    [z.iso.datetime({ local: true }), "datetime", "2026-03-14T09:30:00Z", "2026-03-14T09:30:00Z"],
    [z.iso.datetime({ precision: 3 }), "datetime", "2026-03-14T09:30:00Z", "2026-03-14T09:30:00.000Z"],
    [z.iso.datetime({ precision: 1 }), "datetime", "2026-03-14T09:30:00.5Z", "2026-03-14T09:30:00.5Z"],
    [z.iso.datetime({ precision: -1 }), "datetime", "2026-03-14T09:30:00Z", "2026-03-14T09:30Z"],
  ])("is made of a column: %#", async (at, dtype, stored, text) => {
    const frame = await read(file(dtype, stored), { schema: fromZod(z.object({ at }) as z.ZodObject) });
    expect([frame.dtypes, frame.toRows()]).toEqual([{ at: "str" }, [{ at: text }]]);
  });

  test.each<[z.ZodType, string]>([
    [z.iso.date(), "2026-03-14T09:30:00Z"],
    [z.iso.datetime({ precision: 0 }), "2026-03-14T09:30:00.5Z"],
    [z.iso.datetime({ precision: -1 }), "2026-03-14T09:30:01Z"],
    [z.iso.datetime().startsWith("2025"), "2026-03-14T09:30:00Z"],
  ])("is refused if it would lose a part of the time, or break a rule: %#", async (at, stored) => {
    const reading = read(file("datetime", stored), { schema: fromZod(z.object({ at }) as z.ZodObject) });
    await expect(reading).rejects.toThrow(DataError);
  });

  test("is made within structs and beside nulls, in batches", async () => {
    const rows = [{ stay: { from: "2026-03-14" } }, { stay: null }, { stay: { from: null } }];
    const bytes = write(schema({ stay: structOf({ from: "date?" }).nullable() }).fromRows(rows));
    const Stays = fromZod(z.object({ stay: z.object({ from: z.iso.date().optional() }).nullable() }));
    const batches = await collect(readBatches(bytes, { schema: Stays, batchRows: 2 }));
    expect(batches.flatMap((batch) => batch.toRows())).toEqual(rows);
    expect(batches[0].equals(Stays.fromRows(rows.slice(0, 2)))).toBe(true);
  });
});
