// The layers, and their errors iteration by iteration: each is reached in turn, whatever the head.

import { counted, toned } from "../../../../figures/web/words.js";
import { formatNumber } from "../../../../player/web/numerals.js";
import { spread, toneOf } from "./pen.js";
import { factorButtons, findRun } from "./runs.js";
import { iterations, sheet } from "./sheet.js";

/**
 * @typedef {object} Data
 * @property {import("./runs.js").Run[]} runs
 * @property {{depth: number | null, size: number, drawn: [number, boolean][]}[]} layers Those that never peel have no depth.
 */

/** @param {HTMLElement} element @param {Data} data */
export default function (element, { runs, layers }) {
  const peeled = layers.filter(({ depth }) => depth !== null);

  return sheet(element, {
    name: "The variables in layers, each with its error",
    state: { iteration: 0, larger: 1 },
    words({ iteration, larger }) {
      const totals = runs
        .filter((run) => run.smaller === 1)
        .map((run) => run.layers[iteration][iteration].total);
      const now = findRun(runs, larger, 1).layers[iteration][iteration].total;
      const when = iteration ? `After ${counted(iteration, "iteration")}` : "From the start";
      const isSame = totals.length > 1 && totals[0] === totals[1];
      const remark = isSame ? " A head 100 times as large leaves it the same." : "";
      return {
        buttons:
          iterations("Iterations done", peeled, iteration, 0) +
          factorButtons(runs, "larger", larger),
        verdict: `${when}, layer ${iteration} has an error of ${toned("lower", formatNumber(now))} in all.${remark}`,
      };
    },
    picture({ iteration, larger }, _, pen) {
      const { width, height, font } = pen;
      const now = findRun(runs, larger, 1).layers[iteration];
      const tall = Math.min(height / layers.length, 6 * font);
      const r = Math.min(pen.radius, (tall - 1.5 * font) / 2);
      const left = 6.6 * font;
      const rows = layers.map(({ depth, size, drawn }, row) => {
        const [top, middle] = [row * tall, (row + 0.5) * tall];
        const isReached = depth !== null && depth <= iteration;
        const texts = now[row].errors.map((error) => formatNumber(error));
        const pitch = Math.max(4 * font, ...texts.map((text) => pen.widthOf(text) + font));
        const room = Math.floor((width - left) / pitch);
        const shown = drawn.slice(0, size > room ? Math.max(room - 1, 0) : room);
        const nodes = spread(shown.length, left, left + shown.length * pitch).map(
          (x, at) =>
            pen.node(`v${shown[at][0]}`, [x, middle - 0.55 * font], toneOf(shown[at][1]), r) +
            pen.text([x, middle + r + 0.1 * font], texts[at], "lower"),
        );
        if (shown.length < size) {
          const rest = `+${(size - shown.length).toLocaleString("en")}`;
          nodes.push(pen.text([left + (shown.length + 0.5) * pitch, middle], rest, "muted"));
        }
        return [
          pen.box(
            [1, top + 2],
            [width - 2, tall - 4],
            "paper",
            isReached ? "settled" : "grid",
            'rx="6" stroke-width="2"',
          ),
          pen.text(
            [0.5 * font, middle - 0.6 * font],
            depth === null ? "in no layer" : `layer ${depth}`,
            isReached ? "settled" : "ink",
            "start",
          ),
          pen.text([0.5 * font, middle + 0.6 * font], counted(size, "variable"), "muted", "start"),
          ...nodes,
        ].join("");
      });
      return rows.join("");
    },
  });
}
