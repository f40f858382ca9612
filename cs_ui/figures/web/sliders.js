// The signal as a row of sliders. Behind each dot is the band that the bounds still allow.

import { el } from "../../player/web/dom.js";
import { onDrag } from "../../player/web/dragging.js";
import { range } from "../../player/web/engine.js";
import { escapeText, UNNAMED } from "../../player/web/names.js";

/** @typedef {import("../../player/web/engine.js").Bounds} Bounds */

const LEAST_TOP = 9;
/** The track goes on above the largest value, for a bound that is higher still. */
const HEADROOM = 1.12;
/** @type {Record<string, number>} */
const KEY_CHANGES = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, Home: -Infinity };

export class Sliders {
  /** @type {HTMLElement} */
  element = el("div", { class: "sq-sliders", role: "group", "aria-label": "The true signal x" });
  /** @type {HTMLElement[]} */
  columns = [];
  /** @type {number[]} */
  x = [];
  top = LEAST_TOP;
  names = UNNAMED;
  /** The scale holds still under the hand. */
  isHeld = false;

  /** @param {number} most @param {(i: number, value: number, gesture?: unknown) => void} onChange */
  constructor(most, onChange) {
    this.most = most;
    this.onChange = onChange;
    onDrag(this.element, (down, target) => {
      const i = this.indexAt(target);
      if (i < 0) return;
      return {
        move: (event) => {
          this.isHeld = true;
          this.set(i, this.valueAt(i, event.y), down);
        },
        end: () => {
          this.isHeld = false;
        },
      };
    });
    this.element.addEventListener("click", (event) => {
      const isOnTrack = event.target instanceof Element && event.target.closest(".sq-track");
      const i = this.indexAt(event.target);
      if (isOnTrack && event.detail) this.set(i, this.valueAt(i, event.y));
    });
    this.element.addEventListener("keydown", (event) => {
      const { key } = event;
      const i = this.indexAt(event.target);
      const value = /^\d$/.test(key) ? Number(key) : this.x[i] + KEY_CHANGES[key];
      if (Number.isNaN(value) || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      this.set(i, value);
    });
  }

  /** @param {EventTarget | null} target */
  indexAt(target) {
    return this.columns.findIndex((column) => target instanceof Node && column.contains(target));
  }

  /** @param {number} i @param {number} y In the window's pixels. */
  valueAt(i, y) {
    const { bottom, height } = this.columns[i].children[0].getBoundingClientRect();
    return Math.min(Math.round(((bottom - y) / height) * HEADROOM * this.top), this.top);
  }

  /** @param {number} i @param {number} value @param {unknown} [gesture] */
  set(i, value, gesture) {
    const allowed = Math.max(0, Math.min(value, this.most));
    if (allowed !== this.x[i]) this.onChange(i, allowed, gesture);
  }

  /**
   * @param {number[]} x @param {Bounds} before @param {Bounds} after
   * @param {number} slide How far the bounds have come, from 0 to 1.
   */
  draw(x, before, after, slide, names = UNNAMED) {
    this.x = x;
    if (!this.isHeld) this.top = Math.max(LEAST_TOP, ...x);
    if (this.columns.length !== x.length || names !== this.names) {
      this.names = names;
      const widest = names.number("v0") ? 0 : names.tag("v0").widest;
      this.element.style.setProperty("--name", String(widest));
      this.columns = range(x.length).map((i) => this.column(i));
      this.element.replaceChildren(...this.columns);
    }
    /** @param {number} value */
    const height = (value) => Math.min(value / (HEADROOM * this.top), 1);
    const shown = slide < 1 ? before : after;
    for (const [i, column] of this.columns.entries()) {
      for (const side of /** @type {const} */ (["lower", "upper"])) {
        const [was, end] = [height(before[side][i]), height(after[side][i])];
        column.style.setProperty(`--${side}`, String(was + (end - was) * slide));
      }
      column.style.setProperty("--value", String(height(x[i])));
      column.classList.toggle("sq-met", shown.lower[i] === shown.upper[i]);
      column.classList.toggle("sq-unbounded", height(shown.upper[i]) === 1);
      if (column.getAttribute("aria-valuenow") === String(x[i])) continue;
      column.setAttribute("aria-valuenow", String(x[i]));
      column.querySelector("b")?.replaceChildren(String(x[i]));
    }
  }

  /** @param {number} i @returns {HTMLElement} */
  column(i) {
    const [{ names }, node] = [this, `v${i}`];
    const slider = {
      role: "slider",
      tabindex: 0,
      "aria-label": names.spoken(node, "x "),
      title: names.whole(node),
      "aria-orientation": "vertical",
    };
    const limits = { "aria-valuemin": 0, "aria-valuemax": this.most };
    const digits = names.number(node);
    const name = digits
      ? `x<sub>${digits}</sub>`
      : `<bdi>${escapeText(names.tag(node).text)}</bdi>`;
    const html = `<div class="sq-track"><i></i><b></b></div><span>${name}</span>`;
    return el("div", { ...slider, ...limits, "data-about": node, html });
  }
}
