// Refits a figure's layout to labels that may not shrink.

import { axisScale } from "./painter.js";

/** @typedef {import("./axes.js").Axis & {type?: string, nticks?: number, tickangle?: number, ticklabelstandoff?: number}} Axis */

/** In ems: from one label to the next above it, and between two side by side. */
const [LINE, GAP] = [1.1, 0.6];
const DIGIT = 0.52;

/**
 * @param {Record<string, any>} layout Dressed, and with its size.
 * @param {{bands: unknown, graph: unknown}} figure @param {import("./look.js").Look} look
 */
export function makeRoom(layout, { bands, graph }, look) {
  const { margin, font, height } = layout;
  if (bands) {
    // The strip of names under the envelopes.
    const share = Math.max(layout.yaxis.domain[0], (1.35 * font.size) / height);
    [layout.yaxis.domain[0], layout.yaxis2.domain[1]] = [share, share];
    margin.t = Math.max(margin.t, 0.4 * font.size);
  }
  // Room for a caption under a ringed node, clear of the messages that reach it from above.
  if (graph) margin.b = Math.max(margin.b, 37 * look.scale);
  // The nodes' names need the width more than the outermost captions do.
  if (graph && look.isCramped && !layout.annotations.length) margin.l = margin.r = 1.4 * font.size;
  thinTicks(layout);
}

/** Leaves each axis only the ticks whose labels it has room for. @param {Record<string, Axis>} layout With its size. */
function thinTicks(layout) {
  for (const [name, axis] of Object.entries(layout)) {
    if (!/^[xy]axis/.test(name) || axis.visible === false) continue;
    const { place, size } = axisScale(layout, name.replace("axis", ""));
    /** @param {unknown} label */
    const room = (label) => {
      const letters = String(label).replace(/<.*?>|&#\d+/g, "").length;
      return axis.tickfont.size * (name[0] === "y" ? LINE : DIGIT * letters + GAP);
    };
    const widest = room(axis.type === "log" ? "1000" : Math.round(Math.max(...axis.range)));
    axis.tickangle = 0;
    // Clear of the other axis's first label.
    if (name[0] === "y") axis.ticklabelstandoff = Math.round(axis.tickfont.size / 4);
    if (axis.tickvals)
      keepApart(axis, axis.type === "log" ? (v) => place(Math.log10(v)) : place, room);
    else if (axis.dtick) {
      const pitch = (size * axis.dtick) / Math.abs(axis.range[1] - axis.range[0]);
      const factor = Math.ceil(widest / pitch);
      axis.dtick *= factor === 3 && axis.dtick === 1 ? 4 : factor;
    } else axis.nticks = Math.max(2, Math.min(Math.floor(size / (1.6 * widest)), 7));
  }
}

/** Keeps the first and the last, which are often 0 and ∞.
 * @param {Axis} axis @param {(value: number) => number} place @param {(label: unknown) => number} room */
function keepApart(axis, place, room) {
  const ticks = (axis.tickvals ?? []).map((value, at) => {
    const label = axis.ticktext?.[at] ?? String(value);
    return { value, label, at: place(value), half: room(label) / 2 };
  });
  const kept = ticks.splice(-1);
  for (const tick of ticks) {
    if (kept.every(({ at, half }) => Math.abs(at - tick.at) >= half + tick.half)) kept.push(tick);
  }
  kept.push(...kept.splice(0, 1));
  axis.tickvals = kept.map(({ value }) => value);
  axis.ticktext &&= kept.map(({ label }) => label);
}
