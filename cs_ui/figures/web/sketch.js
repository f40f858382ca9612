// The parts of a figure that is drawn afresh as SVG: its frame, a slider and a sentence.

import { el } from "../../player/web/dom.js";

/** @typedef {import("../../player/web/graph/placing.js").Point} Point */
/** @typedef {import("../../player/web/look.js").Look} Look */

const HIDDEN = "0 0";
const GLIDE = { duration: 350, easing: "ease-in-out", fill: /** @type {const} */ ("backwards") };

/** A frame that takes the room left in a column, and paints again when that changes. */
export class Sketch {
  svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  /** @type {HTMLElement} */
  element = el("div", { class: "sq-stage sq-drawn" }, this.svg);
  size = HIDDEN;
  /** @type {Look | undefined} */
  look;

  /** @param {string} label @param {(width: number, height: number, look: Look) => string} paint */
  constructor(label, paint) {
    this.paint = paint;
    this.svg.setAttribute("class", "sq-marks");
    this.svg.setAttribute("role", "img");
    this.svg.setAttribute("aria-label", label);
    new ResizeObserver(() => {
      const { clientWidth, clientHeight } = this.element;
      if (this.size !== `${clientWidth} ${clientHeight}`) this.draw();
    }).observe(this.element);
  }

  /** Whether it was on screen when last drawn. */
  get isShown() {
    return this.size !== HIDDEN;
  }

  draw(look = this.look) {
    const { clientWidth, clientHeight } = this.element;
    if (!look) return;
    this.look = look;
    this.size = `${clientWidth} ${clientHeight}`;
    if (this.isShown) this.svg.innerHTML = this.paint(clientWidth, clientHeight, look);
  }
}

/** Brings an element to where it is drawn. @param {Element} element @param {Point} from @param {Point} to */
export function glide(element, from, to, timing = {}) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const frames = [from, to].map(([x, y]) => ({ transform: `translate(${x}px, ${y}px)` }));
  element.animate(frames, { ...GLIDE, ...timing });
}

/** A slider over whole numbers, with words beside it. */
export class Dial {
  /** @type {HTMLElement} */
  words = el("span");

  /** @param {string} name @param {number[]} span The least, the first and the most. @param {() => void} onInput */
  constructor(name, [min, value, max], onInput) {
    /** @type {HTMLInputElement} */
    this.input = el("input", { type: "range", min, max, value, "aria-label": name });
    this.input.addEventListener("input", onInput);
    this.input.hidden = min === max;
    /** @type {HTMLElement} */
    this.element = el("div", { class: "sq-dial" }, this.input, this.words);
  }

  get value() {
    return this.input.valueAsNumber;
  }

  /** @param {string} html */
  say(html) {
    this.words.innerHTML = html;
    this.input.setAttribute("aria-valuetext", this.words.textContent ?? "");
  }
}

/** The sentence under a figure. */
export class Verdict {
  /** @type {HTMLElement} */
  element = el("p", { class: "sq-verdict", "aria-live": "polite", "data-no-terms": "" });
  html = "";

  /** @param {string} html @param {string} [tone] */
  say(html, tone = "") {
    if (html !== this.html) this.element.innerHTML = html;
    this.html = html;
    this.element.dataset.tone = tone;
  }
}
