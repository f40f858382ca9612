// The signal as a head and a tail, and what each puts into a sum.

import { counted, toned } from "../../../../figures/web/words.js";
import { formatNumber, formatSum } from "../../../../player/web/numerals.js";
import { control, spread } from "./pen.js";
import { button, sheet } from "./sheet.js";

/** @typedef {import("./pen.js").Point} Point */
/**
 * @typedef {object} Data
 * @property {[number, number, boolean][]} bars A variable, its value, and whether it is in the head.
 * @property {{check: number, members: number[], head: number, tail: number}[]} sums
 * @property {number} n
 */

/** @param {HTMLElement} element @param {Data} data */
export default function (element, { bars, sums, n }) {
  const [head, tail] = [true, false].map((part) => bars.filter((bar) => bar[2] === part));
  const top = head[0][1] || 1;
  const zoom = tail[0]?.[1] ? 10 ** Math.floor(Math.log10(top / tail[0][1])) : 1;

  return sheet(element, {
    name: "The entries of the signal, largest first, and some of the checks that add them up",
    state: { sum: 0, isMagnified: 0 },
    words({ sum, isMagnified }) {
      const label = `Magnify the tail ${formatNumber(zoom)} times`;
      const magnify = `<button data-action="isMagnified" data-argument="${1 - isMagnified}" aria-pressed="${!!isMagnified}">${label}</button>`;
      const next = button("sum", (sum + 1) % sums.length, "Another sum");
      const part = `<small>${bars.length} of the ${counted(n, "entry", "entries")} are drawn.</small>`;
      const buttons = [sums.length > 1 && next, zoom > 1 && magnify, bars.length < n && part];
      let verdict = "No check measures the head.";
      if (sums.length) {
        const [large, small, all] = formatSum([sums[sum].head, sums[sum].tail]);
        verdict = `Check ${sums[sum].check} reads <b>${all}</b>: ${toned("lower", `${large} from the head`)}, and <b>${small} from the tail</b>.`;
      }
      return { buttons: buttons.filter(Boolean).join(""), verdict };
    },
    picture({ sum, isMagnified }, _, pen) {
      const { width, height, font } = pen;
      const split = tail.length ? width * Math.min(0.45, 0.08 * head.length + 0.04) : width;
      const xs = [...spread(head.length, 0, split), ...spread(tail.length, split + font, width)];
      const pitches = [(width - split - font) / tail.length, split / head.length];
      const [ceiling, floor, row] = [2.8 * font, height - 5.2 * font, height - 1.5 * font];
      const members = sums[sum]?.members ?? [];
      const places = spread(sums.length, 0, width);
      const r = Math.min(pen.radius, (0.42 * width) / sums.length);
      let taken = 0;
      const marks = bars.map(([i, value, isHead], at) => {
        const pitch = pitches[Number(isHead)];
        const size = ((floor - ceiling) * value * (isMagnified && !isHead ? zoom : 1)) / top;
        const [tall, wide] = [value && Math.max(size, 1.5), Math.min(0.8 * pitch, 4 * font)];
        const tone = isHead ? "lower" : "muted";
        const text = formatNumber(value);
        const half = pen.widthOf(text) / 2;
        const fits =
          (isHead || members.includes(i)) && xs[at] - half >= taken && xs[at] + half <= width;
        if (fits) taken = xs[at] + half + 0.3 * font;
        const bar = pen.box([xs[at] - wide / 2, floor - tall], [wide, tall], tone, tone);
        const bus = floor + (isHead ? 1.7 : 1.2) * font;
        /** @type {Point[]} */
        const way = [
          [xs[at], floor + 3],
          [xs[at], bus],
          [places[sum] + (isHead ? -3 : 3), bus],
          [places[sum] + (isHead ? -3 : 3), row],
        ];
        const edge = members.includes(i)
          ? pen.line(way, tone, 2) + pen.disc(way[0], 0.2 * font, tone)
          : "";
        const label = fits ? pen.text([xs[at], floor - tall - 0.7 * font], text, tone) : "";
        return `<g class="sq-mark" data-about="v${i}"><title>${pen.spoken(`v${i}`)} = ${text}</title>${bar}${label}</g>${edge}`;
      });
      const checks = sums.map(({ check }, at) =>
        pen.node(
          `c${check}`,
          [places[at], row],
          at === sum ? "selected" : "check",
          r,
          control("sum", at),
        ),
      );
      const name = isMagnified ? `the tail, magnified ${formatNumber(zoom)} times` : "the tail";
      return [
        pen.line([
          [0, floor],
          [width, floor],
        ]),
        pen.text([0, 0.7 * font], "the head", "lower", "start"),
        tail.length ? pen.text([(split + width) / 2, 0.7 * font], name, "muted") : "",
        ...marks,
        ...checks,
      ].join("");
    },
  });
}
