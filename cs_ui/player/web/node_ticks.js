// Writes names on the axes whose ticks are nodes (names.py), as many as there is room for.

import { escapeText, USUAL_ROOM } from "./names.js";
import { axisScale } from "./painter.js";
import { isNode } from "./run.js";

/** In ems: from one label to the next above it, and between two side by side. */
const [LINE, GAP] = [1, 0.9];
/** Letters reach lower than digits. */
const DESCENT = 0.4;
/** The width that a figure leaves for an index, and the share of its own that names may take. */
const [INDEX_EMS, MOST_SHARE] = [1.3, 0.11];

/** @param {Record<string, any>} layout */
export const nodeAxes = (layout) =>
  Object.keys(layout).filter(
    (name) => /^[xy]axis/.test(name) && isNode(layout[name].ticktext?.[0]),
  );

/** @param {Record<string, any>} layout Dressed, zoomed and with its size. @param {import("./names.js").Names} names */
export function nameTicks(layout, names) {
  const { margin } = layout;
  // Upright axes come first, since they take room from the others.
  for (const name of nodeAxes(layout).sort().reverse()) {
    /** @type {Required<import("./axes.js").Axis>} */
    const axis = layout[name];
    const font = axis.tickfont.size;
    const isUpright = name[0] === "y";
    const room = isUpright ? (MOST_SHARE * layout.width) / font : USUAL_ROOM;
    const { widest } = names.tag(axis.ticktext[0], room);
    if (isUpright) {
      const extra = Math.max(widest - INDEX_EMS, 0) * font;
      if (axis.anchor === "x2")
        layout.xaxis2.domain[0] += extra / (layout.width - margin.l - margin.r);
      else margin.l += extra;
    } else margin.b += DESCENT * font;
    const { place, low, size } = axisScale(layout, name.replace("axis", ""));
    const pitch = font * (isUpright ? LINE : widest + GAP);
    const end = isUpright ? low + size : Math.min(low + size, layout.width - (font * widest) / 2);
    let last = -Infinity;
    const kept = [...axis.tickvals.keys()].filter((at) => {
      const pixel = place(axis.tickvals[at]);
      const fits = pixel >= low && pixel <= end && Math.abs(pixel - last) >= pitch;
      if (fits) last = pixel;
      return fits;
    });
    Object.assign(axis, {
      tickangle: 0,
      tickvals: kept.map((at) => axis.tickvals[at]),
      ticktext: kept.map((at) => escapeText(names.tag(axis.ticktext[at], room).text)),
    });
  }
}
