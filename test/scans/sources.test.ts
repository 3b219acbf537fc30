import { createReadStream, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { col, DataError, enumOf, schema, SchemaError, UnsupportedError } from "typeframe";
import { readCsv, scanCsv, scanJson, scanParquet } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { folderOf, FORMATS } from "./support.js";

const Ids = schema({ id: "i64" });
const csv = (...ids: unknown[]): string => `id\n${ids.join("\n")}\n`;
const idsIn = async (source): Promise<unknown> => (await scanCsv(source, Ids).collect()).getColumn("id");

test("arguments are checked at once, and no file is touched", () => {
  expect(() => scanParquet("a.parquet")).toThrow(/scanParquet needs a schema.*readParquet/);
  expect(() => scanCsv("a.csv", { delimiter: ";" })).toThrow(SchemaError);
  expect(() => scanCsv("a.csv", { schema: Ids, delimeter: ";" })).toThrow("unknown option 'delimeter'");
  expect(() => scanCsv([], Ids)).toThrow("the array is empty");
  expect(() => scanCsv([7], Ids)).toThrow("expected a path");
  expect(scanCsv("a.csv", Ids).explain()).toContain('the scan of "a.csv"');
  expect(() => scanCsv("a.csv", Ids).toSql()).toThrow(UnsupportedError);
});

test("files come in the order of their paths, and an array's items in its own", async () => {
  const folder = folderOf({
    "t/part-2.csv": csv(3),
    "t/part-10.csv": csv(2),
    "t/a/x.csv": csv(1),
    "t/_SUCCESS": "",
    "t/.part-2.csv.crc": "?",
    "t/_temporary/0.csv": csv(9),
  });
  expect(await idsIn(join(folder, "t"))).toEqual([1, 2, 3]);
  expect(await idsIn(pathToFileURL(join(folder, "t")))).toEqual([1, 2, 3]);
  expect(await idsIn(`${folder}/t/*.csv`)).toEqual([2, 3]);
  expect(await idsIn([`${folder}/t/part-2.csv`, new Blob([csv(7)]), `${folder}/t/{a,b}/*`])).toEqual([
    3, 7, 1,
  ]);
});

test("a path that exists is no glob, and finding nothing is an error", async () => {
  const folder = folderOf({ "[ab].csv": csv(1), "a.csv": csv(2), "[x]/c.csv": csv(3), "empty/_SUCCESS": "" });
  expect(await idsIn(join(folder, "[ab].csv"))).toEqual([1]);
  expect(await idsIn(join(folder, "[x]"))).toEqual([3]);
  await expect(idsIn(`${folder}/*.tsv`)).rejects.toThrow("*.tsv: no file matches this glob");
  await expect(idsIn(`${folder}/b.csv`)).rejects.toThrow("b.csv: cannot read the file: no such file");
  await expect(idsIn(`${folder}/empty`)).rejects.toThrow("the folder has no files");
  symlinkSync("gone.csv", join(folder, "[x]/link.csv"));
  await expect(idsIn(join(folder, "[x]"))).rejects.toThrow("link.csv: cannot read the file");
});

test("a stream that is run twice is an error, and anything else is read again", async () => {
  const path = join(folderOf({ "a.csv": csv(1, 2) }), "a.csv");
  for (const source of [new Blob([csv(1, 2)]).stream(), new Response(csv(1, 2)), createReadStream(path)]) {
    const scan = scanCsv(source, Ids);
    expect((await scan.head(1).collect()).height).toBe(1);
    await expect(scan.collect()).rejects.toThrow("can be read only once");
    await expect(idsIn(source)).rejects.toThrow(DataError);
  }
  const drained = createReadStream(path);
  await readCsv(drained);
  await expect(scanJson(drained, Ids).collect()).rejects.toThrow("can be read only once");
  const again = scanCsv(new Blob([csv(1, 2)]), Ids);
  expect((await again.join(again, { on: "id" }).concat(again).collect()).getColumn("id")).toEqual([
    1, 2, 1, 2,
  ]);
});

test("progress counts all the files, and a signal stops a run", async () => {
  const folder = folderOf({ "a.csv": csv(1), "b.csv": csv(22) });
  const seen = [];
  await scanCsv(folder, { schema: Ids, onProgress: (progress) => seen.push(progress) }).collect();
  expect(seen).toEqual([5, 11].map((bytes) => ({ bytes, totalBytes: 11 })));
  const controller = new AbortController();
  const scan = scanCsv(folder, { schema: Ids, onProgress: () => controller.abort("enough") });
  await expect(scan.select(col("id").sum()).collect({ signal: controller.signal })).rejects.toBe("enough");
});

describe.each(Object.entries(FORMATS))("hive folders of %s", (_, { scan, encode }) => {
  const Sales = schema({ day: "date?", id: "i64", size: enumOf("S", "a/b") });
  const ids = (...id: number[]) => encode(Ids.fromColumns({ id }));

  test("fill their columns, and are skipped unopened", async () => {
    const folder = folderOf({
      "day=2026-01-02/size=S/0": ids(1, 2),
      "day=__HIVE_DEFAULT_PARTITION__/other=1/size=a%2Fb/0": ids(3),
      "day=2025-01-02/size=S/0": "\0\0 no format reads this",
    });
    const sales = scan(folder, { schema: Sales, extraColumns: "error" });
    const kept = sales.filter(col("day").dt.weekday().ne(4).or(col("day").isNull()), col("id").gt(1));
    expect((await kept.collect()).toRows({ date: "text" })).toEqual([
      { day: "2026-01-02", id: 2, size: "S" },
      { day: null, id: 3, size: "a/b" },
    ]);
    expect((await kept.select("size").collect()).getColumn("size")).toEqual(["S", "a/b"]);
    expect((await sales.filter(col("day").gt("2030-01-01")).collect()).shape).toEqual([0, 3]);
    await expect(sales.collect()).rejects.toThrow("day=2025-01-02");
  });

  test("are held to the schema, and to a file's own copy of their column", async () => {
    const run = (files) =>
      scan(folderOf(files), { schema: schema({ id: "i64", n: "u32" }), extraColumns: "error" }).collect();
    await expect(run({ "n=-1/0": ids(1) })).rejects.toThrow(`n=-1/0, column 'n': expected u32, found "-1"`);
    await expect(run({ "n=__HIVE_DEFAULT_PARTITION__/0": ids(1) })).rejects.toThrow(
      "expected u32, found null",
    );
    await expect(run({ "n=1/0": ids(1), "z/0": ids(2) })).rejects.toThrow(/z\/0.*column 'n'/);
    expect((await run({ "id=4/n=1/0": ids(4, 4) })).toColumns()).toEqual({ id: [4, 4], n: [1, 1] });
    await expect(run({ "id=4/n=1/0": ids(4, 5) })).rejects.toThrow(
      "row 1, column 'id': its value is not the one",
    );
  });
});
