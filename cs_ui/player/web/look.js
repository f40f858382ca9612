// The theme and the scale. Figures arrive in light colours, sized for a 1280×720 window.

import { el } from "./dom.js";

const SCALED = new Set(["size", "width", "standoff", "l", "r", "t", "b", "xshift", "yshift"]);

/** Streamlit's theme where there is one, else the system's. */
export function prefersDark(element) {
  const paper = getComputedStyle(element).getPropertyValue("--st-background-color").trim();
  if (!paper) return matchMedia("(prefers-color-scheme: dark)").matches;
  const canvas = el("canvas").getContext("2d");
  canvas.fillStyle = paper;
  return parseInt(canvas.fillStyle.slice(3, 5), 16) < 128;
}

export class Look {
  /** `weight` thickens lines beyond the scale, for a projector. */
  constructor(colours, isDark, scale, font, weight) {
    Object.assign(this, { colours, isDark, scale, font, weight });
    this.swaps = new Map(isDark ? Object.values(colours) : []);
  }

  paint(root) {
    for (const [name, [light, dark]] of Object.entries(this.colours)) {
      root.style.setProperty(`--sq-${name}`, this.isDark ? dark : light);
    }
    root.style.fontSize = `${14 * Math.max(this.scale, 1)}px`;
    root.style.colorScheme = this.isDark ? "dark" : "light";
  }

  /** A copy of part of a figure, in this theme and at this scale. */
  dress(value, name = "") {
    if (name === "x" || name === "y") return value;
    if (typeof value === "number") return SCALED.has(name) ? value * this.scale * (name === "width" ? this.weight : 1) : value;
    if (typeof value === "string") {
      if (name.endsWith("text")) return value;
      return value.replace(/#[0-9A-F]{6}/g, (colour) => this.swaps.get(colour) ?? colour);
    }
    if (Array.isArray(value)) return value.map((item) => this.dress(item, name));
    if (value?.constructor !== Object) return value;
    const entries = Object.entries(value);
    return Object.fromEntries(entries.map(([key, item]) => [key, this.dress(item, key.split(".").pop())]));
  }
}
