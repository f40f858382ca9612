// A node may be too small for its name: for the back row, or because the user's names are long.

import { ems } from "../shortening.js";
import { covered, halfSize } from "./placing.js";
import { acrossFont, nameWithin, signed } from "./shapes.js";

/** @typedef {import("./placing.js").Box} Box */

/**
 * Names to write across their nodes. Ringed nodes come first, with the checks of a lone ringed
 * variable. Any other must keep off its neighbours, and be more than a number.
 * @param {import("./drawing.js").Scene} scene @param {Map<string, Box>} boxes
 * @param {import("./drawing.js").Frame} frame
 * @returns {(Box & {name: string})[]}
 */
export function namesAcross({ nodes, edges }, boxes, { look, size }) {
  const ringed = nodes.filter(({ ring }) => ring).map(({ name }) => name);
  const own = ringed.length === 1 ? edges.filter(({ variable }) => variable === ringed[0]) : [];
  const first = new Set([...ringed, ...own.map(({ check }) => check)]);
  const font = acrossFont(look);
  /** @type {(Box & {name: string})[]} */
  const placed = [];
  for (const name of new Set([...first, ...boxes.keys()])) {
    const node = /** @type {Box} */ (boxes.get(name));
    const isWord = !look.names.number(name);
    const matters = isWord || (look.leastFont && first.has(name));
    if (!matters || nameWithin(name, node.half[0], look)) continue;
    const [half, at] = [halfSize(signed(name, look), font), [...node.at]];
    if (isWord) {
      half[0] = (ems(signed(name, look)) / 2 + 0.15) * font;
      at[0] = Math.max(half[0], Math.min(at[0], size[0] - half[0]));
    }
    const box = /** @type {Box & {name: string}} */ ({ name, at, half });
    const others = first.has(name) ? [] : [...boxes.values()].filter((other) => other !== node);
    if (!covered(box, [...placed, ...others])) placed.push(box);
  }
  return placed;
}
