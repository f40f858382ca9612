// Where a drawing's labels go, in pixels, so that they cover neither nodes nor each other.

/** @typedef {[number, number]} Point */
/** @typedef {{at: Point, half: Point}} Box Its centre, and half its width and height. */

/** @type {Point[]} */
const WAYS = [0, 4, 2, 6, 1, 7, 3, 5].map((eighth) => {
  const angle = (eighth * Math.PI) / 4;
  return [Math.sin(angle), -Math.cos(angle)];
});

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param {Point} a @param {Point} b @param {number} share @returns {Point} */
export function between(a, b, share) {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

/** The direction from a to b. @param {Point} a @param {Point} b @returns {Point} */
export function heading(a, b) {
  const length = distance(a, b) || 1;
  return [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
}

/** Half the size of some text, estimated: measuring would cost a layout. @param {string} text @param {number} font @returns {Point} */
export function halfSize(text, font) {
  const wide = text.replace(/[^…∞]/g, "").length;
  return [(0.27 * text.length + 0.2 * wide) * font, 0.55 * font];
}

/** How far a box's edge is from its centre, along a direction. @param {Point} half @param {Point} way */
export function reach(half, way) {
  return Math.min(half[0] / Math.abs(way[0]), half[1] / Math.abs(way[1]));
}

/** The area of a box that others cover. @param {Box} box @param {Box[]} taken */
export function covered({ at, half }, taken) {
  let area = 0;
  for (const other of taken) {
    const wide = half[0] + other.half[0] - Math.abs(at[0] - other.at[0]);
    const tall = half[1] + other.half[1] - Math.abs(at[1] - other.at[1]);
    if (wide > 0 && tall > 0) area += wide * tall;
  }
  return area;
}

/**
 * A free place beside a node, on the side that its edges keep furthest from; or none.
 * @param {Box} node @param {Point[]} partners The far ends of its edges.
 * @param {Point} half @param {Box[]} others The other nodes, whose label it must not seem to be.
 * @param {Box[]} labels @param {Point} frame The picture's size.
 * @returns {Box | undefined}
 */
export function beside(node, partners, half, others, labels, frame) {
  const edges = partners.map((partner) => heading(node.at, partner));
  /** @param {Point} way */
  const nearness = (way) => Math.max(-0.3, ...edges.map((e) => e[0] * way[0] + e[1] * way[1]));
  /** @type {Point} */
  const both = [node.half[0] + half[0] + 1, node.half[1] + half[1] + 1];
  return [...WAYS]
    .sort((a, b) => nearness(a) - nearness(b))
    .map((way) => {
      // Round corners leave room to come closer on a slant.
      const far = reach(both, way) * (Math.abs(way[0] * way[1]) > 0.1 ? 0.9 : 1);
      const at = node.at.map((value, axis) => value + way[axis] * far);
      return { at: /** @type {Point} */ (at), half };
    })
    .filter(({ at }) => at.every((v, axis) => v >= half[axis] && v <= frame[axis] - half[axis]))
    .filter(({ at }) => others.every((other) => distance(at, other.at) > distance(at, node.at)))
    .find((box) => covered(box, others) + covered(box, labels) < 4);
}

/**
 * The place on an edge that is least covered and, among those, nearest the wanted share of its way.
 * @param {Box} start @param {Box} end @param {Point} half @param {Box[]} taken
 * @param {number} wanted @param {number} lead Room to leave before the end, for an arrowhead.
 * @returns {Box & {isFree: boolean}}
 */
export function along(start, end, half, taken, wanted, lead) {
  const length = distance(start.at, end.at) || 1;
  const own = reach(half, heading(start.at, end.at));
  const [least, most] = [(start.half[0] + own) / length, 1 - (end.half[0] + own + lead) / length];
  let best = { at: start.at, cost: Infinity };
  for (let turn = 0; turn < 17 && best.cost; turn++) {
    const tried = wanted + 0.07 * Math.ceil(turn / 2) * (-1) ** turn;
    const share = least < most ? Math.max(least, Math.min(tried, most)) : 0.5;
    const at = between(start.at, end.at, share);
    const cost = covered({ at, half }, taken);
    if (cost < best.cost) best = { at, cost };
  }
  return { at: best.at, half, isFree: best.cost < half[0] * half[1] * 0.1 };
}

/**
 * The largest radius at which these nodes touch none of the others.
 * @param {Point[]} own @param {Point[]} all
 */
export function roomFor(own, all) {
  let nearest = Infinity;
  for (const a of own)
    for (const b of all) if (a !== b) nearest = Math.min(nearest, distance(a, b));
  return 0.46 * nearest;
}
