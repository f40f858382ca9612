// How a graph's parts look, as SVG. Colours are written in, so that an exported picture has them.

import { escapeText } from "../names.js";

/** @typedef {import("./placing.js").Point} Point */
/** @typedef {import("../names.js").Names} Names */
/** @typedef {{scale: number, weight: number, leastFont: number, names: Names, colour(name: string): string}} Look */

/**
 * @typedef {object} Node
 * @property {string} name "v3" or "c7".
 * @property {Point} home Its place in the layout, in [−1, 1]².
 * @property {Point} [moved] Where it was dragged to.
 * @property {string} tone One of TONES.
 * @property {string} [caption]
 * @property {string[]} [badges] The bounds that are loose: "upper", "lower".
 * @property {string} [ring] The colour of a ring round it.
 */
/**
 * @typedef {object} Edge
 * @property {string} variable
 * @property {string} check
 * @property {string} [tone] A colour, which also makes it bold.
 * @property {boolean} [isDashed]
 */

/** Each tone's fill and outline. @type {Record<string, string[]>} */
const TONES = {
  check: ["panel", "muted"],
  plain: ["paper", "muted"],
  off: ["paper", "grid"],
  ink: ["band", "ink"],
  zero: ["paper", "settled"],
};
const [LEAST_FONT, LEAST_WORD_FONT] = [7.5, 8];

/** @param {number} value */
export const round = (value) => Math.round(value * 10) / 10;

/** A node, around the origin. @param {Node} node @param {number} r @param {Look} look */
export function nodeSvg({ name, tone, caption, badges = [], ring }, r, look) {
  const [fill, outline] = (TONES[tone] ?? [`${tone}-tint`, tone]).map((each) => look.colour(each));
  const line = look.scale * look.weight * Math.min(1, r / 7);
  /** @param {number} size @param {string} style */
  const shape = (size, style) => {
    const half = round(name[0] === "v" ? size : size - r * 0.12);
    const corner = name[0] === "v" ? half : size - r + 1;
    const box = `x="${-half}" y="${-half}" width="${2 * half}" height="${2 * half}"`;
    return `<rect ${box} rx="${round(corner)}" ${style}/>`;
  };
  let svg = `<title>${escapeText(look.names.spoken(name))}${caption ? `: ${caption}` : ""}</title>`;
  svg += shape(r + 8 * look.scale, `class="sq-halo" fill="${look.colour("lit")}" opacity="0"`);
  if (ring) {
    const style = `fill="${look.colour(`${ring}-tint`)}" stroke="${look.colour(ring)}"`;
    svg += shape(r * 1.2 + 2, `class="sq-ring" ${style} stroke-width="${round(2.5 * line)}"`);
  }
  svg += shape(r, `fill="${fill}" stroke="${outline}" stroke-width="${round(1.5 * line)}"`);
  for (const side of badges) {
    // An arrowhead presses on the variable: from above, or from below.
    const [tip, base] = [0.8, 1.35].map((far) => round(r * far * (side === "upper" ? -1 : 1)));
    const wing = round(r * 0.36);
    svg += `<path fill="${look.colour(side)}" d="M0,${tip}L${wing},${base}H${-wing}Z"/>`;
  }
  return svg + nameSvg(name, r, look);
}

/** "x3", "#7" or "S17", as plain text. A bare number in a check would read as its sum. @param {string} name @param {Look} look */
export function signed(name, { names }) {
  const digits = names.number(name);
  return digits ? (name[0] === "v" ? "x" : "#") + digits : names.tag(name).text;
}

/** Of a name that its node cannot hold. @param {Look} look */
export const acrossFont = (look) => Math.max(look.leastFont, 10 * look.scale);

/** @param {number} r @param {Look} look */
const nameFont = (r, look) => Math.max(look.leastFont, Math.min(12.5 * look.scale, 0.8 * r));

