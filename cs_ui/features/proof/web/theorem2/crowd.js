// Why an expander has no large boundary: each member pulls the expansion ratio down towards ½.

import { counted, toned } from "../../../../figures/web/words.js";
import { el } from "../../../../player/web/dom.js";
import { formatNumber } from "../../../../player/web/numerals.js";
import { crowding } from "./constants.js";
import { sheet } from "./sheet.js";

/** @typedef {import("./constants.js").Sizes & {k: number, epsilon: string}} Data */

const MOST_COLUMNS = 60;

/** @param {HTMLElement} element @param {Data} data */
export default function (element, data) {
  const { c, k, share, epsilon } = data;
  const tooMany = crowding(data, k);
  const last = tooMany + 2;
  const input = el("input", { type: "range", name: "added", min: 1, max: last });
  return sheet(element, {
    name: "A column of edges for each variable, filled as far as they can reach new checks",
    state: { added: 1 },
    slider: el("label", {}, "Boundary", input),
    words({ added }) {
      input.value = added;
      const [edges, reached] = [c * (k + added), c * (k + added / 2)].map((n) => formatNumber(n));
      const ruling =
        added < tooMany
          ? "That may still be a ratio of ½ + ε."
          : toned("alarm", "That is a ratio under ½ + ε, which an expander forbids.");
      return {
        buttons: `<b>If it had ${counted(added, "variable")}</b>`,
        verdict: `With ε = ${epsilon}: these ${counted(k + added, "variable")} send ${edges} edges, and reach fewer than ${reached} checks. ${ruling}`,
      };
    },
    picture({ added }, _, pen) {
      const { width, height, font } = pen;
      const [top, floor] = [0.5 * font, height - 1.6 * font];
      const [pitch, tall] = [(width - 3.2 * font) / (k + last), floor - top];
      /** @param {number} from @param {number} count @param {number} filled @param {string} tone */
      const columns = (from, count, filled, tone) => {
        const parts = k + last > MOST_COLUMNS ? 1 : count;
        const wide = (count * pitch) / parts;
        return Array.from({ length: parts }, (_, at) => {
          const x = from * pitch + at * wide;
          return (
            pen.box([x, top], [wide, tall], "panel") +
            pen.box([x, floor - filled * tall], [wide, filled * tall], tone)
          );
        }).join("");
      };
      const [end, needed] = [(k + added) * pitch, floor - (share / c) * tall];
      const ratio = floor - ((k + added / 2) / (k + added)) * tall;
      const ends = /** @type {import("./pen.js").Point[]} */ ([0, end].map((x) => [x, ratio]));
      return [
        columns(0, k, 1, "lower-tint"),
        columns(k, added, 0.5, "edge"),
        pen.level(needed, 0, width, "settled"),
        pen.line(ends, "ink", 3),
        pen.text([4, ratio + 0.8 * font], "average", "ink", "start"),
        pen.text([width, needed + 0.8 * font], "½ + ε", "settled", "end"),
        pen.text([0, floor + 0.9 * font], "head", "lower", "start"),
        pen.text([Math.max(k * pitch, 3 * font), floor + 0.9 * font], "boundary", "ink", "start"),
      ].join("");
    },
  });
}
