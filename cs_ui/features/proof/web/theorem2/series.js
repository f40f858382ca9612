// The head's error under the proof's limit, iteration by iteration, and where it levels off.

import { toned } from "../../../../figures/web/words.js";
import { formatNumber } from "../../../../player/web/numerals.js";
import { terms } from "./constants.js";
import { epsilonSheet } from "./epsilon.js";
import { spread } from "./pen.js";

/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./epsilon.js").Constants} Constants */
/** @typedef {import("./constants.js").Sizes & {tail: number, errors: number[]}} Data `errors` are the head's. */

const MOST_BARS = 9;

/** @param {number} tail @param {Constants} now */
function seriesWords(tail, { shrink, spill, limit }) {
  if (!tail)
    return `With no tail nothing is added, and each iteration leaves at most ${shrink.text} of the error.`;
  const level = `E = ${formatNumber(limit.value * tail)}, which is ${limit.text} × the tail`;
  const dose = formatNumber(spill.value * tail);
  return `A dose is ${spill.text} × the tail, or ${dose}. Solve E = ${shrink.text} × E + ${dose}. It gives ${toned("settled", level)}.`;
}

/** @param {Pen} pen @param {Data} data @param {Constants} now @param {boolean} isRun */
function seriesMarks(pen, { tail, errors }, { shrink, spill, limit }, isRun) {
  const { width, height, font } = pen;
  const [floor, top] = [height - 2.7 * font, 1.7 * font];
  const unit = (floor - top) / (Math.max(errors[0], limit.value * tail) || 1);
  const xs = spread(Math.min(MOST_BARS, Math.floor(width / (3.3 * font))), 0, width);
  const wide = (0.7 * width) / xs.length;
  const bars = xs.map((x, t) => {
    const { parts, left } = terms(errors[0], spill.value * tail, shrink.value, t);
    let sum = 0;
    const boxes = [...parts, left].map((part, at) => {
      sum += part;
      const tone = at === t ? "lower" : at % 2 ? "edge" : "muted";
      return pen.box([x - wide / 2, floor - sum * unit], [wide, part * unit], tone);
    });
    const text = formatNumber(sum >= 100 ? Math.ceil(sum) : Number(sum.toPrecision(3)));
    const fits = pen.widthOf(text) < width / xs.length;
    const real = isRun && t < errors.length;
    return [
      ...boxes,
      fits ? pen.text([x, floor - sum * unit - 0.9 * font], text) : "",
      real
        ? pen.disc([x, floor - errors[t] * unit], 0.33 * font, "paper", "ink", 'stroke-width="2.5"')
        : "",
      pen.text([x, floor + font], String(t), "muted"),
    ].join("");
  });
  return [
    pen.line([
      [0, floor],
      [width, floor],
    ]),
    tail ? pen.level(floor - limit.value * tail * unit, 0, width, "settled") : "",
    ...bars,
    pen.text([width / 2, height - 0.6 * font], "iterations done", "muted"),
  ].join("");
}

/** @param {HTMLElement} element @param {Data} data */
export default function (element, data) {
  return epsilonSheet(
    element,
    data,
    "The limit on the head’s error after each iteration, as a stack of its parts",
    (now) => seriesWords(data.tail, now),
    (pen, now, isRun) => seriesMarks(pen, data, now, isRun),
  );
}
