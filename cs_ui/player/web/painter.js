// Paints scatter traces as SVG over a Plotly figure's axes.
//
// Any update through Plotly recomputes every trace of the figure, about 3 ms each, and that
// was most of a step's time. So the traces that move are painted here, from the same
// specifications: lines, "toself" fills, markers and text, on linear axes; and images.

export const round = (value) => Math.round(value * 10) / 10;
const nth = (value, at) => (Array.isArray(value) ? value[at] : value);
const DASHES = { dot: [1.5, 2.5], dash: [4, 3] };
const CORNERS = {
  square: [[-1, -1], [1, -1], [1, 1], [-1, 1]],
  diamond: [[0, -1.3], [1.3, 0], [0, 1.3], [-1.3, 0]],
  "triangle-up": [[-1.15, 0.5], [1.15, 0.5], [0, -1]],
  "triangle-down": [[-1.15, -0.5], [1.15, -0.5], [0, 1]],
  "triangle-right": [[-0.5, -1.15], [-0.5, 1.15], [1, 0]],
};

/** From an axis's values to pixels, and the pixels it spans. */
export function axisScale(layout, id) {
  const { range, domain = [0, 1] } = layout[id.replace(/^(.)/, "$1axis")];
  const { l, r, t, b } = layout.margin;
  const [start, length] = id[0] === "x" ? [l, layout.width - l - r] : [layout.height - b, t + b - layout.height];
  const [from, to] = domain.map((share) => start + share * length);
  const place = (value) => round(from + ((value - range[0]) / (range[1] - range[0])) * (to - from));
  const value = (pixel) => range[0] + ((pixel - from) / (to - from)) * (range[1] - range[0]);
  return { place, value, low: Math.min(from, to), size: Math.abs(to - from) };
}

function pathThrough(points, ending) {
  let path = "";
  points.forEach((point, at) => {
    if (point) path += `${points[at - 1] ? "L" : "M"}${point}${points[at + 1] ? "" : ending}`;
  });
  return path;
}

function markerPath([x, y], marker, at) {
  const r = nth(marker.size, at) / 2;
  const corners = CORNERS[nth(marker.symbol, at)];
  if (!corners) return `M${x - r},${y}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0Z`;
  return `M${corners.map(([dx, dy]) => [round(x + dx * r), round(y + dy * r)]).join("L")}Z`;
}

function paintMarkers(points, marker) {
  const paths = new Map();
  points.forEach((point, at) => {
    if (!point) return;
    const { color = "none", width = 0 } = marker.line ?? {};
    const style = `fill="${nth(marker.color, at)}" stroke="${nth(color, at)}" stroke-width="${nth(width, at)}"`;
    paths.set(style, (paths.get(style) ?? "") + markerPath(point, marker, at));
  });
  return [...paths].map(([style, path]) => `<path ${style} d="${path}"/>`).join("");
}

/** Plotly's <b>, <sub> and <sup>; any other markup stays text. */
export function svgText(text) {
  const styles = { b: 'font-weight="700"', sub: 'baseline-shift="sub" font-size="75%"', sup: 'baseline-shift="super" font-size="75%"' };
  return String(text ?? "")
    .replaceAll("<", "&lt;")
    .replace(/&lt;(b|sub|sup)>(.*?)&lt;\/\1>/g, (_, tag, inner) => `<tspan ${styles[tag]}>${inner}</tspan>`);
}

function paintText(points, { text, textposition = "middle center", textfont: font, marker }, paper) {
  const labels = points.map((point, at) => {
    if (!point) return "";
    const [level, side] = nth(textposition, at).split(" ");
    const reach = marker ? nth(marker.size, at) / 1.6 + 1 : 0;
    const x = point[0] + ({ left: -reach, right: reach }[side] ?? 0);
    const y = point[1] + 0.34 * font.size + ({ top: -1, bottom: 1 }[level] ?? 0) * (reach + 0.45 * font.size);
    const anchor = { left: "end", right: "start" }[side] ?? "middle";
    return `<text x="${round(x)}" y="${round(y)}" text-anchor="${anchor}" fill="${nth(font.color, at)}">${svgText(nth(text, at))}</text>`;
  });
  const halo = font.shadow ? `stroke="${paper}" stroke-width="${font.size / 3}" stroke-linejoin="round" paint-order="stroke"` : "";
  return `<g font-size="${font.size}" font-weight="${font.weight ?? 400}" ${halo}>${labels.join("")}</g>`;
}

function paintTrace(trace, layout) {
  if (!trace.x.length) return "";
  const [across, up] = [trace.xaxis ?? "x", trace.yaxis ?? "y"].map((id) => axisScale(layout, id));
  const points = trace.x.map((x, at) => (x === null || (trace.y[at] ?? null) === null ? null : [across.place(x), up.place(trace.y[at])]));
  const spans = ({ low, size }, pixel) => pixel >= low - 1 && pixel <= low + size + 1;
  const inView = points.map((point) => (point && spans(across, point[0]) && spans(up, point[1]) ? point : null));
  let shapes = trace.fill ? `<path fill="${trace.fillcolor}" d="${pathThrough(points, "Z")}"/>` : "";
  if (trace.mode.includes("lines")) {
    const { color, width, dash } = trace.line;
    const dashes = DASHES[dash]?.map((length) => length * Math.max(width, 2)) ?? "none";
    shapes += `<path fill="none" stroke="${color}" stroke-width="${width}" stroke-dasharray="${dashes}" d="${pathThrough(points, "")}"/>`;
  }
  // A nested <svg> clips to the axes; markers and text may overhang them.
  const area = [across.low, up.low, across.size, up.size];
  let svg = shapes && `<svg x="${area[0]}" y="${area[1]}" width="${area[2]}" height="${area[3]}" viewBox="${area.join(" ")}">${shapes}</svg>`;
  if (trace.mode.includes("markers")) svg += paintMarkers(inView, trace.marker);
  if (trace.mode.includes("text")) svg += paintText(inView, trace, layout.paper_bgcolor);
  return svg;
}

/** An image is the largest square within its axes. Its element stays, so a step never blinks. */
function paintImage(group, { source }, layout) {
  const [across, up] = ["x", "y"].map((id) => axisScale(layout, id));
  const side = Math.min(across.size, up.size);
  if (!group.querySelector("image")) group.innerHTML = "<image/>";
  const [x, y] = [across, up].map(({ low, size }) => Math.round(low + (size - side) / 2));
  for (const [name, value] of Object.entries({ x, y, width: side, height: side, href: source })) {
    if (group.firstChild.getAttribute(name) !== String(value)) group.firstChild.setAttribute(name, value);
  }
}

export class Painter {
  constructor() {
    this.element = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    this.element.setAttribute("class", "sq-marks");
    this.painted = [];
  }

  /** Each trace has a group of its own, replaced only when its picture changes. */
  paint(traces, layout) {
    const { element } = this;
    if (element.children.length !== traces.length) {
      element.innerHTML = "<g></g>".repeat(traces.length);
      this.painted = [];
    }
    traces.forEach((trace, at) => {
      element.children[at].dataset.role = trace.meta;
      if (trace.type === "image") {
        this.painted[at] = null;
        return paintImage(element.children[at], trace, layout);
      }
      const svg = paintTrace(trace, layout);
      if (svg !== this.painted[at]) element.children[at].innerHTML = this.painted[at] = svg;
    });
  }
}
