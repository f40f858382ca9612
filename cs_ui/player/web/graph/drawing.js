// The one drawing of a graph: variables are circles, checks are squares, and both can be dragged.
// A click on a node, or Enter, bubbles up from the element with its `data-node`.

import { onDrag } from "../dragging.js";
import { escapeText } from "../names.js";
import { Flight } from "./flight.js";
import { namesAcross } from "./naming.js";
import { beside, halfSize, roomFor } from "./placing.js";
import { acrossFont, captionSvg, edgeSvg, nodeSvg, round, signed } from "./shapes.js";

/** @typedef {import("./placing.js").Point} Point */
/** @typedef {import("./placing.js").Box} Box */
/** @typedef {import("./shapes.js").Node} Node */
/**
 * @typedef {object} Scene
 * @property {Node[]} nodes
 * @property {import("./shapes.js").Edge[]} edges
 * @property {import("./flight.js").Message[]} [messages]
 */
/**
 * @typedef {object} Frame
 * @property {Point} size In pixels.
 * @property {(place: Point) => Point} toPixels
 * @property {(pixels: Point) => Point} toPlace
 * @property {import("./shapes.js").Look} look
 * @property {Box[]} [labels] Other text in the picture, which captions keep off.
 */

const LARGEST_RADIUS = 16;
const LEAST_CAPTIONED_RADIUS = 7;
const NUDGE_PIXELS = 12;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {string} tag */
const svgElement = (tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);
/** @type {WeakMap<Element, string>} */
const written = new WeakMap();

/** @param {Element} element @param {string} svg */
function write(element, svg) {
  if (written.get(element) !== svg) element.innerHTML = svg;
  written.set(element, svg);
}

/** Replaces only the children that differ, since text is slow to lay out. @param {Element} layer @param {string[]} parts One element each. */
function writeEach(layer, parts) {
  const kept = new Map([...layer.children].map((child) => [written.get(child), child]));
  const wanted = new Set(parts);
  for (const [svg, child] of kept) if (!wanted.has(svg ?? "")) child.remove();
  const fresh = parts.filter((svg) => !kept.has(svg));
  if (fresh.length) layer.insertAdjacentHTML("beforeend", fresh.join(""));
  for (const [at, svg] of fresh.entries())
    written.set(layer.children[parts.length - fresh.length + at], svg);
}

export class GraphDrawing {
  element = svgElement("svg");
  layers = Object.fromEntries(
    ["edges", "nodes", "captions", "messages"].map((name) => [name, svgElement("g")]),
  );
  /** They outlive a redraw, and so keep the focus. @type {Map<string, SVGElement>} */
  elements = new Map();
  /** @type {Map<string, Box>} */
  boxes = new Map();
  /** @type {Frame | undefined} */
  frame;
  /** @type {Flight | undefined} */
  flight;

  /** @param {(name: string, place: Point) => void} onMove The owner keeps the place, and redraws. */
  constructor(onMove) {
    const { element } = this;
    this.onMove = onMove;
    element.setAttribute("class", "sq-marks sq-graph");
    element.setAttribute("role", "group");
    element.setAttribute("aria-label", "The graph. Arrows go from node to node, and Enter picks.");
    for (const [name, layer] of Object.entries(this.layers)) {
      layer.dataset.role = name;
      layer.setAttribute("text-anchor", "middle");
      element.append(layer);
    }
    element.addEventListener("keydown", (event) => this.onKey(event));
    // Only the keyboard gives a node the focus, so that after a drag the arrows still step.
    element.addEventListener("mousedown", (event) => event.preventDefault());
    onDrag(element, (down, target) => {
      const name = target.closest("[data-node]")?.getAttribute("data-node") ?? "";
      const start = this.boxes.get(name)?.at;
      return start && { move: ({ x, y }) => this.move(name, start, [x - down.x, y - down.y]) };
    });
  }

  /** @param {Scene} scene @param {Frame} frame */
  draw({ nodes, edges, messages = [] }, frame) {
    const { look, toPixels } = frame;
    const radii = this.radii(nodes, frame);
    this.frame = frame;
    this.boxes = new Map(
      nodes.map(({ name, home, moved }) => {
        const r = radii[name[0]];
        return [name, { at: toPixels(moved ?? home), half: [r, r] }];
      }),
    );
    const boldLast = [...edges].sort((a, b) => Number(!!a.tone) - Number(!!b.tone));
    const lines = boldLast.map((e) => edgeSvg(e, this.at(e.variable), this.at(e.check), look));
    writeEach(this.layers.edges, lines);
    this.drawNodes(nodes, radii, look);
    const r = Math.min(radii.v, radii.c);
    const font = Math.max(10, look.leastFont, Math.min(13 * look.scale, 0.84 * r));
    const isTiny = r < Math.max(LEAST_CAPTIONED_RADIUS, look.leastFont / 2);
    const captioned = isTiny ? nodes.filter(({ ring }) => ring && look.leastFont) : nodes;
    const names = namesAcross({ nodes, edges }, this.boxes, frame);
    const captions = this.drawCaptions(captioned, edges, names, font, frame);
    this.flight = new Flight(
      messages,
      this.boxes,
      captions,
      look,
      Math.min(1.15 * font, 14 * look.scale),
    );
  }

  /** Call after `draw`, and for every frame. @param {number} time @param {boolean} keepsAll */
  drawMessages(time, keepsAll) {
    const layer = this.layers.messages;
    const tags = this.flight?.tags(time, keepsAll) ?? [];
    // Within a beat the tags only move, which spares the browser laying out their text again.
    write(layer, tags.map(({ svg }) => svg).join(""));
    for (const [turn, { at, opacity }] of tags.entries()) {
      layer.children[turn].setAttribute("transform", `translate(${at.map(round)})`);
      layer.children[turn].setAttribute("opacity", opacity.toFixed(2));
    }
  }

