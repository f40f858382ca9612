// One variable as a branch of two trees. It is made up: with c under 4, none is a branch twice.

import { toned } from "../../../../figures/web/words.js";
import { spread } from "./pen.js";
import { button, group, sheet } from "./sheet.js";

/** @typedef {import("./pen.js").Point} Point */

/** @param {Record<string, number>} state */
function verdictOf({ owns, repeats }) {
  if (repeats)
    return `Both trees end in the same leaves, so ${toned("alarm", "their piles grow twice as fast")}. The rule forbids this.`;
  const spare = owns
    ? "Trees reach it only through checks that it does not own: here 2. It owns more than that: here 3"
    : "Trees reach it only through checks next to the head: here 2. It is not in the boundary, so at least as many miss the head: here 3";
  return `${spare}. So <b>it never runs out of picks</b>.`;
}

/** @param {HTMLElement} element */
export default function (element) {
  return sheet(element, {
    name: "Two trees reach one variable, which picks one of its three other checks for each",
    state: { owns: 1, repeats: 0 },
    words: (state) => ({
      buttons:
        group("It picks", [
          button("repeats", 0, "two checks", state.repeats),
          button("repeats", 1, "one twice", state.repeats),
        ]) +
        group("It owns", [
          button("owns", 1, "3 checks", state.owns),
          button("owns", 0, "none", state.owns),
        ]),
      verdict: verdictOf(state),
    }),
    picture({ owns, repeats }, _, pen) {
      const { width, height, font } = pen;
      const r = Math.min(0.8 * font, 0.04 * height);
      const ys = spread(5, -0.06 * height, height - font);
      /** @type {Point} */
      const branch = [width / 2, ys[2]];
      /** @param {Point} at @param {boolean} isOwned */
      const check = ([x, y], isOwned) =>
        isOwned
          ? pen.box([x - r, y - r], [2 * r, 2 * r], "settled-tint", "settled")
          : pen.box([x - r, y - r], [2 * r, 2 * r], "panel", "muted");
      let [edges, nodes] = ["", ""];
      for (const [tree, x] of spread(2, 0.1 * width, 0.9 * width).entries()) {
        edges += pen.line([[x, ys[0]], [x, ys[1]], branch], "ink", 2.6);
        nodes += pen.disc([x, ys[0]], r, "lower") + check([x, ys[1]], true);
        nodes += pen.text([x + r + 6, ys[0]], `root ${tree + 1}`, "ink", "start");
        nodes += pen.text(
          [x + r + 6, ys[1] - 0.3 * font],
          `root ${tree + 1}’s`,
          "settled",
          "start",
        );
      }
      const picks = repeats ? [[1, 2], [], []] : [[1], [2], []];
      for (const [at, x] of spread(3, 0, width).entries()) {
        const times = picks[at].length;
        /** @param {Point} to */
        const edge = (to) => pen.line([[x, ys[3]], to], times ? "ink" : "edge", 2.6 * times || 1.2);
        edges += edge(branch);
        nodes += check([x, ys[3]], Boolean(owns));
        const name = times ? `pick ${picks[at].join(", ")}` : "spare";
        nodes += pen.text([x + r + 6, ys[3] + 0.2 * font], name, times ? "ink" : "muted", "start");
        if (!times) continue;
        for (const [leaf, leafX] of spread(3, x - width / 7, x + width / 7).entries()) {
          edges += edge([leafX, ys[4]]);
          for (let level = 0; level < times; level++) {
            const tone = owns && !at && !leaf ? "lower" : "muted";
            nodes += pen.disc([leafX, ys[4] + 2 * r * level], r, tone, "paper");
          }
        }
      }
      nodes += pen.disc(branch, 1.2 * r, "band", "ink");
      nodes += pen.text([width / 2 + 2.4 * r, ys[2]], "a branch twice", "ink", "start");
      nodes += pen.text(
        [0, ys[3] - r - font],
        owns ? "its own" : "these miss the head",
        owns ? "settled" : "muted",
        "start",
      );
      return (
        edges +
        nodes +
        pen.text([(repeats ? 1 / 3 : 2 / 3) * width, ys[4]], "leaves", "muted", "start")
      );
    },
  });
}
