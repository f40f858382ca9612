// The proof's constants for a given ε, and the series that they make.

import { gcd } from "../../../../figures/web/token_counts.js";
import { formatNumber, isWrittenExactly } from "../../../../player/web/numerals.js";

/** @typedef {{c: number, d: number, share: number}} Sizes `share` of a variable's c checks are its own. */

/** The slider moves by this part of a check. */
const NOTCHES = 12;
const MOST_DENOMINATOR = 20;

/** In lowest terms; or, past a given denominator, as a decimal.
 * @param {number} top @param {number} bottom @param {number} [most] */
function fraction(top, bottom, most = MOST_DENOMINATOR) {
  const [value, common] = [top / bottom, gcd(top, bottom)];
  const isPlain = bottom === common || bottom / common > most;
  const decimal = `${formatNumber(value, "down")}${isWrittenExactly(value) ? "" : "…"}`;
  return { value, text: isPlain ? decimal : `${top / common}/${bottom / common}` };
}

/** The slider's places: the last, and this run's. @param {Sizes} sizes */
export const notchesOf = ({ c, share }) => ({
  last: (NOTCHES * c) / 2,
  run: NOTCHES * (share - c / 2),
});

/** @param {Sizes} sizes @param {number} notch */
export function constants({ c, d }, notch) {
  const all = NOTCHES * c;
  const own = all / 2 + notch;
  return {
    epsilon: fraction(notch, all, Infinity),
    shrink: fraction(all - own, own),
    spill: fraction(all * d, own),
    limit: fraction(all * d, 2 * notch),
  };
}

/** What the head's error can be after t iterations: what each added, newest first, and the rest of the first error.
 * @param {number} first @param {number} added @param {number} shrink @param {number} t */
export function terms(first, added, shrink, t) {
  const parts = Array.from({ length: t }, (_, age) => added * shrink ** age);
  return { parts, left: first * shrink ** t };
}

/** The fewest boundary variables that pull a head of k under a ratio of ½ + ε: they bring it to k/(2ε).
 * @param {Sizes} sizes @param {number} k */
export const crowding = ({ c, share }, k) => Math.max(Math.ceil((k * c) / (2 * share - c)) - k, 1);
