import { callsFunctionMadeBy } from "../common.js";
import type { Implementations } from "../define.js";
import { dateFormatter, datetimeFormatter, zonedFormatter } from "../helpers/strftime.js";
import { byZone } from "./by-zone.js";
import { counts } from "./counts.js";
import { builders } from "./from-parts.js";
import { moves } from "./moves.js";
import { parts } from "./parts.js";
import { zones } from "./zones.js";

export const temporal = {
  ...parts,
  ...counts,
  ...moves,
  ...zones,
  ...builders,
  "dt.strftime": {
    byKind: {
      date: callsFunctionMadeBy({ dateFormatter }, "format"),
      datetime: byZone(
        callsFunctionMadeBy({ datetimeFormatter }, "format"),
        callsFunctionMadeBy({ zonedFormatter }, "format", { dtypeOf: 0 }),
      ),
    },
  },
} satisfies Implementations;
