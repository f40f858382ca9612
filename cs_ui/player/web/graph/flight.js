// Messages in flight: numbered tags that travel along edges, by the clock in beats.js.

import { PUSH, progress, REST } from "../beats.js";
import { along, between, halfSize, heading, reach } from "./placing.js";
import { round } from "./shapes.js";

/** @typedef {import("./placing.js").Point} Point */
/** @typedef {import("./placing.js").Box} Box */
/** @typedef {import("./shapes.js").Look} Look */

/**
 * @typedef {object} Message What passes along one edge in one step.
 * @property {string} variable
 * @property {string} check
 * @property {{text: string, tone: string}} [bound] From the variable, in the first beat.
 * @property {Offer} [offer] Back to it.
 */
/**
 * @typedef {object} Offer
 * @property {string} text
 * @property {string} tone
 * @property {string} [working] The subtraction. Without it, the offer shows only on arrival.
 * @property {boolean} wins
 * @property {boolean} stays It is still there, faintly if it lost, once the step is over.
 */

const FAINT = 0.6;
const FEW = 8;
/** How far along its way each beat's tag would rest. Edges converge on a check, so bounds stop short. */
const STOPS = [0.38, 0.2, 0.7];

export class Flight {
  /**
   * @param {Message[]} messages @param {Map<string, Box>} nodes @param {Box[]} captions
   * @param {Look} look @param {number} font
   */
  constructor(messages, nodes, captions, look, font) {
    this.messages = messages;
    this.nodes = nodes;
    this.captions = captions;
    this.look = look;
    this.font = font;
    /** A subtraction goes without its result. */
    this.isTerse = messages.filter(({ offer }) => offer?.working).length > FEW;
    /** Where the tags of each beat come to rest. @type {Map<Message, ReturnType<typeof along>>[]} */
    this.stops = [];
  }

  /** @param {string} name */
  node(name) {
    return /** @type {Box} */ (this.nodes.get(name));
  }

  /** @param {Message} message @param {number} beat */
  text({ bound, offer }, beat) {
    if (beat !== 2) return (beat === 1 ? bound : offer)?.text;
    return this.isTerse ? offer?.working?.replace(/=.*/, "").replaceAll(" ", "") : offer?.working;
  }

  /** @param {string} text @returns {Point} */
  half(text) {
    const [wide, tall] = halfSize(text, this.font);
    return [Math.max(wide + 0.3 * this.font, 1.2 * tall), 1.2 * tall];
  }

  /** Worked out when first needed: a held key shows only the last beat. @param {number} beat */
  stopsOf(beat) {
    if (this.stops[beat]) return this.stops[beat];
    let stops = this.place(beat);
    const overlaps = [...stops.values()].some(({ isFree }) => !isFree);
    if (beat === 2 && overlaps && this.look.leastFont && !this.isTerse) {
      this.isTerse = true;
      stops = this.place(beat);
    }
    this.stops[beat] = stops;
    return stops;
  }

  /** @param {number} beat @returns {Map<Message, ReturnType<typeof along>>} */
  place(beat) {
    const taken = [...this.nodes.values(), ...this.captions];
    /** @param {Message} message */
    const rank = ({ offer }) =>
      Number(offer?.stays) + Number(offer?.wins) + Number(!!offer?.working);
    // Tags for the back row cannot shrink, so only the selected node's may cover anything.
    const isCrowded = this.look.leastFont > 0 && this.messages.length > FEW;
    const stops = new Map();
    for (const message of [...this.messages].sort((a, b) => rank(b) - rank(a) || 0)) {
      const text = this.text(message, beat);
      if (text === undefined) continue;
      const ends = [this.node(message.check), this.node(message.variable)];
      const [from, to] = beat === 1 ? ends.reverse() : ends;
      const lead = beat === 2 ? 0 : 0.55 * this.font;
      const stop = along(from, to, this.half(text), taken, STOPS[beat - 1], lead);
      const isSpare = isCrowded ? !message.offer?.stays : beat === 3 && !message.offer?.working;
      if (isSpare && !stop.isFree) continue;
      taken.push(stop);
      stops.set(message, stop);
    }
    return stops;
  }

