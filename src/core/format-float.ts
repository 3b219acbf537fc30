const LONGEST_PLAIN = 9;
const LARGEST_PLAIN = 999_999;
const SMALLEST_PLAIN = 1e-6;

/** A float as Polars prints it in a table. */
export function formatFloat(value: number): string {
  if (Number.isNaN(value)) return "NaN";
  return value < 0 || Object.is(value, -0) ? `-${formatSize(-value, 1)}` : formatSize(value, 0);
}

function formatSize(size: number, signLength: number): string {
  if (size === Infinity) return "inf";
  const whole = Number.isInteger(size);
  if (whole && size < LARGEST_PLAIN) return size.toFixed(1);

  const [mantissa, power] = size.toExponential().split("e");
  const exponent = Number(power);
  const decimals = Math.max(0, mantissa.replace(".", "").length - 1 - exponent);
  const plainLength = signLength + Math.max(exponent + 1, 1) + (whole ? 0 : 1 + decimals);
  if (plainLength <= LONGEST_PLAIN) return whole ? `${mantissa}e${exponent}` : size.toFixed(decimals);

  return size < SMALLEST_PLAIN || size > LARGEST_PLAIN
    ? halfToEven((digits) => size.toExponential(digits), 4).replace("+", "")
    : halfToEven((digits) => size.toFixed(digits), 6).replace(/0{1,5}$/, "");
}

/** JavaScript rounds an exact tie up. Forty more digits reveal one, which is then cut off after an even digit. */
function halfToEven(format: (digits: number) => string, digits: number): string {
  const long = format(digits + 40);
  const cut = long.replace(/([02468])50{39}(e|$)/, "$1$2");
  return cut === long ? format(digits) : cut;
}
