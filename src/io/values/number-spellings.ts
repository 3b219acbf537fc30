import { fitsI64 } from "../../core/scalar.js";

/** Digits with an optional decimal part, whose thousands are all set apart by the same mark or by none. */
const WITH_POINT =
  /^(?<whole>\d*|[1-9]\d{0,2}([,'’ \u00a0\u2009\u202f])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(?<fraction>\d*))?(?<exponent>e[+-]?\d+)?$/i;
const WITH_COMMA =
  /^(?<whole>\d*|[1-9]\d{0,2}([.'’ \u00a0\u2009\u202f])\d{3}(?:\2\d{3})*)(?:,(?<fraction>\d+))?(?<exponent>e[+-]?\d+)?$/i;

const NOT_FINITE = /^(?:(nan|NaN|NAN)|inf|Inf|INF|infinity|Infinity)$/;

/** Leading zeros, a phone number, an ordinal and an IP address: as numbers, they would lose something. */
const IDENTIFIER = /^[-+−]?0\d|^\+[\d ]{8,}$|\.$|^(?:(?:1?\d?\d|2[0-4]\d|25[0-5])(?:\.|$)){4}$/;

/** The number that `text` writes with this decimal mark, as JavaScript would write it. */
export function plainNumber(text: string, decimal: "." | ","): string | undefined {
  const sign = text[0] === "-" || text[0] === "−" ? "-" : "";
  const unsigned = sign !== "" || text[0] === "+" ? text.slice(1) : text;
  const parts = (decimal === "." ? WITH_POINT : WITH_COMMA).exec(unsigned)?.groups;
  if (parts === undefined) {
    const special = NOT_FINITE.exec(unsigned);
    return special === null ? undefined : special[1] === undefined ? `${sign}Infinity` : "NaN";
  }
  const { whole, fraction, exponent = "" } = parts;
  if (whole === "" && !fraction) return undefined;
  const plain = `${sign}${whole.replace(/\D/g, "")}${fraction === undefined ? "" : `.${fraction}`}${exponent}`;
  return Number.isFinite(Number(plain)) ? plain : undefined;
}

export function looksLikeIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
}

/** The i64 that a plain number equals exactly, however it is written: `12`, `12.0` or `1.2e1`. */
export function exactInteger(plain: string): bigint | undefined {
  const parts = /^(-?)(\d*)\.?(\d*)(?:e(.+))?$/i.exec(plain);
  if (parts === null) return undefined;
  const [, sign, whole, fraction, exponent = "0"] = parts;
  const digits = (whole + fraction).replace(/^0+/, "");
  if (digits === "") return 0n;
  const length = digits.length - fraction.length + Number(exponent);
  if (length < 1 || length > 19 || /[1-9]/.test(digits.slice(length))) return undefined;
  const integer = BigInt(sign + digits.slice(0, length).padEnd(length, "0"));
  return fitsI64(integer) ? integer : undefined;
}

/** Whether a run of digits is a float's exact value, or the way that JavaScript prints one. */
export function isExactFloat(digits: string): boolean {
  const float = Number(digits);
  return Number.isSafeInteger(float) || BigInt(float) === BigInt(digits) || String(float) === digits;
}

/** The end of a message about a number that may be read wrongly because its point separates thousands. */
export function thousandsHint(text: string): string {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text)
    ? '; if the point separates thousands, set the option decimal to ","'
    : "";
}
