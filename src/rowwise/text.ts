import { between } from "../core/bounds.js";
import { parseIsoDate } from "../core/time.js";
import { datetimeFromIso } from "./casts.js";
import { calling, formula, helped, madeBy, partial, shared, type Shared, total } from "./common.js";
import type { Implement, Implementations } from "./define.js";
import { dateParser, datetimeParser, formatHinter } from "./helpers/parse-time.js";
import { allReplacer, firstReplacer, matcher } from "./helpers/patterns.js";
import { countCodePoints, slicer, trimSpace } from "./helpers/text.js";
import { js } from "./template/code.js";

/** Reads ISO 8601, or text that fits the pattern of a format. */
function parsing(
  dtype: "date" | "datetime",
  iso: Implement,
  formatted: Shared,
): Implement<{ readonly format: string | null }> {
  const ofFormat = partial(`cannot read {} as a ${dtype}`, {
    ...calling(formatted),
    hint: madeBy({ formatHinter }, "pattern"),
  });
  return (call) => (call.options.format === null ? iso : ofFormat)(call);
}

export const text = {
  "str.lenChars": {
    ...helped({ countCodePoints }),
    // No host has longer strings.
    bounds: () => between(0, 2 ** 31 - 1),
  },
  "str.toLowerCase": formula(
    (text: string) => text.toLowerCase(),
    (text) => js`${text}.toLowerCase()`,
  ),
  "str.toUpperCase": formula(
    (text: string) => text.toUpperCase(),
    (text) => js`${text}.toUpperCase()`,
  ),
  "str.trim": helped({ trimSpace }),
  "str.slice": total(madeBy({ slicer }, "offset", "length")),
  "str.contains": total(madeBy({ matcher }, "pattern")),
  "str.startsWith": formula(
    (text: string, start: string) => text.startsWith(start),
    (text, start) => js`+${text}.startsWith(${start})`,
  ),
  "str.endsWith": formula(
    (text: string, end: string) => text.endsWith(end),
    (text, end) => js`+${text}.endsWith(${end})`,
  ),
  "str.replace": total(madeBy({ firstReplacer }, "pattern", "replacement")),
  "str.replaceAll": total(madeBy({ allReplacer }, "pattern", "replacement")),
  "str.toDate": parsing(
    "date",
    partial("cannot read {} as a date", calling(shared({ parseIsoDate }))),
    madeBy({ dateParser }, "pattern"),
  ),
  "str.toDatetime": parsing(
    "datetime",
    datetimeFromIso("cannot read {} as a datetime"),
    madeBy({ datetimeParser }, "pattern", "subMicroseconds"),
  ),
} satisfies Implementations;
