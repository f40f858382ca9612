// The viewer hands out the checks of the head and its boundary, until they make a matching.

import { counted, toned, variable } from "../../../../figures/web/words.js";
import { control, spread, toneOf } from "./pen.js";
import { button, sheet } from "./sheet.js";

/** @typedef {import("./pen.js").Point} Point */
/** @typedef {{check: number, takers: number[], owner: number | null}} Check `owner` is the proof's choice. */
/** @typedef {{head: number[], boundary: number[], checks: Check[], share: number, everyone: number}} Data */

const NOBODY = -1;
const [KEEP, START, SOLVE] = [0, 1, 2];

/** Each check's first owner: only those that a single variable reaches are given. @param {Data} data */
function undisputed({ checks, share }) {
  const given = new Map();
  return checks.map(({ takers: [first, ...rivals] }) => {
    const count = given.get(first) ?? 0;
    if (rivals.length || count === share) return NOBODY;
    given.set(first, count + 1);
    return first;
  });
}

/** @param {HTMLElement} element @param {Data} data */
export default function (element, data) {
  const { head, boundary, checks, share, everyone } = data;
  const all = [...head, ...boundary];
  const atFirst = undisputed(data);
  /** @param {number} i */
  const headStart = (i) => atFirst.filter((owner) => owner === i).length;
  /** @param {Record<string, number>} state @param {number} i */
  const owned = (state, i) => checks.filter(({ check }) => state[`c${check}`] === i).length;

  return sheet(element, {
    name: "The head and its boundary, with the checks to hand out",
    state: /** @type {Record<string, number>} */ ({ deal: START }),
    words(state) {
      if (state.deal !== KEEP) {
        const owners = state.deal === START ? atFirst : checks.map(({ owner }) => owner ?? NOBODY);
        for (const [at, { check }] of checks.entries()) state[`c${check}`] = owners[at];
        state.deal = KEEP;
      }
      const short = all.filter((i) => owned(state, i) < share);
      const each = counted(share, "check");
      const part =
        all.length < everyone
          ? `<small>${all.length} of ${counted(everyone, "variable")} drawn.</small>`
          : "";
      return {
        buttons:
          button("deal", SOLVE, "Show the proof’s way") +
          button("deal", START, "Start again") +
          part,
        verdict: short.length
          ? `Each needs ${each}. Still short: ${short.map(variable).join(", ")}. <b>Click a check</b> to give it away, and again to pass it on.`
          : `${toned("settled", "A matching.")} Each owns at least ${each}, and no check has two owners.`,
      };
    },
    picture(state, _, pen) {
      const { width, height, font } = pen;
      const r = Math.min(pen.radius, (0.47 * width) / checks.length);
      const margin = pen.radius + 1.5 * font;
      const middle = boundary.length ? height / 2 : 0.7 * height;
      /** @type {Map<number, Point>} */
      const places = new Map();
      let [edges, nodes] = ["", ""];
      for (const row of [head, boundary]) {
        const [y, side] = row === head ? [margin, -1] : [height - margin, 1];
        const size = Math.min(pen.radius, (0.45 * width) / row.length);
        for (const [at, x] of spread(row.length, 0, width).entries()) {
          const count = owned(state, row[at]);
          const texts = [`owns ${count}`, String(count)];
          places.set(row[at], [x, y]);
          nodes += pen.node(`v${row[at]}`, [x, y], toneOf(row === head), size);
          nodes += pen.text(
            [x, y + side * (size + 0.7 * font)],
            texts[Number(pen.widthOf(texts[0]) * row.length > 0.9 * width)],
            count < share ? "ink" : "settled",
          );
        }
      }
      for (const [at, x] of spread(checks.length, 0, width).entries()) {
        const { check, takers } = checks[at];
        const owner = state[`c${check}`];
        for (const i of takers) {
          const ends = /** @type {Point[]} */ ([places.get(i), [x, middle]]);
          edges += i === owner ? pen.line(ends, "settled", 3) : pen.line(ends);
        }
        const neediest = [...takers].sort((a, b) => headStart(a) - headStart(b));
        const next = neediest[neediest.indexOf(owner) + 1] ?? NOBODY;
        const now = owner === NOBODY ? "nobody" : pen.spoken(`v${owner}`);
        const pass = control(
          `c${check}`,
          next,
          `${pen.spoken(`c${check}`, "Check ")}, owned by ${now}. Pass it on`,
        );
        nodes += pen.node(
          `c${check}`,
          [x, middle],
          owner === NOBODY ? "check" : "settled",
          r,
          pass,
        );
      }
      return edges + nodes;
    },
  });
}
