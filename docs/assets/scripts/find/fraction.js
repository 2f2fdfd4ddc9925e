// Exact fractions, as [numerator, denominator] in BigInts, with a positive denominator.

export function gcd(a, b) {
  while (b) [a, b] = [b, a % b];
  return a;
}

export const lcm = (a, b) => (a / gcd(a, b)) * b;

export function reduced(n, d) {
  const a = gcd(n < 0n ? -n : n, d);
  return [n / a, d / a];
}

export const add = ([a, b], [c, d]) => reduced(a * d + c * b, b * d);

export const compare = ([a, b], [c, d]) => Number(a * d > c * b) - Number(a * d < c * b);

export const spell = ([n, d]) => (d === 1n ? `${n}` : `${n}/${d}`);

/** Take the commas out of numbers such as 1,000. */
export const ungrouped = (text) =>
  text.replace(/(?<![\d.])[1-9]\d{0,2}(,\d{3})+(?!\d)/g, (number) => number.replaceAll(",", ""));

/** Read 3, 1/6, 0.25 or 1e-3 exactly, or return null. */
export function parseFraction(text) {
  const ratio = text.match(/^(\d+)\/(0*[1-9]\d*)$/);
  if (ratio) return [BigInt(ratio[1]), BigInt(ratio[2])];
  const number = text.match(/^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i);
  if (!number) return null;
  const [, whole, places = "", exponent = "0"] = number;
  const shift = BigInt(exponent) - BigInt(places.length);
  const digits = BigInt(whole + places);
  return shift < 0n ? [digits, 10n ** -shift] : [digits * 10n ** shift, 1n];
}

const nearest = (n, d) => (2n * n + d) / (2n * d);
const down = (n, d) => n / d;
const up = (n, d) => (n + d - 1n) / d;

/** Round a fraction in (0, 1] to so many significant digits. Only an exact value drops its last zeros. */
export function decimal([n, d], digits = 6, round = nearest) {
  let zeros = `${d}`.length - `${n}`.length;
  if (n * 10n ** BigInt(zeros) < d) zeros += 1;
  const scaled = n * 10n ** BigInt(zeros + digits - 1);
  const rounded = `${round(scaled, d)}`;
  if (rounded.length > digits) zeros -= 1; // it went up to a power of ten
  const figures = scaled % d ? rounded.slice(0, digits) : rounded.replace(/0+$/, "");
  const leading = figures.replace(/^\d(?=\d)/, "$&.");
  if (zeros > 4) return `${leading}e-${zeros}`;
  return zeros ? `0.${"0".repeat(zeros - 1)}${figures}` : leading;
}

/** Give a factor to two places, or as many as show how near it is to 1. */
export function roundedUp([n, d]) {
  if (n === d) return "1";
  if (100n * n > 9999n * d) return up(n, d).toLocaleString("en");
  let places = 2;
  while (n > d && (n - d) * 10n ** BigInt(places) < d) places += 1;
  const digits = `${up(n * 10n ** BigInt(places), d)}`;
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** Put = or ≈ before the decimal, whichever is true. */
export function equalsDecimal(value) {
  const isExact = decimal(value, 6, down) === decimal(value, 6, up);
  return `${isExact ? "=" : "≈"} ${decimal(value)}`;
}

/** Round bounds outwards, so that they claim no more than is proved. */
export const outwards = (lower, upper, digits) => [decimal(lower, digits, down), decimal(upper, digits, up)];

export const decimalRange = (lower, upper, digits) => outwards(lower, upper, digits).join(" to ");
