// Which nodes are worth a caption, and what it says.

import { nameWithin, signed } from "./shapes.js";

/** @typedef {import("./shapes.js").Node} Node */

const LEAST_RADIUS = 7;

/**
 * For the back row, a node may be too small for its name. If it is ringed, or is a check of a
 * ringed variable, its caption names it. The other small nodes then go without.
 * @param {Node[]} nodes @param {import("./shapes.js").Edge[]} edges
 * @param {Record<string, number>} radii @param {import("./shapes.js").Look} look
 * @returns {Node[]}
 */
export function withCaptions(nodes, edges, radii, look) {
  const r = Math.min(radii.v, radii.c);
  if (!look.leastFont) return r < LEAST_RADIUS ? [] : nodes;
  const ringed = new Set(nodes.filter(({ ring }) => ring).map(({ name }) => name));
  const near = new Set(edges.filter(({ variable }) => ringed.has(variable)).map((e) => e.check));
  return nodes.map((node) => {
    const { name, caption } = node;
    if (nameWithin(name, radii[name[0]], look)) return node;
    if (ringed.has(name) || (ringed.size === 1 && near.has(name))) {
      return { ...node, caption: caption ? `${signed(name)}: ${caption}` : signed(name) };
    }
    return radii[name[0]] < look.leastFont / 2 ? { ...node, caption: undefined } : node;
  });
}
