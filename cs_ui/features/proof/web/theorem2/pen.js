// Marks for a picture of a given size, as SVG. A tree repeats its variables, so it is no graph;
// but its nodes are the shared drawing's.

import { nodeSvg, round } from "../../../../player/web/graph/shapes.js";
import { escapeText } from "../../../../player/web/names.js";

/** @typedef {import("../../../../player/web/graph/placing.js").Point} Point */

/** Attributes that make a mark set an entry of its figure's state. With a label, it takes the keyboard.
 * @param {string} action @param {number} value @param {string} [label] */
export function control(action, value, label) {
  const keyboard = label ? ` role="button" tabindex="0" aria-label="${label}"` : "";
  return `data-action="${action}" data-argument="${value}"${keyboard}`;
}

/** The middles of equal parts of a span. @param {number} count @param {number} from @param {number} to */
export const spread = (count, from, to) =>
  Array.from({ length: count }, (_, at) => from + ((at + 0.5) * (to - from)) / count);

/** @param {boolean} isHead */
export const toneOf = (isHead) => (isHead ? "lower" : "ink");

export class Pen {
  /** @param {number} width @param {number} height @param {import("../../../../player/web/look.js").Look} look */
  constructor(width, height, look) {
    this.width = width;
    this.height = height;
    this.look = look;
    this.font = Math.max(look.leastFont, 14.5 * look.scale);
    /** Of a node that has room. */
    this.radius = 1.25 * this.font;
  }

  /** Roughly. @param {string} text */
  widthOf(text) {
    return 0.5 * this.font * text.length;
  }

  /** A node's whole name, for a label or a title. @param {string} name @param {string} [sign] */
  spoken(name, sign) {
    return escapeText(this.look.names.spoken(name, sign));
  }

  /** @param {Point} at @param {string} text @param {string} [tone] @param {string} [anchor] */
  text([x, y], text, tone = "ink", anchor = "middle") {
    const { font, look } = this;
    const half = anchor === "middle" ? this.widthOf(text) / 2 : 0;
    const within = Math.max(half, Math.min(x, this.width - half));
    const halo = `stroke="${look.colour("paper")}" stroke-width="${round(font / 4)}" stroke-linejoin="round" paint-order="stroke"`;
    const style = `font-size="${round(font)}" text-anchor="${anchor}" fill="${look.colour(tone)}"`;
    const small = round(Math.max(look.leastFont, 0.82 * font));
    const drop = round(0.2 * font);
    const indexed = escapeText(text).replace(
      /^x(\d+)(.*)/,
      `x<tspan dy="${drop}" font-size="${small}">$1</tspan><tspan dy="${-drop}">$2</tspan>`,
    );
    return `<text x="${round(within)}" y="${round(y + 0.34 * font)}" ${style} ${halo}>${indexed}</text>`;
  }

  /** @param {Point[]} points @param {string} [tone] @param {number} [width] @param {string} [more] Attributes. */
  line(points, tone = "edge", width = 1.2, more = "") {
    const { look } = this;
    const stroke = `stroke="${look.colour(tone)}" stroke-width="${round(width * look.scale)}"`;
    return `<path d="M${points.map((at) => at.map(round)).join("L")}" fill="none" ${stroke} ${more}/>`;
  }

  /** A level across the picture. @param {number} y @param {number} from @param {number} to @param {string} tone */
  level(y, from, to, tone) {
    const ends = /** @type {Point[]} */ ([from, to].map((x) => [x, y]));
    return this.line(ends, tone, 2, `stroke-dasharray="${round(this.font / 2.5)}"`);
  }

  /** @param {Point} corner @param {Point} size @param {string} fill @param {string} [outline] @param {string} [more] */
  box([x, y], [width, height], fill, outline = "paper", more = "") {
    const { look } = this;
    const place = `x="${round(x)}" y="${round(y)}" width="${round(Math.max(width, 0))}" height="${round(Math.max(height, 0))}"`;
    const stroke = Math.min(width, height) < 3 ? "none" : look.colour(outline);
    return `<rect ${place} fill="${look.colour(fill)}" stroke="${stroke}" ${more}/>`;
  }

  /** @param {string} name "v3" or "c7". @param {Point} at @param {string} tone @param {number} [r] @param {string} [more] */
  node(name, at, tone, r = this.radius, more = "") {
    // The back row's lettering keeps the x or # of a long name, which would otherwise read as a value.
    const isLong = (this.look.names.number(name) ?? "").length > 2 && r > 0.9 * this.font;
    const look = Object.create(this.look, { leastFont: { value: this.look.leastFont || +isLong } });
    const inner = nodeSvg({ name, tone, home: at }, r, look);
    return `<g data-about="${name}" text-anchor="middle" transform="translate(${at.map(round)})" ${more}>${inner}</g>`;
  }

  /** A plain disc. @param {Point} at @param {number} r @param {string} fill @param {string} [outline] @param {string} [more] */
  disc([x, y], r, fill, outline = fill, more = "") {
    const colours = `fill="${this.look.colour(fill)}" stroke="${this.look.colour(outline)}"`;
    return `<circle cx="${round(x)}" cy="${round(y)}" r="${round(r)}" ${colours} ${more}/>`;
  }
}
