// The plate and the rack, as SVG. Colours are attributes, so that a saved picture keeps them.

import { round } from "../../../player/web/graph/shapes.js";
import { poolsOf } from "./readout.js";

/** @typedef {import("./bench.js").Box} Box */
/** @typedef {import("./readout.js").Shown} Shown */

/** Strokes in a square from −1 to 1. */
const GLYPHS = {
  minus: "M-.8 0H.8",
  plus: "M-1 0H1M0-1V1",
  query: "M-.6-.5C-.6-1.3.65-1.3.65-.5C.65-.05 0-.1 0 .35M0 1v.01",
  cross: "M-.8-.8.8.8M-.8.8.8-.8",
  bang: "M0-1V.25M0 1v.01",
};
/** A well's fill, its outline, and its glyph with that glyph's colour. @type {Record<string, string[]>} */
const WELLS = {
  open: ["band", "muted"],
  clear: ["settled-tint", "settled-tint", GLYPHS.minus, "settled"],
  positive: ["alarm", "alarm", GLYPHS.plus, "paper"],
  "to retest": ["lit", "ink", GLYPHS.query, "ink"],
  collided: ["alarm-tint", "alarm", GLYPHS.cross, "alarm"],
};
/** The colour of the ring around a tube. @type {Record<string, string>} */
const RINGS = { "at work": "settled", suspect: "ink" };
/** A tube's badge, with its colour. @type {Record<string, string[]>} */
const BADGES = { "in conflict": [GLYPHS.bang, "alarm"], suspect: [GLYPHS.query, "ink"] };
const SPIKES = 10;

/** @param {string} name @param {Record<string, string | number>} attributes @param {string} [inner] */
export function tag(name, attributes, inner = "") {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? round(value) : value}"`,
  );
  return `<${name}${pairs.join("")}>${inner}</${name}>`;
}

/** @param {Box} box */
const middle = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

/** @param {Box} box @param {number} by */
const inset = ({ x, y, width, height }, by) => ({
  x: x + by,
  y: y + by,
  width: width - 2 * by,
  height: height - 2 * by,
});

export class Glassware {
  /** @param {import("./bench.js").Bench} bench @param {import("../../../player/web/look.js").Look} look @param {Shown} shown */
  constructor(bench, look, shown) {
    this.bench = bench;
    this.shown = shown;
    this.pitch = bench.pitch;
    this.font = Math.max(look.leastFont, 12, 0.36 * bench.pitch);
    this.day = (/** @type {string} */ tone) => look.colour(tone);
    /** The rack is dark in either theme, so that its pools can glow. */
    this.night = (/** @type {string} */ tone) => /** @type {any} */ (look).colours[tone][1];
  }

  /** @param {number} x @param {number} y @param {string | number} text @param {string} fill @param {number} [size] */
  text(x, y, text, fill, size = this.font) {
    const style = { fill, "font-size": size, "font-weight": 600, "text-anchor": "middle" };
    return tag("text", { x, y: y + 0.33 * size, ...style }, String(text));
  }

  /** @param {number} x @param {number} y @param {string} d @param {number} size @param {string} stroke */
  glyph(x, y, d, size, stroke) {
    const transform = `translate(${round(x)} ${round(y)}) scale(${round(size)})`;
    const pen = { stroke, "stroke-width": "0.45", "stroke-linecap": "round", fill: "none" };
    return tag("path", { d, transform, ...pen });
  }

  /** The empty plate, with its cut corner and its labels, and the empty rack. */
  trays() {
    const { bench, pitch, day, night } = this;
    const { x, y, width, height } = bench.plate;
    const cut = 0.55 * pitch;
    const corners = [x + cut, y, x + width, y, x + width, y + height, x, y + height, x, y + cut];
    const rim = { "stroke-width": 0.05 * pitch, "stroke-linejoin": "round" };
    const labels = this.shown.names.map((name, at) => {
      const [cx, cy] = middle(bench.wells[at]);
      const top =
        name[0] === "A" ? this.text(cx, y + 0.44 * pitch, name.slice(1), day("muted")) : "";
      return (
        top + (name.slice(1) === "1" ? this.text(x + 0.42 * pitch, cy, name[0], day("muted")) : "")
      );
    });
    const points = corners.map(round).join(" ");
    return [
      tag("polygon", { points, fill: day("panel"), stroke: day("edge"), ...rim }),
      tag("rect", {
        ...bench.rack,
        rx: 0.25 * pitch,
        fill: night("panel"),
        stroke: night("edge"),
        ...rim,
      }),
      this.text(
        middle(bench.rack)[0],
        bench.rack.y + 0.44 * pitch,
        "Pools, and their Ct values",
        night("muted"),
      ),
      ...labels,
    ].join("");
  }

