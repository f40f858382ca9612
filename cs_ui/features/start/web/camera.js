// Measures a picture by random sums, and recovers it with the engine, a step at a time.

import {
  allMessages,
  areEqual,
  haveMet,
  range,
  send,
  sideOf,
  sums,
  unknown,
} from "../../../player/web/engine.js";

/** @typedef {{width: number, height: number, c: number, d: number}} Shape */
/** @typedef {import("../../../player/web/engine.js").Graph} Graph */
/** @typedef {{step: number, bounds: import("../../../player/web/engine.js").Bounds, open: number, isOver: boolean}} Moment */

/** The numbers below `count`, in an order that the seed decides. @param {number} count @param {number} seed */
export function shuffled(count, seed) {
  const order = range(count);
  let state = Math.imul(seed + 1, 0x9e3779b9);
  for (let at = count - 1; at > 0; at--) {
    // Marsaglia's xorshift.
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    const other = (state >>> 0) % (at + 1);
    [order[at], order[other]] = [order[other], order[at]];
  }
  return order;
}

/** The variables are dealt into checks of d, c times over. @param {number} n @param {{c: number, d: number}} degrees @returns {Graph} */
export function dealtGraph(n, { c, d }) {
  const checks = range(c).flatMap((deal) => {
    const order = shuffled(n, deal);
    return range(n / d).map((j) => order.slice(j * d, (j + 1) * d));
  });
  return { n, checks };
}

/** The steps of `trace`, each made when it is asked for. @param {Graph} graph @param {number[]} x @returns {Generator<Moment>} */
export function* recovery(graph, x) {
  let bounds = unknown(graph);
  yield { step: 0, bounds, open: graph.n, isOver: false };
  const y = sums(graph, x);
  const messages = { upper: allMessages(graph, ["upper"]), lower: allMessages(graph, ["lower"]) };
  for (let step = 1, isOver = false; !isOver; step++) {
    const after = send(graph, y, bounds, messages[sideOf(step)]);
    isOver = haveMet(after) || (step >= 2 && areEqual(bounds, after));
    bounds = after;
    const open = after.lower.filter((value, i) => value < after.upper[i]).length;
    yield { step, bounds, open, isOver };
  }
}
