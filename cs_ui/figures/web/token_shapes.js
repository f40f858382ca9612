// Checks as cups with tokens in them, as SVG. A token that is alone in its check is green.

import { range, total } from "../../player/web/engine.js";
import { round } from "../../player/web/graph/shapes.js";

/** @typedef {import("../../player/web/look.js").Look} Look */
/** @typedef {import("../../player/web/graph/placing.js").Point} Point */
/** @typedef {{left: number, top: number, width: number, height: number}} Box */

const WIDEST_CUP = 64;
const LEAST_RADIUS = 2.5;
const LEAST_LABEL = 9;

/** The size of a figure's own text. @param {Look} look */
export const fontOf = (look) => Math.max(14 * Math.max(look.scale, 1), look.leastFont);

/** @param {string} text @param {Point} at Its middle, or the end that `anchor` names. @param {Look} look */
export function textSvg(text, [x, y], look, tone = "ink", anchor = "middle", font = fontOf(look)) {
  const style = `font-size="${round(font)}" fill="${look.colour(tone)}" text-anchor="${anchor}"`;
  return `<text x="${round(x)}" y="${round(y + 0.34 * font)}" ${style}>${text}</text>`;
}

/** @param {Box} box @param {string} fill @param {string} outline @param {Look} look */
export function boxSvg({ left, top, width, height }, fill, outline, look, more = "") {
  const place = `x="${round(left)}" y="${round(top)}" width="${round(width)}" height="${round(height)}"`;
  const line = round(Math.min(1.3 * look.scale * look.weight, width / 8));
  const style = `fill="${look.colour(fill)}" stroke="${look.colour(outline)}" stroke-width="${line}"`;
  return `<rect ${place} rx="2" ${style} ${more}/>`;
}

/** @param {number} load */
export const toneOf = (load) => (load === 1 ? "settled" : "selected");

/** A row of cups, in the middle of a box. */
export class Cups {
  /** @param {number} count @param {number} tallest In tokens. @param {Box} box @param {Look} look */
  constructor(count, tallest, box, look) {
    this.look = look;
    this.pitch = Math.min(WIDEST_CUP * look.scale, box.width / count);
    this.rise = Math.min(0.8 * this.pitch, box.height / (tallest + 0.2));
    this.radius = 0.45 * this.rise;
    this.width = this.pitch * count;
    this.height = this.rise * (tallest + 0.2);
    this.left = box.left + (box.width - this.width) / 2;
    this.top = box.top + (box.height - this.height) / 2;
  }

  get isLegible() {
    return this.radius >= LEAST_RADIUS;
  }

  /** @param {number} cup @param {number} level @returns {Point} */
  at(cup, level) {
    const y = this.top + this.height - (level + 0.6) * this.rise;
    return [this.left + (cup + 0.5) * this.pitch, y];
  }

  /** @param {number} cup @param {number} load */
  cupSvg(cup, load) {
    const { pitch, top, height, look } = this;
    const box = { left: this.left + (cup + 0.06) * pitch, top, width: 0.88 * pitch, height };
    if (!load) return boxSvg(box, "alarm-tint", "alarm", look, 'stroke-dasharray="5 4"');
    if (load === 1) return boxSvg(box, "settled-tint", "settled", look);
    return boxSvg(box, "panel", "muted", look);
  }

  /** A label that cannot be read is left out. @param {Point} at @param {string} tone @param {string} [label] Its variable's number. */
  tokenSvg(at, tone, label = "", attributes = "") {
    const { radius, look } = this;
    /** @param {number} letters */
    const fitting = (letters) =>
      Math.min(1.2 * fontOf(look), (3 * radius) / Math.max(letters, 2.4));
    const least = Math.max(LEAST_LABEL, look.leastFont);
    // A bare number could read as a value, so it has its letter where there is room.
    const hasLetter = 0.85 * fitting(label.length + 1) >= least;
    const font = fitting(label.length + Number(hasLetter));
    const name = hasLetter ? `x<tspan dy="0.2em" font-size="85%">${label}</tspan>` : label;
    const middle = /** @type {Point} */ ([0, hasLetter ? -0.17 * font : 0]);
    const text = label && font >= least ? textSvg(name, middle, look, "paper", "middle", font) : "";
    const disc = `<circle r="${round(radius)}" fill="${look.colour(tone)}"/>`;
    return `<g transform="translate(${at.map(round)})" ${attributes}>${disc}${text}</g>`;
  }
}

/**
 * Checks in the order given, with nameless tokens. Where those would be too small to see, each
 * run of like checks is one block: as wide as they are many, and a layer for each token.
 * @param {import("./token_counts.js").Loads} loads @param {Box} box @param {Look} look
 * @returns {Box & {svg: string, isToScale: boolean}}
 */
export function loadsPicture(loads, box, look, tallest = Math.max(...loads.map(([load]) => load))) {
  const checks = total(loads.map(([, count]) => count));
  const cups = new Cups(checks, tallest, box, look);
  if (cups.isLegible) {
    const each = loads.flatMap(([load, count]) => range(count).map(() => load));
    const parts = each.flatMap((load, cup) => [
      cups.cupSvg(cup, load),
      ...range(load).map((level) => cups.tokenSvg(cups.at(cup, level), toneOf(load))),
    ]);
    return { ...cups, svg: parts.join(""), isToScale: false };
  }
  const rise = Math.min(0.8 * WIDEST_CUP * look.scale, box.height / tallest);
  const [top, bottom] = [-1, 1].map((way) => box.top + (box.height + way * rise * tallest) / 2);
  let [left, svg] = [box.left, ""];
  for (const [load, count] of loads) {
    const width = Math.max((box.width * count) / checks, 1);
    const layers = rise > 2 * LEAST_RADIUS ? load : 1;
    const height = (rise * load) / layers;
    for (const layer of range(layers)) {
      const block = { left, top: bottom - (layer + 1) * height, width, height };
      svg += boxSvg(block, toneOf(load), "paper", look);
    }
    left += (box.width * count) / checks;
  }
  return { ...box, top, height: bottom - top, svg, isToScale: true };
}
