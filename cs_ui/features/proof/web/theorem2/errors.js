// The total error, iteration by iteration: where it ends depends on the tail.

import { counted, toned } from "../../../../figures/web/words.js";
import { formatNumber } from "../../../../player/web/numerals.js";
import { spread } from "./pen.js";
import { factorButtons, findRun } from "./runs.js";
import { sheet } from "./sheet.js";

/** @typedef {import("./pen.js").Point} Point */
/** @typedef {import("./runs.js").Run} Run */
/** @typedef {{runs: Run[], factor: number | null}} Data `factor` times the tail is the proof's limit. */

const MOST_DECADES = 9;

/** @param {Run} run @param {Run} usual */
function reading(run, usual) {
  const [last, before] = [run, usual].map(({ errors }) => errors[errors.length - 1]);
  const after = `After ${counted(run.errors.length - 1, "iteration")} the error is`;
  const tail = run.tail
    ? `, which is ${formatNumber(last / run.tail)} × the tail of ${formatNumber(run.tail)}.`
    : ". There is no tail.";
  let change = "";
  if (run !== usual && before > 0) {
    if (last === before) change = " Just as before.";
    else if (2 * last === before) change = " Half of what it was.";
    else change = ` It was ${formatNumber(before)}.`;
  }
  return `${after} ${toned("lower", formatNumber(last))}${tail}<b>${change}</b>`;
}

/** @param {HTMLElement} element @param {Data} data */
export default function (element, { runs, factor }) {
  return sheet(element, {
    name: "The total error after each iteration",
    state: { larger: 1, smaller: 1 },
    words: ({ larger, smaller }) => ({
      buttons: factorButtons(runs, "larger", larger) + factorButtons(runs, "smaller", smaller),
      verdict: reading(findRun(runs, larger, smaller), runs[0]),
    }),
    picture({ larger, smaller }, _, pen) {
      const { width, height, font } = pen;
      const run = findRun(runs, larger, smaller);
      const values = runs
        .filter((each) => each.larger <= larger)
        .flatMap(({ errors, tail }) => [...errors, tail, tail * (factor ?? 0)]);
      const high = Math.log10(Math.max(...values) || 1);
      const least = Math.log10(Math.min(...values.filter((value) => value > 0)));
      const low = Math.min(Math.max(least, high - MOST_DECADES), high - 1);
      const [top, floor] = [1.6 * font, height - 2.7 * font];
      const xs = spread(run.errors.length, 0.6 * font, width);
      /** A logarithmic scale, with a place under it for 0. @param {number} value */
      const y = (value) => {
        const share = Math.max(Math.log10(value) - low, 0) / (high - low);
        return value ? floor - (0.12 + 0.88 * share) * (floor - top) : floor;
      };
      /** @param {Run} drawn @returns {Point[]} */
      const path = ({ errors }) => errors.map((error, t) => [xs[t], y(error)]);
      const last = xs.length - 1;
      const texts = run.errors.map((error) => formatNumber(error));
      const widest = Math.max(...texts.map((text) => pen.widthOf(text)));
      const pitch = xs[1] - xs[0];
      const every = Math.ceil((widest + 0.3 * font) / pitch);
      const points = path(run).map(([x, at], t) => {
        const dot = pen.disc([x, at], 0.3 * font, "lower");
        if (t !== last && (t % every || last - t < every)) return dot;
        const isSteep = t > 0 && at - y(run.errors[t - 1]) > 2 * font;
        // Under its dot, where the line of the tail is just above.
        const gap = at - y(run.tail);
        const side = run.tail && gap > 0 && gap < 1.6 * font ? 1 : -1;
        const shift =
          isSteep && side < 0
            ? Math.min(0.45 * pen.widthOf(texts[t]), every * pitch - widest - 0.3 * font)
            : 0;
        const tick = pen.text([x, floor + 0.9 * font], String(t), "muted");
        return dot + pen.text([x + shift, at + 0.9 * side * font], texts[t], "lower") + tick;
      });
      /** @param {number} value @param {string} name @param {string} tone @param {boolean} isLeft */
      const level = (value, name, tone, isLeft) =>
        pen.level(y(value), 0, width, tone) +
        pen.text(
          [isLeft ? 0 : width, y(value) - 0.7 * font],
          `${name} = ${formatNumber(value)}`,
          tone,
          isLeft ? "start" : "end",
        );
      return [
        pen.line([
          [0, floor],
          [width, floor],
        ]),
        pen.text([width / 2, height - 0.6 * font], "iterations done", "muted"),
        run.tail ? level(run.tail, "tail", "muted", true) : "",
        run.tail && factor
          ? level(factor * run.tail, `${formatNumber(factor)} × tail`, "settled", false)
          : "",
        pen.line(path(runs[0]), "lower-tint", 3),
        pen.line(path(run), "lower", 3),
        ...points,
      ].join("");
    },
  });
}
