// For the back row, a node may be too small for its name. Those that matter are named anyway.

import { covered, halfSize } from "./placing.js";
import { nameWithin, signed } from "./shapes.js";

/** @typedef {import("./placing.js").Box} Box */

/**
 * Names to write across ringed nodes, and across the checks of a lone ringed variable.
 * @param {import("./drawing.js").Scene} scene @param {Map<string, Box>} boxes
 * @param {import("./shapes.js").Look} look
 * @returns {(Box & {name: string})[]}
 */
export function namesAcross({ nodes, edges }, boxes, look) {
  if (!look.leastFont) return [];
  const ringed = nodes.filter(({ ring }) => ring).map(({ name }) => name);
  const own = ringed.length === 1 ? edges.filter(({ variable }) => variable === ringed[0]) : [];
  /** @type {(Box & {name: string})[]} */
  const placed = [];
  for (const name of [...ringed, ...own.map(({ check }) => check)]) {
    const { at, half } = /** @type {Box} */ (boxes.get(name));
    const box = { name, at, half: halfSize(signed(name), look.leastFont) };
    if (!nameWithin(name, half[0], look) && !covered(box, placed)) placed.push(box);
  }
  return placed;
}
