// Runs one reader on one file, in a process of its own so that its peak memory is its own.
import { createReadStream, existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { DynamicFrame } from "typeframe";
import { col } from "typeframe";
import { readCsv, readCsvBatches } from "typeframe/io";
import { Orders } from "./orders.js";

/** Reads the file, and gives a way to total its `quantity` column outside the timed part. */
type Read = (path: string) => Promise<() => number>;

export interface Outcome {
  readonly millis: number;
  /** On all threads. */
  readonly cpuMillis: number;
  readonly peakBytes: number;
  readonly quantity: number;
}

const sum = (values: Iterable<unknown>): number =>
  [...values].reduce<number>((total, value) => total + Number(value), 0);
const quantityOf = (frame: unknown): number =>
  Number((frame as DynamicFrame).select(col("quantity").sum()).toRows()[0].quantity);
const typeframe =
  (options: object): Read =>
  async (path) =>
    quantityOf.bind(null, await readCsv(path, options));

const batches =
  (options: object): Read =>
  async (path) => {
    let quantity = 0;
    for await (const batch of readCsvBatches(path, options)) quantity += quantityOf(batch);
    return () => quantity;
  };

const CONVERSIONS: Record<string, (text: string) => unknown> = {
  date: Date.parse,
  datetime: (text) => Date.parse(`${text}Z`),
  bool: (text) => text === "true",
  i64: Number,
  f64: Number,
  "f64?": (text) => (text === "" ? null : Number(text)),
};

const QUANTITY = Object.keys(Orders.dtypes).indexOf("quantity");

/** Takes the rows of a parser that gives strings. */
interface Sink {
  add(row: readonly string[]): void;
  total(): number;
}

/** The least that a row parser must add to give typed columns. It checks nothing, and shares no texts. */
function columnSink(): Sink {
  const conversions = Object.values(Orders.dtypes).map((dtype) => CONVERSIONS[dtype as string] ?? String);
  const columns = conversions.map((): unknown[] => []);
  return {
    add(row) {
      if (row[0] === "id") return;
      for (let at = 0; at < row.length; at++) columns[at].push(conversions[at](row[at]));
    },
    total: () => sum(columns[QUANTITY]),
  };
}

/** Keeps nothing, so it shows what splitting alone costs. */
function quantitySink(): Sink {
  let quantity = 0;
  return { add: (row) => void (quantity += Number(row[QUANTITY])), total: () => quantity };
}

/** Streaming rows to a sink is faster than its own `typedCols`, whole or streamed. */
async function udsv(makeSink: () => Sink): Promise<Read> {
  const { inferSchema, initParser } = await import("udsv");
  return async (path) => {
    const sink = makeSink();
    let parser: ReturnType<typeof initParser> | undefined;
    for await (const chunk of createReadStream(path, "utf8")) {
      parser ??= initParser(inferSchema(chunk));
      parser.chunk<string[]>(chunk, parser.stringArrs, sink.add);
    }
    parser?.end();
    return sink.total;
  };
}

/** Each loads its library first, outside the timed part. */
const CONTESTANTS = {
  "typeframe, with a schema": async () => typeframe({ schema: Orders }),
  "typeframe, inferring": async () => typeframe({}),
  "batches, with a schema": async () => batches({ schema: Orders }),
  "batches, inferring": async () => batches({}),
  async "nodejs-polars"() {
    const { default: pl } = await import("nodejs-polars");
    return async (path) => {
      const frame = pl.readCSV(path, { tryParseDates: true });
      return () => frame.getColumn("quantity").sum();
    };
  },
  async Arquero() {
    // Its streaming `loadCSV` is slower, and misreads a quoted field that spans two chunks.
    const { fromCSV } = await import("arquero");
    return async (path) => {
      const table = fromCSV(readFileSync(path, "utf8"));
      return () => sum(table.array("quantity"));
    };
  },
  udsv: () => udsv(columnSink),
  "udsv, only splitting": () => udsv(quantitySink),
  async papaparse() {
    const papa = createRequire(import.meta.url)("papaparse") as {
      parse(text: string, options: object): void;
    };
    return async (path) => {
      const sink = columnSink();
      const step = ({ data }: { data: string[] }): void => sink.add(data);
      papa.parse(readFileSync(path, "utf8"), { delimiter: ",", skipEmptyLines: true, step });
      return sink.total;
    };
  },
  async "csv-parse"() {
    const { parse } = await import("csv-parse");
    return async (path) => {
      const sink = columnSink();
      await new Promise((resolve) =>
        createReadStream(path).pipe(parse()).on("data", sink.add).on("end", resolve),
      );
      return sink.total;
    };
  },
} satisfies Record<string, () => Promise<Read>>;

export type Contestant = keyof typeof CONTESTANTS;

/** On Linux `maxRSS` starts from the parent's, so the kernel's own mark is used where there is one. */
function peakBytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024;
}

const [name, path] = process.argv.slice(2) as [Contestant, string];
const read: Read = await CONTESTANTS[name]();
const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
const total = await read(path);
const [millis, { user, system }] = [performance.now() - start, process.cpuUsage(cpuBefore)];
const measured = { millis, cpuMillis: (user + system) / 1000, peakBytes: peakBytes() };
console.log(JSON.stringify({ ...measured, quantity: total() } satisfies Outcome));