  /** @param {number} at @param {string} [state] */
  well(at, state = this.shown.scene.wells[at][0]) {
    const { pitch, day } = this;
    const [cx, cy] = middle(this.bench.wells[at]);
    const [fill, outline, glyph, ink] = WELLS[state];
    const edge = { stroke: day(outline), "stroke-width": 0.04 * pitch };
    const disc = tag("circle", { cx, cy, r: 0.39 * pitch, fill: day(fill), ...edge });
    return (
      disc +
      (glyph ? this.glyph(cx, cy, glyph, (state === "clear" ? 0.14 : 0.21) * pitch, day(ink)) : "")
    );
  }

  /** Around a sample that is shown to be infected. @param {number} at */
  spikes(at) {
    if (!this.shown.scene.infected?.includes(at)) return "";
    const { pitch } = this;
    const [cx, cy] = middle(this.bench.wells[at]);
    const ink = this.day("ink");
    const pen = { stroke: ink, "stroke-width": 0.06 * pitch };
    const spikes = Array.from({ length: SPIKES }, (_, turn) => {
      const transform = `rotate(${(360 * (turn + 0.5)) / SPIKES} ${round(cx)} ${round(cy)})`;
      const stalk = tag("line", {
        x1: cx + 0.39 * pitch,
        x2: cx + 0.54 * pitch,
        y1: cy,
        y2: cy,
        ...pen,
      });
      return tag(
        "g",
        { transform },
        stalk + tag("circle", { cx: cx + 0.55 * pitch, cy, r: 0.06 * pitch, fill: ink }),
      );
    });
    return tag("circle", { cx, cy, r: 0.39 * pitch, fill: "none", ...pen }) + spikes.join("");
  }

  /** A tube on its side: the cap has its number, and the body glows with its load.
   * @param {number} pool @param {string} [ring] */
  tube(pool, ring = RINGS[this.shown.scene.pools[pool]]) {
    const { pitch, night, font } = this;
    const { scene, cts, spoiled } = this.shown;
    const state = scene.pools[pool];
    const { x, y, width, height } = inset(this.bench.tubes[pool], 0.12 * pitch);
    const [cap, cy, r] = [1.35 * font, y + height / 2, height / 2];
    const d = `M${round(x)} ${round(y)}h${round(width - r)}a${round(r)} ${round(r)} 0 0 1 0 ${round(height)}H${round(x)}z`;
    const ct = state === "unread" ? 0 : cts[pool];
    const isGlowing = ct > 0 && state !== "left out";
    const isSpoiled = pool === spoiled && state !== "unread";
    const glow = Math.max(0.6, 1 - 0.06 * (ct - Math.min(...cts.filter(Boolean))));
    const centre = x + (cap + width) / 2 - 0.06 * pitch;
    const reading = state === "unread" ? "" : ct ? ct.toFixed(1) : "dark";
    const size = ct ? Math.max(font, 0.46 * pitch) : font;
    const strike = {
      x1: x + cap,
      x2: x + width,
      y1: y + height,
      y2: y,
      stroke: night("ink"),
      "stroke-width": 0.06 * pitch,
    };
    return [
      tag("path", { d, fill: night(state === "unread" ? "band" : "paper"), stroke: night("edge") }),
      isGlowing ? tag("path", { d, fill: night("series-3"), opacity: glow.toFixed(2) }) : "",
      tag("rect", {
        x,
        y,
        width: cap,
        height,
        fill: night(isSpoiled ? "selected" : "grid"),
        stroke: night("edge"),
      }),
      this.text(x + cap / 2, cy, pool + 1, night(isSpoiled ? "paper" : "ink")),
      this.text(centre, cy, reading, isGlowing ? night("paper") : night("muted"), size),
      state === "left out" ? tag("line", strike) : "",
      this.tubeMarks(pool, ring),
    ].join("");
  }