/** The user's name, as much of it as is legible in this many pixels. @param {string} name @param {number} room @param {number} most The largest font. @param {Look} look */
export function wordWithin(name, room, most, look) {
  const least = Math.max(look.leastFont, LEAST_WORD_FONT * Math.max(look.scale, 1));
  if (room < least) return undefined;
  const { names } = look;
  const found =
    names.fitted(name, room / Math.max(least, 0.8 * most)) ?? names.fitted(name, room / least);
  return found && { text: found.text, font: Math.max(least, Math.min(most, room / found.widest)) };
}

/** As much of a name as its node holds, if any. @param {string} name @param {number} r @param {Look} look */
export function nameWithin(name, r, look) {
  const room = (name[0] === "v" ? 1.9 : 1.65) * r;
  const digits = look.names.number(name);
  // Letters that cannot shrink may touch the outline.
  const slack = look.leastFont ? 1.12 : 1;
  if (!digits) return wordWithin(name, slack * room, Math.min(12.5 * look.scale, r), look);
  const font = nameFont(r, look);
  const text = [signed(name, look), digits].find(
    ({ length }) => Math.max(0.5 * length, 0.95) * font <= room,
  );
  return text ? { text, font } : undefined;
}

/** A name that does not fit shows while its node is lit. @param {string} name @param {number} r @param {Look} look */
function fittedNameSvg(name, r, look) {
  const within = nameWithin(name, r, look);
  if (!within) {
    const across = captionSvg(escapeText(signed(name, look)), [0, 0], acrossFont(look), look);
    return `<g class="sq-name">${across}</g>`;
  }
  const { text, font } = within;
  const isIndexed = /^x\d+$/.test(text);
  const content = isIndexed ? `x<tspan dy="0.22em">${text.slice(1)}</tspan>` : escapeText(text);
  const style = `font-size="${round(font)}" fill="${look.colour("ink")}"`;
  return `<text y="${round(font * (isIndexed ? 0.17 : 0.34))}" ${style}>${content}</text>`;
}

/** @param {string} name @param {number} r @param {Look} look */
function nameSvg(name, r, look) {
  const digits = look.names.number(name);
  if (look.leastFont || !digits) return fittedNameSvg(name, r, look);
  const isRoomy = r >= 11.5 && digits.length < 3;
  const hasLetter = name[0] === "v" && isRoomy;
  const font = hasLetter
    ? r
    : Math.min(12.5 * look.scale, r * Math.min(isRoomy ? 0.9 : 1.15, 3 / digits.length));
  if (font < LEAST_FONT) return "";
  const text = hasLetter ? `x<tspan dy="0.22em" font-size="82%">${digits}</tspan>` : digits;
  // A bare number in a check would read as its sum.
  const sign = name[0] === "c" && isRoomy ? "#" : "";
  const style = `font-size="${round(font)}" fill="${look.colour("ink")}"`;
  return `<text y="${round(font * (hasLetter ? 0.17 : 0.34))}" ${style}>${sign}${text}</text>`;
}

/** @param {Edge} edge @param {Point} from @param {Point} to @param {Look} look */
export function edgeSvg({ variable, check, tone, isDashed }, from, to, look) {
  const width = (isDashed ? 4 : tone ? 2.6 : 1.1) * look.scale * look.weight;
  const dashes = isDashed ? ` stroke-dasharray="${round(1.5 * width)}"` : "";
  const style = `stroke="${look.colour(tone ?? "edge")}" stroke-width="${round(width)}"${dashes}`;
  const path = `d="M${from.map(round)}L${to.map(round)}"`;
  // The wide, clear line is the one to grab, and to light.
  const grip = `stroke="${look.colour("lit")}" stroke-width="${round(9 * look.scale)}" opacity="0"`;
  return `<g data-about="${variable} ${check}"><path class="sq-grip" ${path} ${grip}/><path ${path} ${style}/></g>`;
}

/** @param {string} text @param {Point} at @param {number} font @param {Look} look */
export function captionSvg(text, [x, y], font, look) {
  const halo = `stroke="${look.colour("paper")}" stroke-width="${round(font / 3)}" stroke-linejoin="round" paint-order="stroke"`;
  const style = `font-size="${round(font)}" fill="${look.colour("ink")}" ${halo}`;
  return `<text x="${round(x)}" y="${round(y + 0.34 * font)}" ${style}>${text}</text>`;
}
