import { zoneOf } from "../../core/dtype.js";
import { choose, type Implement, type Implementation } from "../define.js";
import { clocksOf } from "../helpers/zoned.js";
import type { Code } from "../template/code.js";
import type { DtypeOf, Writer } from "../template/writer.js";

type Either<Given> = Implementation<Given> | Implement<Given>;

/** Chooses by whether the first operand has a zone, so that code for UTC carries nothing of zones. */
export function byZone<Given>(plain: Either<Given>, zoned: Either<Given>): Implement<Given> {
  return (call) => choose<Given>(zoneOf(call.args[0].dtype) === null ? plain : zoned, call);
}

/** The `Zone` of an operand or of the result, found once for all rows. */
export function emitZone(w: Pick<Writer, "hoist" | "call" | "dtype">, of: DtypeOf = 0): Code {
  return w.hoist(w.call({ clocksOf }, w.dtype(of)));
}