  /** @param {number} pool @param {string | undefined} tone Of its ring. */
  tubeMarks(pool, tone) {
    const { pitch, night } = this;
    const box = inset(this.bench.tubes[pool], 0.05 * pitch);
    const pen = { fill: "none", "stroke-width": 0.07 * pitch };
    const ring = tone ? tag("rect", { ...box, rx: 0.15 * pitch, stroke: night(tone), ...pen }) : "";
    const [badge, fill] = BADGES[this.shown.scene.pools[pool]] ?? [];
    if (!badge) return ring;
    const [cx, cy] = [box.x + box.width - 0.16 * pitch, box.y + 0.18 * pitch];
    const disc = tag("circle", { cx, cy, r: 0.22 * pitch, fill: night(fill) });
    return ring + disc + this.glyph(cx, cy, badge, 0.13 * pitch, night("paper"));
  }

  /** It crosses the rack between the tubes, and so hides no reading. @param {number} sample @param {number} pool @param {string} tone */
  wire(sample, pool, tone) {
    const { pitch, bench } = this;
    const [x, y] = middle(bench.wells[sample]).map(round);
    const tube = inset(bench.tubes[pool], 0.05 * pitch);
    const { isStacked, rack } = bench;
    const [toX, toY] = (isStacked ? [tube.x, rack.y] : [rack.x, tube.y]).map(round);
    const bend = isStacked
      ? `${x} ${(y + toY) / 2} ${toX} ${(y + toY) / 2}`
      : `${(x + toX) / 2} ${y} ${(x + toX) / 2} ${toY}`;
    const pen = { fill: "none", "stroke-width": 0.055 * pitch };
    const end = isStacked ? `V${round(tube.y + 0.15 * pitch)}` : `H${round(tube.x + 0.15 * pitch)}`;
    return (
      tag("path", { d: `M${x} ${y}C${bend} ${toX} ${toY}`, stroke: this.day(tone), ...pen }) +
      tag("path", { d: `M${toX} ${toY}${end}`, stroke: this.night(tone), ...pen })
    );
  }

  /** A node, its edges and its neighbours. A pool that set a well's bound takes that bound's colour.
   * @param {string} node */
  spotlight(node) {
    const { pitch, shown } = this;
    const at = Number(node.slice(1));
    const isWell = node[0] === "v";
    const [samples, pools] = isWell ? [[at], poolsOf(shown, at)] : [shown.members[at], [at]];
    const toneOf = (/** @type {number} */ pool) => {
      const [, , raiser, , lowerer] = isWell ? shown.scene.wells[at] : [];
      return pool === raiser ? "lower" : pool === lowerer ? "upper" : "selected";
    };
    const wires = samples.flatMap((sample) =>
      pools.map((pool) => this.wire(sample, pool, toneOf(pool))),
    );
    const wells = samples.map((sample) => {
      const [cx, cy] = middle(this.bench.wells[sample]);
      const halo = tag("circle", { cx, cy, r: 0.49 * pitch, fill: this.day("selected") });
      return halo + this.well(sample) + this.spikes(sample);
    });
    const tubes = pools.map((pool) => this.tube(pool, toneOf(pool)));
    return [...wires, ...wells, ...tubes].join("");
  }

  /** Dims all that is under it. */
  veil() {
    const { plate, rack, wells, tubes } = this.bench;
    const over = (
      /** @type {Box} */ tray,
      /** @type {Box} */ { x, y },
      /** @type {string} */ fill,
    ) => {
      const far = inset(tray, 0.1 * this.pitch);
      const size = { width: far.x + far.width - x, height: far.y + far.height - y };
      return tag("rect", { x, y, ...size, fill, opacity: "0.5" });
    };
    return over(plate, wells[0], this.day("panel")) + over(rack, tubes[0], this.night("panel"));
  }
}
