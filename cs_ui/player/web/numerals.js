// The rule for writing numbers. It follows numerals.py, which says why, and a test holds them equal.

/** @typedef {{ units: bigint, place: number }} Decimal  Exactly units × 10^place. */
/** @typedef {"nearest" | "down" | "up"} Rounding */

const [DIGITS, SHORT, TRUSTED] = [3, 6, 15];

/** @param {number} value @param {Rounding} rounding @returns {string} */
export function formatNumber(value, rounding = "nearest") {
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  if (Number.isInteger(value) && value >= 0 && value < 1000) return String(value);
  return written(shortened(toDecimal(value), DIGITS, rounding));
}

/** Two bounds, rounded outward. They look alike only if they have met.
 * @param {number} low @param {number} high @returns {string[]} */
export function formatInterval(low, high) {
  if (low === high) return [formatNumber(low), formatNumber(high)];
  if (low < high) return [formatNumber(low, "down"), formatNumber(high, "up")];
  for (let digits = DIGITS; ; digits++) {
    const shown = [shortened(toDecimal(low), digits, "down"), shortened(toDecimal(high), digits, "up")];
    if (difference(shown[0], shown[1]).units > 0n) return shown.map(written);
  }
}

/** Is this value written in full? @param {number} value @returns {boolean} */
export function isWrittenExactly(value) {
  return Number(formatNumber(value).replaceAll(",", "").replaceAll("−", "-")) === value;
}

/** Finite terms and then their total, which add up as printed.
 * @param {number[]} terms @returns {string[]} */
export function formatSum(terms) {
  const exact = terms.map(toDecimal);
  const sum = totalOf(exact);
  const needed = (value) => trimmed(shortened(value, DIGITS, "nearest")).place;
  const finest = Math.min(sum.units ? firstPlace(sum) : 0, 0) + 1 - SHORT;
  const place = Math.min(needed(sum), ...exact.map((value) => Math.max(needed(value), finest)));
  const total = atPlace(sum, place, "nearest");
  const shown = exact.map((value) => atPlace(value, place, "down"));
  const lost = exact.map((value, at) => difference(value, shown[at]));
  const byLoss = [...exact.keys()].sort((a, b) => Number(difference(lost[b], lost[a]).units));
  const missing = total.units - shown.reduce((units, value) => units + value.units, 0n);
  for (const at of byLoss.slice(0, Number(missing))) shown[at].units += 1n;
  return [...shown, total].map(written);
}

/** The shortest decimal that reads back as this float. @param {number} value @returns {Decimal} */
function toDecimal(value) {
  const [mantissa, power] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { units: BigInt(whole + fraction), place: Number(power) - fraction.length };
}

/** @param {Decimal} value @param {number} digits @param {Rounding} rounding @returns {Decimal} */
function shortened(value, digits, rounding) {
  const [first, last] = [firstPlace(value), trimmed(value).place];
  if (first - last < SHORT) return value;
  if (first < TRUSTED) digits = Math.max(digits, first + 1);
  for (; ; digits++) {
    const shown = atPlace(value, first + 1 - digits, rounding);
    if (shown.place <= last || trimmed(shown).place < 0 || digits >= TRUSTED || first >= TRUSTED) return shown;
  }
}

/** @param {Decimal} value @param {number} place @param {Rounding} [rounding] @returns {Decimal} */
function atPlace(value, place, rounding) {
  const scale = 10n ** BigInt(Math.abs(place - value.place));
  if (place <= value.place) return { units: value.units * scale, place };
  const sign = value.units < 0n ? -1n : 1n;
  const rest = sign * (value.units % scale);
  const isAway = rounding === "nearest" ? 2n * rest >= scale : rest > 0n && rounding === (sign > 0n ? "up" : "down");
  return { units: value.units / scale + (isAway ? sign : 0n), place };
}

/** Without the zeros at its end. @param {Decimal} value @returns {Decimal} */
function trimmed({ units, place }) {
  if (!units) return { units, place: 0 };
  for (; units % 10n === 0n; place++) units /= 10n;
  return { units, place };
}

/** The power of ten of the first digit. @param {Decimal} value @returns {number} */
function firstPlace({ units, place }) {
  return String(units).replace("-", "").length - 1 + place;
}

/** @param {Decimal[]} values @returns {Decimal} */
function totalOf(values) {
  const place = Math.min(0, ...values.map((value) => value.place));
  return { units: values.reduce((units, value) => units + atPlace(value, place).units, 0n), place };
}

/** @param {Decimal} a @param {Decimal} b @returns {Decimal} */
function difference(a, b) {
  return totalOf([a, { units: -b.units, place: b.place }]);
}

/** @param {Decimal} value @returns {string} */
function written(value) {
  const { units, place } = trimmed(value);
  const [sign, digits] = units < 0n ? ["−", String(-units)] : ["", String(units)];
  const first = digits.length - 1 + place;
  const pointed = (whole, fraction) => sign + (fraction ? `${whole}.${fraction}` : whole);
  if (first < -4 || first >= TRUSTED) return `${pointed(digits[0], digits.slice(1))}e${first}`.replace("-", "−");
  if (first < 0) return pointed("0", "0".repeat(-first - 1) + digits);
  const whole = digits.slice(0, first + 1).padEnd(first + 1, "0");
  return pointed(whole.replace(/\B(?=(\d{3})+$)/g, ","), digits.slice(first + 1));
}
