// The story's small graphs, laid out by hand, and the ways in which its chapters mark them.

import { bareScene } from "../../../figures/web/scene.js";
import { listed, variable } from "../../../figures/web/words.js";
import { range } from "../../../player/web/engine.js";
import { indexOf, variableLook } from "../../../player/web/graph/run_scene.js";

/** @typedef {import("../../../figures/web/board.js").Board} Board */
/** @typedef {import("../../../player/web/graph/shapes.js").Node} Node */
/** @typedef {import("../../../player/web/graph/placing.js").Point} Point */

/** @param {number[][]} checks @param {number[][]} v @param {number[][]} c Their places. @returns {Board} */
export function laidOut(checks, v, c) {
  /** @param {number[][]} points */
  const homes = (points) => points.map((home) => ({ home: /** @type {Point} */ (home) }));
  return { n: v.length, checks, x: v.map(() => 0), places: { v: homes(v), c: homes(c) } };
}

/** One check, with x₀ on its right and the others on its left. @param {number} others */
export function star(others) {
  const left = range(others).map((at) => [-0.8, 0.75 - (1.5 * at) / (others - 1)]);
  return laidOut([range(others + 1)], [[0.85, 0], ...left], [[-0.15, 0]]);
}

/** Nine checks in a square, and a variable between each two neighbours. */
export const GRID = (() => {
  const spots = range(25).map((at) => [(at % 5) / 2 - 1, 1 - Math.floor(at / 5) / 2]);
  const v = spots.filter((_, at) => at % 2);
  const c = spots.filter((spot) => spot.every(Number.isInteger));
  const checks = c.map(([a, b]) =>
    range(v.length).filter((i) => Math.hypot(v[i][0] - a, v[i][1] - b) === 0.5),
  );
  const inward = (/** @type {number[]} */ [a, b]) => [0.92 * a, 0.97 * b];
  return laidOut(checks, v.map(inward), c.map(inward));
})();
const GRID_VALUES = [5, 4, 6, 2, 3, 7, 1, 3, 8, 4, 6, 2];

/** @param {number[]} support @returns {Board} */
export function gridWith(support) {
  return { ...GRID, x: GRID_VALUES.map((value, i) => (support.includes(i) ? value : 0)) };
}

/** @param {number[]} S */
export const variableNames = (S) => S.map((i) => `v${i}`);
/** @param {number[]} checks */
export const checkNames = (checks) => checks.map((j) => `c${j}`);
/** @param {number[]} S */
export const inWords = (S) => listed(S.map(variable));

/** The edges that a set of variables sends. @param {Board} board @param {number[]} S */
export function edgeNames({ checks }, S) {
  return checks.flatMap((members, j) =>
    members.filter((i) => S.includes(i)).map((i) => `v${i} c${j}`),
  );
}

/**
 * @param {Board} board
 * @param {{variable: (i: number) => Partial<Node>, check: (j: number) => Partial<Node>, edge?: (i: number, j: number) => string | undefined}} looks
 * @returns {import("../../../player/web/graph/drawing.js").Scene}
 */
export function markedScene(board, looks) {
  const { nodes, edges } = bareScene(board);
  for (const node of nodes) {
    Object.assign(node, looks[node.name[0] === "v" ? "variable" : "check"](indexOf(node.name)));
  }
  for (const edge of edges) edge.tone = looks.edge?.(indexOf(edge.variable), indexOf(edge.check));
  return { nodes, edges };
}

/** A variable with its range, as the algorithm knows it. @param {number} lower @param {number} upper @returns {Partial<Node>} */
export function ranged(lower, upper) {
  const { tone, caption } = variableLook(lower, upper, [], false);
  return { tone: lower < upper ? "plain" : tone, caption };
}