  /** A drawn node's centre, in pixels. @param {string} name */
  at(name) {
    return /** @type {Box} */ (this.boxes.get(name)).at;
  }

  /** From the layout alone, so that dragging resizes nothing. @param {Node[]} nodes @param {Frame} frame */
  radii(nodes, { size, toPixels, look }) {
    const homes = nodes.map(({ home }) => toPixels(home));
    const share = 0.21 * Math.sqrt((size[0] * size[1]) / nodes.length);
    const most = Math.min(LARGEST_RADIUS * look.scale, share);
    /** @param {string} kind */
    const radius = (kind) => {
      const own = homes.filter((_, at) => nodes[at].name[0] === kind);
      return round(Math.max(2.5, Math.min(most, roomFor(own, homes))));
    };
    const v = radius("v");
    return /** @type {Record<string, number>} */ ({ v, c: Math.min(radius("c"), 1.15 * v) });
  }

  /** @param {Node[]} nodes @param {Record<string, number>} radii @param {Frame["look"]} look */
  drawNodes(nodes, radii, look) {
    for (const [name, element] of this.elements) {
      if (this.boxes.has(name)) continue;
      element.remove();
      this.elements.delete(name);
    }
    for (const node of nodes) {
      const { name, tone, caption, ring } = node;
      const element = this.elements.get(name) ?? this.addNode(name);
      element.setAttribute("transform", `translate(${this.at(name).map(round)})`);
      element.setAttribute("aria-label", look.names.spoken(name) + (caption ? `: ${caption}` : ""));
      Object.assign(element.dataset, { tone, ring: ring ?? "" });
      write(element, nodeSvg(node, radii[name[0]], look));
    }
    // The drawing is one stop for Tab.
    const { nodes: layer } = this.layers;
    if (!layer.querySelector("[tabindex='0']")) layer.children[0]?.setAttribute("tabindex", "0");
  }

  /** @param {string} name */
  addNode(name) {
    const element = svgElement("g");
    element.dataset.node = name;
    element.setAttribute("role", "button");
    element.tabIndex = -1;
    this.elements.set(name, element);
    return this.layers.nodes.appendChild(element);
  }

  /**
   * A caption with no free place is left out; the node's tooltip has it.
   * @param {Node[]} nodes @param {Scene["edges"]} edges @param {ReturnType<typeof namesAcross>} names
   * @param {number} font @param {Frame} frame
   */
  drawCaptions(nodes, edges, names, font, { size, look, labels = [] }) {
    const footprints = nodes.map(({ name, ring, badges }) => {
      const { at, half } = /** @type {Box} */ (this.boxes.get(name));
      const wide = ring ? half[0] * 1.2 + 2 : half[0] * 1.05;
      return /** @type {Box} */ ({
        at,
        half: [wide, Math.max(wide, badges?.length ? half[1] * 1.3 : 0)],
      });
    });
    const placed = [...labels, ...names];
    const parts = names.map(
      ({ name, at }) =>
        `<g data-about="${name}">${captionSvg(escapeText(signed(name, look)), at, acrossFont(look), look)}</g>`,
    );
    /** @param {Node} node */
    const rank = ({ name, ring, tone }) =>
      2 * Number(!!ring) + Number(name[0] === "c") - Number(tone === "zero");
    for (const node of [...nodes].sort((a, b) => rank(b) - rank(a))) {
      const { name, caption } = node;
      if (!caption) continue;
      const own = edges.filter(({ variable, check }) => name === variable || name === check);
      const partners = own.map((edge) => this.at(name[0] === "v" ? edge.check : edge.variable));
      const footprint = footprints[nodes.indexOf(node)];
      const others = footprints.filter((other) => other !== footprint);
      // Large captions that touched would read as one.
      const half = halfSize(look.leastFont ? `${caption} ` : caption, font);
      const box = beside(footprint, partners, half, others, placed, size);
      if (!box) continue;
      placed.push(box);
      parts.push(`<g data-about="${name}">${captionSvg(caption, box.at, font, look)}</g>`);
    }
    writeEach(this.layers.captions, parts);
    return placed;
  }

  /** Within the picture. @param {string} name @param {Point} start @param {Point} shift */
  move(name, start, shift) {
    const { size, toPlace } = /** @type {Frame} */ (this.frame);
    const r = this.boxes.get(name)?.half[0] ?? 0;
    const to = start.map((at, axis) => Math.max(r, Math.min(at + shift[axis], size[axis] - r)));
    this.onMove(name, toPlace(/** @type {Point} */ (to)));
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const { key, target } = event;
    if (!(target instanceof SVGElement) || event.altKey || event.ctrlKey || event.metaKey) return;
    const name = target.dataset.node ?? "";
    const way = ARROWS[key];
    if (key === "Enter" || key === " ") {
      target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    } else if (way && event.shiftKey) {
      this.move(name, this.at(name), [way[0] * NUDGE_PIXELS, way[1] * NUDGE_PIXELS]);
    } else if (way) {
      const names = [...this.boxes.keys()].sort(inReadingOrder);
      const turn = names.indexOf(name) + way[0] + way[1];
      this.focus(names[(turn + names.length) % names.length]);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {string} name */
  focus(name) {
    for (const [other, element] of this.elements) element.tabIndex = other === name ? 0 : -1;
    this.elements.get(name)?.focus();
  }
}

/** Variables by number, and then checks. @param {string} a @param {string} b */
function inReadingOrder(a, b) {
  return b[0].localeCompare(a[0]) || Number(a.slice(1)) - Number(b.slice(1));
}
