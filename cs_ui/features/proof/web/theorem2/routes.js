// Why a pile is no taller: the ways in which one variable can be a leaf, check by check.

import { counted, toned, variable } from "../../../../figures/web/words.js";
import { signed } from "../../../../player/web/graph/shapes.js";
import { spread, toneOf } from "./pen.js";
import { pileMarks, token } from "./piles.js";
import { button, sheet } from "./sheet.js";

/** @typedef {import("./piles.js").Pile} Pile */
/** @typedef {{piles: Pile[], most: number, isRegular: boolean}} Data The piles of the head or of the tail, and their limit. */

const MOST_PLACES = 12;

/** @param {Pile} pile @param {Data} data */
function pileWords({ variable: i, isHead, count, degree, routes }, { most, isRegular }) {
  const leaf = `${variable(i)} is a leaf ${toned(isHead ? "lower" : "ink", counted(count, "time"))}`;
  const part = routes.length < degree ? ` ${routes.length} of its checks are drawn.` : "";
  const ways = isHead
    ? "once for each check that it does not own"
    : "once for each member of each of its checks";
  return `${leaf}. The limit is <b>${most.toLocaleString("en")}</b>: ${isRegular ? ways : "what the largest degrees allow"}.${part}`;
}

/** @param {HTMLElement} element @param {Data} data */
export default function (element, data) {
  const { piles, most } = data;
  return sheet(element, {
    name: "One variable, the checks through which it is a leaf, and the piles",
    state: { pile: 0 },
    words: ({ pile }) => ({
      buttons: piles.length > 1 ? button("pile", (pile + 1) % piles.length, "Another pile") : "",
      verdict: pileWords(piles[pile], data),
    }),
    picture({ pile }, _, pen) {
      const { width, height, font } = pen;
      const chosen = piles[pile];
      const { variable: leaf, isHead, routes } = chosen;
      const pitch = width / routes.length;
      const r = Math.min(pen.radius, 0.06 * height, 0.4 * pitch);
      const spare = Math.max(height - 5.9 * r - (6.7 + 1.5 * most) * font, 0);
      const [leafY, checkY, placeY] = [r + 2, 3.9 * r + 0.6 * spare, 5.9 * r + 0.6 * spare];
      let [edges, nodes] = ["", ""];
      for (const [at, x] of spread(routes.length, 0, width).entries()) {
        const { check, size, owner, count } = routes[at];
        const isOwn = isHead && owner === leaf;
        edges += pen.line(
          [
            [width / 2, leafY],
            [x, checkY],
          ],
          isOwn ? "settled" : "edge",
          isOwn ? 2.6 : 1.2,
        );
        nodes += pen.node(`c${check}`, [x, checkY], isOwn ? "settled" : "check", r);
        const places = isHead ? Number(!isOwn) : size;
        const gap = Math.min(1.5 * font, (0.88 * pitch) / places);
        const xs =
          places > MOST_PLACES
            ? []
            : spread(places, x - (gap * places) / 2, x + (gap * places) / 2);
        for (const [place, placeX] of xs.entries()) {
          nodes +=
            place < count
              ? token(pen, [placeX, placeY], 0.42 * gap, leaf, isHead)
              : pen.disc([placeX, placeY], 0.4 * gap, "paper", "muted", 'stroke-dasharray="3"');
        }
        let texts = [`${count} of ${places}`];
        if (isOwn) texts = ["its own: never", "its own", "own"];
        else if (isHead && owner === null) texts = ["nobody’s", "free"];
        else if (isHead)
          texts = [" owns it", "’s"].map((end) => signed(`v${owner}`, pen.look) + end);
        const text =
          texts.find((each) => pen.widthOf(each) < 0.95 * pitch) ?? texts[texts.length - 1];
        nodes += pen.text([x, placeY + (isOwn ? 0 : 1.3 * font)], text, isOwn ? "settled" : "ink");
      }
      const { svg, floor, rise } = pileMarks(pen, piles, placeY + 3 * font, most, { chosen });
      const limit = floor - most * rise;
      return [
        edges,
        nodes,
        pen.node(`v${leaf}`, [width / 2, leafY], toneOf(isHead), r),
        svg,
        pen.level(limit, 0, width, "ink"),
        pen.text(
          [width, limit + (floor - limit > 3 * font ? 0.8 : -0.7) * font],
          `at most ${most.toLocaleString("en")}`,
          "ink",
          "end",
        ),
      ].join("");
    },
  });
}
