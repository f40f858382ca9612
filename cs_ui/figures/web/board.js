// The board: a graph, its signal and where its nodes are. Each edit gives a new one.

import { range } from "../../player/web/engine.js";
import { distance } from "../../player/web/graph/placing.js";
import { indexOf } from "../../player/web/graph/run_scene.js";

/** @typedef {import("../../player/web/graph/placing.js").Point} Point */
/** @typedef {{home: Point, moved?: Point}} Place */
/**
 * @typedef {object} Board
 * @property {number} n
 * @property {number[][]} checks
 * @property {number[]} x
 * @property {Record<string, Place[]>} places Of the variables, "v", and the checks, "c".
 * @property {import("../../player/web/names.js").NamesData} [names]
 */

/** @param {Board} board */
export const supportOf = ({ x }) => range(x.length).filter((i) => x[i] > 0);

/** A sorted list with this member added or, if it was there, removed. @param {number[]} list @param {number} member */
export function toggled(list, member) {
  if (list.includes(member)) return list.filter((each) => each !== member);
  return [...list, member].sort((a, b) => a - b);
}

/** @template T @param {T[]} list @param {number} at @param {T} item */
const replaced = (list, at, item) => list.map((each, place) => (place === at ? item : each));

/** @param {Board} board @param {number} i @param {number} value @returns {Board} */
export function withValue(board, i, value) {
  return { ...board, x: replaced(board.x, i, value) };
}

/** @param {Board} board @param {number} i @param {number} j @returns {Board} */
export function withEdgeToggled(board, i, j) {
  return { ...board, checks: replaced(board.checks, j, toggled(board.checks[j], i)) };
}

/** @param {Board} board @param {string} name @param {Point} moved @returns {Board} */
export function withNodeMoved(board, name, moved) {
  const [own, at] = [board.places[name[0]], indexOf(name)];
  const places = { ...board.places, [name[0]]: replaced(own, at, { ...own[at], moved }) };
  return { ...board, places };
}

/** @param {Board} board @param {string} kind @param {(names: string[]) => string[]} change @returns {Board} */
function withNames(board, kind, change) {
  const own = board.names?.[kind];
  return own ? { ...board, names: { ...board.names, [kind]: change(own) } } : board;
}

/** @param {string[]} names */
function unusedName(names) {
  const candidates = range(names.length + 1).map((at) => `new ${at + 1}`);
  return candidates.filter((name) => !names.includes(name))[0];
}

/** With no edges yet, where there is most room. @param {Board} board @param {string} kind @returns {Board} */
export function withNewNode(board, kind) {
  const taken = Object.values(board.places)
    .flat()
    .flatMap(({ home, moved }) => [home, moved ?? home]);
  const grid = range(21 * 21).map(
    (at) => /** @type {Point} */ ([(at % 21) / 10 - 1, Math.floor(at / 21) / 10 - 1]),
  );
  const room = grid.map((spot) => Math.min(...taken.map((other) => distance(spot, other))));
  const home = grid[room.indexOf(Math.max(...room))];
  const places = { ...board.places, [kind]: [...board.places[kind], { home }] };
  const named = withNames(board, kind, (names) => [...names, unusedName(names)]);
  if (kind === "c") return { ...named, places, checks: [...board.checks, []] };
  return { ...named, places, n: board.n + 1, x: [...board.x, 0] };
}

/** The nodes after it are numbered one lower. @param {Board} board @param {string} name @returns {Board} */
export function withoutNode(board, name) {
  const gone = indexOf(name);
  /** @template T @param {T[]} list */
  const rest = (list) => list.filter((_, at) => at !== gone);
  const places = { ...board.places, [name[0]]: rest(board.places[name[0]]) };
  const named = withNames(board, name[0], rest);
  if (name[0] === "c") return { ...named, places, checks: rest(board.checks) };
  const checks = board.checks.map((members) =>
    members.filter((i) => i !== gone).map((i) => (i > gone ? i - 1 : i)),
  );
  return { ...named, n: board.n - 1, checks, x: rest(board.x), places };
}

/** As scenario/link.py reads them. @param {Board} board */
export function linkParameters(board) {
  return {
    n: String(board.n),
    graph: board.checks.map((members) => members.join(":") || "-").join(","),
    x: supportOf(board)
      .map((i) => `${i}:${board.x[i]}`)
      .join(","),
  };
}
