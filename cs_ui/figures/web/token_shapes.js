// Checks as cups with tokens in them, as SVG. A token that is alone in its check is green.

import { range, total } from "../../player/web/engine.js";
import { round, wordWithin } from "../../player/web/graph/shapes.js";
import { escapeText } from "../../player/web/names.js";

/** @typedef {import("../../player/web/look.js").Look} Look */
/** @typedef {import("../../player/web/graph/placing.js").Point} Point */
/** @typedef {{left: number, top: number, width: number, height: number}} Box */

const WIDEST_CUP = 80;
const LEAST_RADIUS = 2.5;
const LEAST_LABEL = 9;

/** The size of a figure's own text. @param {Look} look */
export const fontOf = (look) => Math.max(14 * Math.max(look.scale, 1), look.leastFont);

/** @param {string} text @param {Point} at Its middle, or the end that `anchor` names. @param {Look} look */
export function textSvg(text, [x, y], look, tone = "ink", anchor = "middle", font = fontOf(look)) {
  const style = `font-size="${round(font)}" fill="${look.colour(tone)}" text-anchor="${anchor}"`;
  const halo = `stroke="${look.colour("paper")}" stroke-width="${round(font / 4)}" paint-order="stroke"`;
  return `<text x="${round(x)}" y="${round(y + 0.34 * font)}" ${style} ${tone === "paper" ? "" : halo}>${text}</text>`;
}

/** @param {Box} box @param {string} fill @param {string} outline @param {Look} look */
export function boxSvg({ left, top, width, height }, fill, outline, look, corner = 2, more = "") {
  const place = `x="${round(left)}" y="${round(top)}" width="${round(width)}" height="${round(height)}"`;
  const line = round(Math.min(1.3 * look.scale * look.weight, width / 8));
  const style = `fill="${look.colour(fill)}" stroke="${look.colour(outline)}" stroke-width="${line}"`;
  return `<rect ${place} rx="${round(corner)}" ${style} ${more}/>`;
}

/** @param {number} load */
export const toneOf = (load) => (load === 1 ? "settled" : "selected");

/** A row of cups, in the middle of a box. */
export class Cups {
  /** Those of the longest label, so that all are written alike. */
  digits = 1;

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
  cupSvg(cup, load, hasLone = load === 1, isVariable = false) {
    const { pitch, top, height, look } = this;
    const box = { left: this.left + (cup + 0.06) * pitch, top, width: 0.88 * pitch, height };
    if (!load) return boxSvg(box, "alarm-tint", "alarm", look, 2, 'stroke-dasharray="5 4"');
    const [fill, outline] = hasLone ? ["settled-tint", "settled"] : ["panel", "muted"];
    return boxSvg(box, fill, outline, look, isVariable ? box.width / 2 : 2);
  }

  /** @param {string[]} variables Those whose tokens will be labelled. */
  expect(variables) {
    this.digits = Math.max(...variables.map((name) => this.look.names.number(name)?.length ?? 1));
  }

  /** @param {Point} at @param {string} tone @param {string} [variable] Its owner, as "v3". */
  tokenSvg(at, tone, variable = "", attributes = "") {
    const disc = `<circle r="${round(this.radius)}" fill="${this.look.colour(tone)}"/>`;
    return `<g transform="translate(${at.map(round)})" ${attributes}>${disc}${variable && this.labelSvg(variable)}</g>`;
  }

  /** One that cannot be read is left out. @param {string} variable */
  labelSvg(variable) {
    const { radius, look } = this;
    const label = look.names.number(variable);
    if (!label) {
      const word = wordWithin(variable, 1.8 * radius, Math.min(fontOf(look), radius), look);
      const title = `<title>${escapeText(look.names.spoken(variable))}</title>`;
      return (
        title +
        (word ? textSvg(escapeText(word.text), [0, 0], look, "paper", "middle", word.font) : "")
      );
    }
    /** @param {number} letters */
    const fitting = (letters) =>
      Math.min(1.2 * fontOf(look), (3 * radius) / Math.max(letters, 2.4));
    const least = Math.max(LEAST_LABEL, look.leastFont);
    // A bare number could read as a value, so it has its letter where there is room.
    const hasLetter = 0.85 * fitting(this.digits + 1) >= least;
    const font = fitting(this.digits + Number(hasLetter));
    const name = hasLetter ? `x<tspan dy="0.2em" font-size="85%">${label}</tspan>` : label;
    const middle = /** @type {Point} */ ([0, hasLetter ? -0.17 * font : 0]);
    return font >= least ? textSvg(name, middle, look, "paper", "middle", font) : "";
  }
}

/**
 * Cups in the order given, with nameless tokens. Where those would be too small to see, each run
 * of like cups is one block: as wide as they are many, and as tall as they are full.
 * @param {import("./token_counts.js").Loads} loads @param {Box} box @param {Look} look
 * @param {{tallest?: number, isByVariable?: boolean}} [options]
 * @returns {Box & {svg: string}}
 */
export function loadsPicture(loads, box, look, options = {}) {
  const { tallest = Math.max(...loads.map(([load]) => load)), isByVariable } = options;
  const runs = loads.map(([load, count, alone = Number(load === 1)]) => ({ load, count, alone }));
  const all = total(runs.map(({ count }) => count));
  const middle = box.left + box.width / 2;
  if (!all) return { ...box, svg: textSvg("No tokens", [middle, box.top + box.height / 2], look) };
  /** @param {number} level @param {number} alone */
  const tone = (level, alone) => (level < alone ? "settled" : "selected");
  const cups = new Cups(all, tallest, box, look);
  if (cups.isLegible) {
    const each = runs.flatMap((run) => range(run.count).map(() => run));
    const parts = each.flatMap(({ load, alone }, cup) => [
      cups.cupSvg(cup, load, alone > 0, isByVariable),
      ...range(load).map((level) => cups.tokenSvg(cups.at(cup, level), tone(level, alone))),
    ]);
    return { ...cups, svg: parts.join("") };
  }
  const line = 1.5 * fontOf(look);
  const rise = Math.min(0.6 * WIDEST_CUP * look.scale, (box.height - line) / tallest);
  const height = rise * tallest + line;
  const top = box.top + (box.height - height) / 2;
  const floor = top + rise * tallest;
  const scale = `To scale: ${all.toLocaleString("en")} ${isByVariable ? "variables" : "checks"}, side by side`;
  let [left, svg] = [box.left, textSvg(scale, [middle, floor + 0.6 * line], look, "muted")];
  for (const { load, count, alone } of runs) {
    const width = (box.width * count) / all;
    const levels = rise > 2 * LEAST_RADIUS ? range(load + 1) : [0, alone, load];
    for (const [at, level] of levels.slice(0, -1).entries()) {
      const [upper, lower] = [levels[at + 1], level].map((each) => floor - each * rise);
      const block = { left, top: upper, width: Math.max(width, 1), height: lower - upper };
      svg += boxSvg(block, tone(level, alone), "paper", look, 0);
    }
    left += width;
  }
  return { ...box, top, height, svg };
}
