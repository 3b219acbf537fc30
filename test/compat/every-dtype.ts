import { enumOf, schema, structOf } from "typeframe";

const Size = enumOf("S", "M", 'X "L", é');
const Place = structOf({ name: "str?", at: structOf({ lat: "f64", floor: "i64?" }).nullable(), size: Size });

/** The schema of the release's files. */
export const Every = schema({
  i64: "i64",
  "i64?": "i64?",
  u32: "u32",
  "u32?": "u32?",
  f64: "f64",
  "f64?": "f64?",
  str: "str",
  "str?": "str?",
  bool: "bool",
  "bool?": "bool?",
  date: "date",
  "date?": "date?",
  datetime: "datetime",
  "datetime?": "datetime?",
  enum: Size,
  "enum?": Size.nullable(),
  struct: structOf({ id: "u32", ok: "bool?", day: "date", seen: "datetime?" }),
  "struct?": Place.nullable(),
  'a "name", with\nmarks': "u32",
});

/** What the release was given to write. */
export const VALUES = {
  i64: [-(2n ** 63n), 2n ** 63n - 1n, 2n ** 53n + 1n, 0n, -1n, 1234n],
  "i64?": [null, 1n, -(2n ** 31n), 2n ** 31n, null, 7n],
  u32: [0, 1, 2 ** 31, 2 ** 32 - 1, 255, 65_536],
  "u32?": [2 ** 32 - 1, null, 0, null, 3, 4],
  f64: [NaN, -0, Infinity, -Infinity, 5e-324, 1.7976931348623157e308],
  "f64?": [0.30000000000000004, null, NaN, 1e21, 1.234, -2],
  str: ["", 'say "hi", twice;\tthen', "a\nb\r\nc\rd", " padded ", "Zoë 東京 😀", "back\\slash\u0000\u2028"],
  "str?": [null, "", "NA", "null", "00501", "=1+1"],
  bool: [true, false, true, true, false, false],
  "bool?": [null, true, false, null, true, false],
  date: ["1970-01-01", "1969-12-31", "2024-02-29", "0001-01-01", "9999-12-31", "2026-03-04"],
  "date?": ["1900-03-01", null, "2000-02-29", null, "1582-10-10", "2038-01-19"],
  datetime: [
    "1970-01-01T00:00:00Z",
    "1969-12-31T23:59:59.999999Z",
    "2026-03-04T10:20:30.123456Z",
    "0001-01-01T00:00:00.000001Z",
    "9999-12-31T23:59:59.999999Z",
    "2024-02-29T12:00:00.5Z",
  ],
  "datetime?": [null, "1970-01-01T00:00:00.000001Z", null, "2001-09-09T01:46:40Z", null, null],
  enum: ["M", "S", 'X "L", é', "S", "M", "M"],
  "enum?": [null, 'X "L", é', "S", null, "S", "S"],
  struct: [
    { id: 0, ok: true, day: "2026-01-01", seen: null },
    { id: 1, ok: null, day: "1969-12-31", seen: "2026-03-04T10:20:30.123456Z" },
    { id: 2, ok: false, day: "2024-02-29", seen: null },
    { id: 3, ok: null, day: "1970-01-01", seen: "1969-12-31T23:59:59.999999Z" },
    { id: 4, ok: true, day: "1970-01-02", seen: null },
    { id: 2 ** 32 - 1, ok: false, day: "9999-12-31", seen: null },
  ],
  "struct?": [
    null,
    { name: 'a "b",\nc', at: { lat: -0, floor: 2n ** 63n - 1n }, size: "S" },
    { name: null, at: null, size: "M" },
    { name: "", at: { lat: NaN, floor: null }, size: 'X "L", é' },
    null,
    { name: "é", at: { lat: 59.9139, floor: -1n }, size: "S" },
  ],
  'a "name", with\nmarks': [1, 2, 3, 4, 5, 6],
};
