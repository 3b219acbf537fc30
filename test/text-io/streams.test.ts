import { once } from "node:events";
import { createReadStream, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { frame } from "typeframe";
import * as io from "typeframe/io";
import { describe, expect, test } from "vitest";
import { bytesOf, collect, dataErrorOf, scratchFolder } from "./helpers.js";

const inFolder = scratchFolder();

describe("a stream of strings", () => {
  const rows = [{ name: "Zoë Привет 😀" }];

  test.each(["windows-1252", "windows-1251", "utf-16le", "shift_jis", "utf-8"])(
    "is not decoded again as %s",
    async (encoding) => {
      const csv = ["name\n", `${rows[0].name}\n`];
      const web = new Blob([JSON.stringify(rows)]).stream().pipeThrough(new TextDecoderStream());
      expect((await io.readCsv(Readable.from(csv), { encoding })).toRows()).toEqual(rows);
      expect((await collect(io.readCsvBatches(Readable.from(csv), { encoding })))[0].toRows()).toEqual(rows);
      expect((await io.readJson(web, { encoding })).toRows()).toEqual(rows);
    },
  );

  test("may come from a file that Node decodes", async () => {
    writeFileSync(inFolder("latin.csv"), "name\nZoë\n", "latin1");
    const stream = createReadStream(inFolder("latin.csv"), "latin1");
    expect((await io.readCsv(stream, { encoding: "latin1" })).toRows()).toEqual([{ name: "Zoë" }]);
  });

  test("may have bytes among them if one encoding reads both", async () => {
    const mixed = (header: string, encoding: "latin1" | "utf8") =>
      io.readCsv(Readable.from([header, Buffer.from("Zoë\n", encoding)]), { encoding });
    expect((await mixed("é\n", "utf8")).toRows()).toEqual([{ é: "Zoë" }]);
    expect((await mixed("e\n", "latin1")).toRows()).toEqual([{ e: "Zoë" }]);
    expect((await dataErrorOf(mixed("é\n", "latin1"))).message).toContain("mixes strings with bytes");
  });

  test.each(["a\nx\ud83d", "a\n\ude00x\n"])(
    "is refused if half of a character would be lost: %j",
    async (text) => {
      expect((await dataErrorOf(io.readCsv(Readable.from([text])))).message).toContain("surrogate");
    },
  );
});

describe("a Response", () => {
  const df = frame({ id: [1, 2], name: ["a", "é"] });

  test.each([
    ["CSV", io.readCsv, io.readCsvBatches, io.toCsv(df)],
    ["JSON", io.readJson, io.readJsonBatches, io.toJson(df)],
    ["Arrow", io.readArrow, io.readArrowBatches, io.toArrow(df)],
    ["Parquet", io.readParquet, io.readParquetBatches, io.toParquet(df)],
  ])("gives its body as %s, once, unless its request failed", async (_, read, readBatches, content) => {
    const response = new Response(bytesOf(content));
    expect((await read(response)).toRows()).toEqual(df.toRows());
    expect((await collect(readBatches(new Response(bytesOf(content)))))[0].toRows()).toEqual(df.toRows());
    expect((await dataErrorOf(read(response))).message).toContain("already been read");
    const failed = new Response(bytesOf(content), { status: 404, statusText: "Not Found" });
    expect((await dataErrorOf(read(failed))).message).toContain("status 404 Not Found");
  });

  test("with no body is an empty file", async () => {
    expect((await dataErrorOf(io.readJson(new Response(null, { status: 204 })))).message).toContain("empty");
  });

  test("is named without its query, and is an error if the connection breaks", async () => {
    const server = createServer((request, response) => {
      if (request.url!.startsWith("/gone")) response.writeHead(410).end();
      else response.write("id\n1\n");
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    try {
      const gone = await dataErrorOf(io.readCsv(await fetch(`${origin}/gone.csv?token=secret`)));
      expect(gone.message).toBe(`${origin}/gone.csv: the request failed, with the status 410 Gone`);
      const broken = await fetch(`${origin}/broken.csv`);
      server.closeAllConnections();
      expect((await dataErrorOf(io.readCsv(broken))).message).toContain("cannot read the source");
    } finally {
      server.close();
    }
  });
});
