// The leaves of all the trees, gathered into one pile for each variable.

import { round } from "../../../../player/web/graph/shapes.js";
import { control, spread, toneOf } from "./pen.js";

/** @typedef {import("./pen.js").Point} Point */
/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {{check: number, size: number, owner: number | null, count: number}} Route */
/** @typedef {{variable: number, isHead: boolean, count: number, degree: number, routes: Route[]}} Pile */

/** Pixels. Tokens any smaller run together, so the pile is drawn as a bar. */
const LEAST_RISE = 4;

/** One leaf. @param {Pen} pen @param {Point} at @param {number} r @param {number} leaf @param {boolean} isHead @param {string} [more] */
export function token(pen, at, r, leaf, isHead, more = "") {
  const about = `data-about="v${leaf}" ${more}`;
  return pen.disc(at, r, isHead ? "lower" : "muted", "paper", about);
}

/**
 * @param {Pen} pen @param {Pile[]} piles @param {number} top @param {number} room The tokens that a pile has height for.
 * @param {{chosen?: Pile, starts?: Map<number, Point[]>}} options Tokens fly in from their `starts`.
 */
export function pileMarks(pen, piles, top, room, { chosen, starts }) {
  const { width, height, font } = pen;
  const head = piles.filter((pile) => pile.isHead);
  const others = piles.length - head.length;
  const split = others ? Math.min(0.5 * width, 2.7 * font * head.length) : width;
  const from = head.length ? split + font : 0;
  const tail = piles.slice(head.length, head.length + Math.floor((width - from) / (0.5 * font)));
  const xs = [...spread(head.length, 0, split), ...spread(tail.length, from, width)];
  const pitches = [(width - from) / tail.length, split / head.length];
  const floor = height - 2.7 * font;
  const rise = Math.min((floor - top) / Math.max(room, 1), 1.5 * font);
  const marks = [...head, ...tail].map((pile, at) => {
    const { variable, isHead, count } = pile;
    const pitch = pitches[Number(isHead)];
    const r = Math.max(Math.min(0.5 * rise, 0.5 * pitch), 1);
    const tokens = Array.from({ length: rise < LEAST_RISE ? 0 : count }, (_, level) => {
      /** @type {Point} */
      const end = [xs[at], floor - (level + 0.5) * (starts ? 2 * r : rise)];
      const start = starts?.get(variable)?.[level];
      const shift = start?.map((value, axis) => `${round(value - end[axis])}px`);
      const motion = shift
        ? `class="sq-flight" style="--from:${shift.join(" ")};--turn:${at}"`
        : "";
      return token(pen, end, r, variable, isHead, motion);
    });
    const tall = rise < LEAST_RISE ? count * rise : 0;
    const column = pen.box(
      [xs[at] - 0.4 * pitch, floor - tall],
      [0.8 * pitch, tall],
      isHead ? "lower" : "muted",
    );
    const fill = pile === chosen ? "selected-tint" : "paper";
    const reach = Math.max(room * rise, font);
    const target = pen.box(
      [xs[at] - pitch / 2, floor - reach],
      [pitch, reach],
      fill,
      "paper",
      pile === chosen ? "" : 'opacity="0"',
    );
    const name = isHead
      ? pen.node(
          `v${variable}`,
          [xs[at], floor + 1.35 * font],
          toneOf(true),
          Math.min(pen.radius, 0.46 * pitch),
        )
      : "";
    const choose = chosen ? control("pile", at) : "";
    return `<g class="sq-mark" data-about="v${variable}" ${choose}><title>${pen.spoken(`v${variable}`)}: ${count}</title>${target}${column}${tokens.join("")}${name}</g>`;
  });

  const label = tail.length
    ? pen.text([(from + width) / 2, floor + font], "the tail’s tallest piles", "muted")
    : "";
  const ground = pen.line([
    [0, floor],
    [width, floor],
  ]);
  return { svg: marks.join("") + ground + label, floor, rise };
}
