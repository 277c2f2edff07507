// The digits of a finite, non-negative float as C prints them: from its exact binary value, with ties to even.
// JavaScript's own methods round ties up, and stop at 100 digits.

/** No float has a digit further after the point than this. */
const MAX_FRACTION = 1074;

/** The digits of `value` × 10^`power`, rounded to a whole number. */
function scaledDigits(value: number, power: number): string {
  if (power > MAX_FRACTION) return scaledDigits(value, MAX_FRACTION) + "0".repeat(power - MAX_FRACTION);
  let whole = value;
  let denominator = 10n ** BigInt(Math.max(-power, 0));
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(power, 0));
  const quotient = numerator / denominator;
  const excess = (numerator % denominator) * 2n - denominator;
  return String(excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient);
}

export function fixedDigits(value: number, places: number): string {
  const isTie = (value * 2 ** (places + 1)) % 2 === 1;
  if (!isTie && value < 1e21 && places <= 100) return value.toFixed(places);
  const digits = scaledDigits(value, places).padStart(places + 1, "0");
  return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

/** The first `count` significant digits, and the power of ten of the first. */
export function significantDigits(value: number, count: number): [digits: string, exponent: number] {
  if (value === 0) return ["0".repeat(count), 0];
  const exponent = Number(value.toExponential(100).split("e")[1]);
  const digits = scaledDigits(value, count - 1 - exponent);
  return digits.length > count ? [digits.slice(0, count), exponent + 1] : [digits, exponent];
}