  /** @param {number} time @param {boolean} keepsAll Every offer stays, for a still of the last beat. */
  tags(time, keepsAll) {
    const tags = [];
    if (time < 1.4) {
      for (const [message, stop] of this.stopsOf(1))
        tags.push(this.goingOut(message, stop.at, time));
    }
    if (time > 1.3 && time <= 2) {
      for (const [message, { at }] of this.stopsOf(2)) {
        tags.push(this.tag(message, 2, at, { opacity: progress(time, 1.3, 1.5) }));
      }
    }
    if (time > 2) {
      // The first in rank are drawn last, on top.
      for (const [message, stop] of [...this.stopsOf(3)].reverse()) {
        tags.push(this.comingBack(message, stop, time, keepsAll));
      }
    }
    return tags.filter((tag) => tag !== undefined);
  }

  /** @param {Message} message @param {Point} stop @param {number} time */
  goingOut(message, stop, time) {
    const [from, to] = [this.node(message.variable).at, this.node(message.check).at];
    const absorbed = progress(time, 1, 1.4);
    const at = between(between(from, stop, progress(time, 0, 0.85)), to, absorbed);
    const opacity = progress(time, 0, 0.15) - absorbed;
    return this.tag(message, 1, at, { opacity, way: heading(from, to) });
  }

  /** @param {Message} message @param {ReturnType<typeof along>} stop @param {number} time @param {boolean} keepsAll */
  comingBack(message, stop, time, keepsAll) {
    const { wins, stays, working } = /** @type {Offer} */ (message.offer);
    const [from, to] = [this.node(message.check).at, this.node(message.variable).at];
    const start = (time < PUSH && this.stopsOf(2).get(message)?.at) || stop.at;
    const isKept = keepsAll || stays || (wins && stop.isFree);
    const [first, last] = [working ? 1 : 0, isKept ? (wins ? 1 : FAINT) : 0];
    return this.tag(message, 3, between(start, stop.at, progress(time, 2, PUSH)), {
      opacity: first + (last - first) * progress(time, PUSH, REST),
      way: heading(from, to),
      isSolid: wins && time >= PUSH,
    });
  }

  /**
   * @param {Message} message @param {number} beat @param {Point} at
   * @param {{opacity: number, way?: Point, isSolid?: boolean}} how
   */
  tag(message, beat, at, { opacity, way, isSolid }) {
    if (opacity <= 0) return;
    const { look, font } = this;
    const text = this.text(message, beat) ?? "";
    const tone = (beat === 1 ? message.bound : message.offer)?.tone ?? "";
    const [w, h] = this.half(text).map(round);
    const [colour, paper] = [look.colour(tone), look.colour("paper")];
    const box = `x="${-w}" y="${-h}" width="${2 * w}" height="${2 * h}" rx="${round(h * 0.8)}"`;
    let svg = "";
    if (way) {
      const [base, angle] = [reach([w, h], way) - 2, (Math.atan2(way[1], way[0]) * 180) / Math.PI];
      const head = `M${round(base)},${round(-0.4 * font)}v${round(0.8 * font)}L${round(base + 0.7 * font)},0Z`;
      svg += `<path fill="${colour}" transform="rotate(${round(angle)})" d="${head}"/>`;
    }
    svg += `<rect ${box} fill="${isSolid ? colour : paper}" stroke="${colour}" stroke-width="${round(1.3 * look.scale)}"/>`;
    // An exported picture may be drawn in a wider font.
    const length = `textLength="${round(2 * halfSize(text, font)[0])}" lengthAdjust="spacingAndGlyphs"`;
    svg += `<text y="${round(0.34 * font)}" ${length} fill="${isSolid ? paper : colour}">${text}</text>`;
    const kind = ["bound", "working", isSolid ? "winner" : "offer"][beat - 1];
    const about = `data-message="${kind}" data-about="${message.variable} ${message.check}"`;
    const style = `font-size="${round(font)}" font-weight="700"`;
    return { svg: `<g ${about} ${style}>${svg}</g>`, at, opacity };
  }
}
