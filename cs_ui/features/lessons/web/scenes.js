// A question's graph, with the student's picks on it, as the shared drawing takes it.

import { withEdgeToggled } from "../../../figures/web/board.js";
import { bareScene, timelineScene } from "../../../figures/web/scene.js";
import { seenByChecks } from "../../../player/web/engine.js";
import { indexOf } from "../../../player/web/graph/run_scene.js";

/** @typedef {import("../../../figures/web/board.js").Board} Board */
/** @typedef {import("../../../figures/web/schedules.js").Timeline} Timeline */
/** @typedef {import("../../../player/web/graph/drawing.js").Scene} Scene */
/** @typedef {string[][]} Legend Each key's tone, glyph and meaning. */
/**
 * @typedef {object} Drawing See questions.py.
 * @property {number} board
 * @property {"bounds" | "sets" | "graph"} shows
 * @property {number} step
 * @property {string | null} about
 * @property {number[] | "picks"} spread
 * @property {boolean} isCounted
 * @property {string[]} bold
 * @property {Record<string, string>} tones
 * @property {Record<string, string>} captions
 * @property {boolean} isSwapped
 * @property {Legend} legend
 */
/** @typedef {Drawing | {html: string, legend: Legend}} Picture */
/** @typedef {Record<string, string>} Marks The colour of each node or edge that is picked or marked. */

/** @type {Record<Drawing["shows"], Legend>} */
const LEGENDS = {
  bounds: [
    ["ink", "○", "variable: at least…at most"],
    ["ink", "□", "check: its sum y"],
  ],
  sets: [
    ["lower", "▲", "in W: lower bound loose"],
    ["upper", "▼", "in U: upper bound loose"],
  ],
  graph: [
    ["ink", "○", "variable"],
    ["ink", "□", "check"],
  ],
};

/** @param {Picture} picture */
export const legendOf = (picture) =>
  "html" in picture || picture.legend.length ? picture.legend : LEGENDS[picture.shows];

/** The board after two edges have traded checks, and the new edges. @param {Board} board @param {string[]} edges */
export function swapped(board, edges) {
  const [[a, j], [b, k]] = edges.map((edge) => edge.split("-").map(indexOf));
  let changed = board;
  for (const i of [a, b]) for (const check of [j, k]) changed = withEdgeToggled(changed, i, check);
  return { board: changed, edges: [`v${a}-c${k}`, `v${b}-c${j}`] };
}

/**
 * @param {Drawing} drawing @param {Board} board @param {Timeline} timeline
 * @param {{step: number, hasPushed: boolean, hasMessages: boolean}} moment
 * @returns {Scene}
 */
function runScene({ shows, about }, board, timeline, { hasMessages, ...moment }) {
  const bare = bareScene(board);
  if (shows === "graph") return bare;
  const scene = timelineScene(board, timeline, { ...moment, selected: about }, shows === "sets");
  for (const node of scene.nodes) {
    const sets = (node.badges ?? []).map((side) => (side === "lower" ? "W" : "U"));
    if (shows === "sets") node.caption = sets.reverse().join(", ");
    // Without x, nobody knows which bound is the loose one.
    else node.badges = [];
  }
  return hasMessages && shows === "bounds" ? scene : { nodes: scene.nodes, edges: bare.edges };
}

/**
 * @param {Drawing} drawing @param {Board} board @param {Timeline} timeline
 * @param {Parameters<typeof runScene>[3]} moment @param {Marks} marks
 * @returns {Scene}
 */
export function sceneOf(drawing, board, timeline, moment, marks) {
  const scene = runScene(drawing, board, timeline, moment);
  const picked = Object.keys(marks).filter((name) => marks[name] !== "alarm");
  const spread = drawing.spread === "picks" ? picked.map(indexOf) : drawing.spread;
  const seen = seenByChecks(board, spread);
  const isLast = moment.hasPushed && moment.step >= drawing.step;
  for (const node of scene.nodes) {
    const { name } = node;
    const count = name[0] === "c" ? seen[indexOf(name)] : 0;
    if (name[0] === "v" && spread.includes(indexOf(name))) node.tone = "selected";
    if (count && drawing.isCounted) node.caption = `sees ${count}`;
    if (count) node.tone = drawing.isCounted && count === 1 ? "settled" : "ink";
    node.tone = drawing.tones[name] ?? node.tone;
    if (isLast) node.caption = drawing.captions[name] ?? node.caption;
    node.ring = marks[name] ?? (name === drawing.about ? "selected" : undefined);
  }
  for (const edge of scene.edges) {
    const name = `${edge.variable}-${edge.check}`;
    if (drawing.bold.includes(name) || spread.includes(indexOf(edge.variable)))
      edge.tone = "selected";
    if (marks[name]) Object.assign(edge, { tone: marks[name], isDashed: true });
  }
  return scene;
}
