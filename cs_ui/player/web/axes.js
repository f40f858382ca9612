// A sketch of a figure's axes, which stands in until Plotly has started. Linear axes only.

import { axisScale, svgText } from "./painter.js";

/**
 * @typedef {object} Axis
 * @property {number[]} range
 * @property {boolean} [visible]
 * @property {boolean} [showgrid]
 * @property {boolean} [showticklabels]
 * @property {number} [dtick]
 * @property {number[]} [tickvals]
 * @property {string[]} [ticktext]
 * @property {string} [anchor]
 * @property {string} gridcolor
 * @property {{size: number, color: string}} tickfont
 * @property {{text: string, font: {size: number}}} title
 */

/** Round values, about five of them. @param {Axis} axis */
export function tickValues({ range, dtick, tickvals }) {
  const [low, high] = [Math.min(...range), Math.max(...range)];
  if (tickvals) return tickvals;
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const stride = dtick ?? power * ([1, 2, 5].find((f) => (high - low) / (power * f) <= 6) ?? 10);
  const first = Math.ceil(low / stride);
  const count = Math.floor(high / stride) - first + 1;
  return Array.from({ length: count }, (_, at) => Number(((first + at) * stride).toPrecision(12)));
}

/** @param {Record<string, Axis>} layout */
export function sketchAxes(layout) {
  const names = Object.keys(layout).filter((name) => /^[xy]axis/.test(name));
  return names.map((name) => sketchAxis(layout, name)).join("");
}

/** @param {Record<string, Axis>} layout @param {string} name */
function sketchAxis(layout, name) {
  const axis = layout[name];
  if (axis.visible === false) return "";
  const isUpright = name[0] === "y";
  const own = axisScale(layout, name.replace("axis", ""));
  const across = axisScale(layout, axis.anchor ?? (isUpright ? "x" : "y"));
  const { size, color } = axis.tickfont;
  const foot = across.low + across.size;
  const values = axis.showticklabels === false ? [] : tickValues(axis);
  const labels = values.map((value, at) => axis.ticktext?.[at] ?? String(value));
  const ticks = values.map((value, at) => {
    const [place, text] = [own.place(value), svgText(labels[at])];
    if (!isUpright) return `<text x="${place}" y="${foot + size + 1}">${text}</text>`;
    const line = `<path d="M${across.low},${place}h${across.size}" stroke="${axis.gridcolor}"/>`;
    const label = `<text x="${across.low - 1}" y="${place + 0.35 * size}" text-anchor="end">${text}</text>`;
    return (axis.showgrid === false ? "" : line) + label;
  });
  const widest = Math.max(
    0,
    ...labels.map((text) => String(text).replace(/<.*?>|&#\d+/g, "").length),
  );
  const middle = own.low + own.size / 2;
  const where = isUpright
    ? `translate(${across.low - (0.5 * widest + 0.7) * size},${middle}) rotate(-90)`
    : `translate(${middle},${foot + 2.6 * size})`;
  const title = `<text transform="${where}" font-size="${axis.title.font.size}">${svgText(axis.title.text)}</text>`;
  return `<g font-size="${size}" fill="${color}" text-anchor="middle">${ticks.join("")}${title}</g>`;
}
