// The witness trees of the whole head, side by side, and their leaves gathered.

import { counted, toned } from "../../../../figures/web/words.js";
import { formatNumber, formatSum } from "../../../../player/web/numerals.js";
import { spread } from "./pen.js";
import { pileMarks, token } from "./piles.js";
import { button, iterations, sheet } from "./sheet.js";

/** @typedef {import("./pen.js").Point} Point */
/**
 * @typedef {object} Data
 * @property {{root: number, check: number, rows: [number, boolean][][]}[]} trees A row of leaves for each branch.
 * @property {import("./piles.js").Pile[]} piles
 * @property {{head: number, tail: number, after: number}[]} totals The leaves' errors, and the head's next.
 * @property {{trees: number, leaves: number, piles: number}} sizes
 * @property {number} share
 */

/** @param {HTMLElement} element @param {Data} data */
export default function (element, { trees, piles, totals, sizes, share }) {
  const drawn = trees.flatMap(({ rows }) => rows.flat()).length;
  const side = Math.max(
    1,
    ...trees.flatMap(({ rows }) => [rows.length, ...rows.map((row) => row.length)]),
  );

  return sheet(element, {
    name: "The trees of the head, with their leaves; and the same leaves in a pile for each variable",
    state: { iteration: 0, gatherings: 0 },
    words({ iteration, gatherings }) {
      const { head, tail, after } = totals[iteration];
      const [large, small, all] = formatSum([head, tail]);
      const gather = button(
        "gatherings",
        gatherings + 1,
        gatherings ? "Gather again" : "<b>Gather the leaves</b>",
      );
      const isPart = drawn < sizes.leaves || piles.length < sizes.piles;
      const part = isPart ? "<small>A part is drawn; the sums cover all.</small>" : "";
      const relation =
        share * after > head + tail ? "But for rounding, that is" : "That is at least";
      const covered = `${relation} ${share} × ${formatNumber(after)}, where ${formatNumber(after)} is the head’s next error`;
      return {
        buttons:
          (sizes.leaves ? gather : "") + iterations("Iteration", totals, iteration, 1) + part,
        verdict: `The ${counted(sizes.leaves, "leaf", "leaves")} carry ${toned("lower", `${large} from the head`)} and <b>${small} from the tail</b>, ${all} in all. ${covered}.`,
      };
    },
    picture({ gatherings }, _, pen) {
      const { width, height, font } = pen;
      const xs = spread(trees.length, 0, width);
      const pitch = width / trees.length;
      const r = Math.min(pen.radius, 0.44 * pitch, 0.06 * height);
      const gap = Math.min((0.84 * pitch) / side, (0.2 * height) / side, 1.5 * font);
      const [rootY, checkY, blockY] = [r + 2, 3.7 * r, 5.3 * r];
      /** @type {Map<number, Point[]>} */
      const starts = new Map();
      let [edges, nodes] = ["", ""];
      for (const [at, { root, check, rows }] of trees.entries()) {
        const own = xs.filter((_, other) => trees[other].root === root);
        const middle = (own[0] + own[own.length - 1]) / 2;
        edges += pen.line([
          [middle, rootY],
          [xs[at], checkY],
          [xs[at], blockY],
        ]);
        if (own[0] === xs[at]) nodes += pen.node(`v${root}`, [middle, rootY], "lower", r);
        nodes += pen.node(`c${check}`, [xs[at], checkY], "settled", r);
        const left = xs[at] - (side * gap) / 2;
        nodes += pen.box(
          [left - 1, blockY - 1],
          [side * gap + 2, side * gap + 2],
          "panel",
          "edge",
          'rx="3"',
        );
        for (const [row, leaves] of rows.entries()) {
          for (const [column, [leaf, isHead]] of leaves.entries()) {
            /** @type {Point} */
            const place = [left + (column + 0.5) * gap, blockY + (row + 0.5) * gap];
            starts.set(leaf, [...(starts.get(leaf) ?? []), place]);
            const disc = token(pen, place, 0.42 * gap, leaf, isHead);
            nodes += `<g class="sq-mark"><title>${pen.spoken(`v${leaf}`)}</title>${disc}</g>`;
          }
        }
      }
      const tallest = Math.max(...piles.map((pile) => pile.count));
      const shown = gatherings ? piles : piles.map((pile) => ({ ...pile, count: 0 }));
      const { svg } = pileMarks(pen, shown, blockY + side * gap + 0.6 * font, tallest, { starts });
      // The count makes each gathering a new picture, which plays again.
      return `${edges}${nodes}<g data-gathering="${gatherings}">${svg}</g>`;
    },
  });
}
