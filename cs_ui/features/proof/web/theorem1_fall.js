// The size of W after each iteration, as bars; and beside them, a geometric fall.

import { Sketch } from "../../../figures/web/sketch.js";
import { boxSvg, fontOf, textSvg } from "../../../figures/web/token_shapes.js";
import { range } from "../../../player/web/engine.js";
import { round } from "../../../player/web/graph/shapes.js";
import { formatNumber } from "../../../player/web/numerals.js";

/** @typedef {import("../../../player/web/look.js").Look} Look */

/** Bars on an axis of iterations. Numbers are thinned to those that fit. */
export class Bars {
  /** @param {number[]} sizes @param {number} slots @param {number} width @param {number} height @param {Look} look */
  constructor(sizes, slots, width, height, look) {
    this.sizes = sizes;
    this.slots = slots;
    this.look = look;
    this.font = fontOf(look);
    this.pitch = Math.min((width - 3 * this.font) / slots, 110 * look.scale);
    this.left = (width - this.pitch * slots) / 2;
    this.floor = height - 2.9 * this.font;
  }

  /** @param {number} t */
  x(t) {
    return this.left + (t + 0.5) * this.pitch;
  }

  /** @param {number} size */
  y(size) {
    return this.floor - ((this.floor - 1.8 * this.font) * size) / this.sizes[0];
  }

  /** @param {(t: number) => boolean} isSolid @param {string} [curve] SVG, to go under the numbers. */
  svg(isSolid, curve = "") {
    const { sizes, slots, look, font, pitch, floor } = this;
    /** @param {number} value The longest to be written. */
    const stride = (value) => Math.ceil(((0.55 * formatNumber(value).length + 0.6) * font) / pitch);
    const bars = sizes.map((size, t) => {
      const [left, top] = [this.x(t) - 0.36 * pitch, this.y(size)];
      const box = { left, top, width: 0.72 * pitch, height: floor - top };
      return boxSvg(box, isSolid(t) ? "lower" : "lower-tint", "lower", look);
    });
    const isSparse = stride(sizes[0]) > 1;
    const values = sizes.flatMap((size, t) => {
      if (isSparse && t && t < sizes.length - 1) return [];
      return textSvg(formatNumber(size), [this.x(t), this.y(size) - 0.9 * font], look, "lower");
    });
    const ticks = range(slots)
      .filter((t) => t % stride(slots) === 0)
      .map((t) => textSvg(String(t), [this.x(t), floor + 0.9 * font], look, "muted"));
    const name = textSvg(
      "iterations done",
      [this.x((slots - 1) / 2), floor + 2.1 * font],
      look,
      "muted",
    );
    const axis = `<path d="M${round(this.left)},${round(floor)}h${round(pitch * slots)}" stroke="${look.colour("edge")}"/>`;
    return [axis, ...bars, curve, ...values, ...ticks, name].join("");
  }
}

/** @param {HTMLElement} element @param {{sizes: number[], curve: number[], tone: string}} fall @returns {import("../../../player/web/live_view.js").Draw} */
export default function create(element, { sizes, curve, tone }) {
  const sketch = new Sketch(`The size of W: ${sizes.join(", ")}`, (width, height, look) => {
    const bars = new Bars(sizes, curve.length, width, height, look);
    const points = curve.map((size, t) => [bars.x(t), bars.y(size)].map(round));
    const stroke = `stroke="${look.colour(tone)}" stroke-width="${round(2 * look.scale * look.weight)}"`;
    const r = round(Math.min(5 * look.scale, 0.25 * bars.pitch));
    const dots = points.map(
      ([x, y]) => `<circle cx="${x}" cy="${y}" r="${r}" fill="${look.colour("paper")}" ${stroke}/>`,
    );
    const one = bars.y(1);
    const level = `<path d="M${round(bars.left)},${round(one)}h${round(bars.pitch * curve.length)}" stroke="${look.colour("muted")}" stroke-dasharray="3 4"/>`;
    const isOneSeen = bars.floor - one > 0.6 * bars.font;
    const mark = level + textSvg("1", [bars.left - 0.6 * bars.font, one], look, "muted");
    const line = `<path d="M${points.join("L")}" fill="none" ${stroke}/>`;
    return (isOneSeen ? mark : "") + bars.svg(() => false, line + dots.join(""));
  });
  element.append(sketch.element);
  return (_, look) => sketch.draw(look);
}
