// The slider beside k's field. Its marks sit on opposite sides of the track, so they never overlap.

import { el } from "../../player/web/dom.js";
import { followSummary } from "./summary.js";

/**
 * @typedef {object} Component
 * @property {{k: number, summary: import("./summary.js").Summary, running: string}} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

const TICK_MS = 80;
const GIVE_UP_MS = 3000;
const KEY_PAUSE_MS = 1000;

class Slider {
  /** @type {number | null} The k chosen here, until the page shows it. */
  wanted = null;
  sent = { k: -1, at: -Infinity };
  /** The changes of one drag, or of one run of key presses, share a name and a history entry. */
  gesture = { name: "", at: -Infinity };
  isHeld = false;
  timer = 0;
  end = 0;

  /** @param {Component} component */
  constructor(component) {
    this.component = component;
    this.summary = component.data.summary;
    /** @type {HTMLInputElement} */
    this.range = el("input", { type: "range", min: 0, "aria-label": "Slide k" });
    this.range.oninput = () => this.choose(this.range.valueAsNumber);
    this.range.onpointerdown = () => this.hold();
    this.marks = { guarantee: this.newMark("guarantee"), threshold: this.newMark("threshold") };
    this.marks.threshold.append(el("small", {}, "for a very large graph"));
    const { guarantee, threshold } = this.marks;
    this.root = el("div", { class: "sq-k" }, guarantee, this.range, threshold);
    component.parentElement.append(this.root);
  }

  /**
   * A mark is a button, since on a large graph a pixel of the track is many values of k.
   * @param {"guarantee" | "threshold"} name
   * @returns {HTMLElement}
   */
  newMark(name) {
    const onclick = () => {
      this.gesture.at = -Infinity;
      this.choose(this.summary[name]?.k ?? 0);
    };
    return el("div", { "data-mark": name }, el("button", { onclick }));
  }

  hold() {
    this.isHeld = true;
    this.gesture.name = String(Math.random());
    const release = () => {
      this.isHeld = false;
      this.gesture.at = -Infinity;
    };
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, release, { once: true });
    }
  }

  /** @param {number} k */
  choose(k) {
    const now = performance.now();
    const isNew = !this.isHeld && now - this.gesture.at > KEY_PAUSE_MS;
    this.gesture = { name: isNew ? String(Math.random()) : this.gesture.name, at: now };
    this.wanted = k;
    this.draw();
    this.send();
  }

  /** One value at a time: a rerun that the next one overtakes would never draw its picture. */
  send() {
    clearTimeout(this.timer);
    if (this.wanted === null || !this.root.isConnected) return;
    const { data, setTriggerValue } = this.component;
    const waited = performance.now() - this.sent.at;
    const isAnswered = data.k === this.sent.k && !document.querySelector(data.running);
    if (waited >= GIVE_UP_MS || (isAnswered && waited >= TICK_MS)) {
      if (this.wanted === data.k || this.wanted === this.sent.k) {
        this.wanted = null;
        this.sent = { k: -1, at: -Infinity };
        return this.draw();
      }
      this.sent = { k: this.wanted, at: performance.now() };
      setTriggerValue("slide", { k: this.wanted, gesture: this.gesture.name });
    }
    this.timer = setTimeout(() => this.send(), TICK_MS);
  }

  /** @param {import("./summary.js").Summary} summary */
  learn(summary) {
    if (summary.url !== this.summary.url) this.end = 0;
    this.summary = summary;
    this.draw();
  }

  draw() {
    const k = this.wanted ?? this.component.data.k;
    // The track stretches to a typed k, and never shrinks under the pointer.
    this.end = Math.max(this.end, this.summary.end, k);
    this.range.max = String(this.end);
    this.range.value = String(k);
    for (const name of /** @type {const} */ (["guarantee", "threshold"])) {
      const [mark, element] = [this.summary[name], this.marks[name]];
      element.style.visibility = mark ? "" : "hidden";
      element.style.setProperty("--at", String((mark?.k ?? 0) / this.end));
      element.title = mark?.gloss ?? "";
      element.children[0].textContent = mark?.label ?? "";
    }
  }
}

/** @type {WeakMap<HTMLElement, Slider>} */
const sliders = new WeakMap();

/** @param {Component} component */
export default function (component) {
  const slider = sliders.get(component.parentElement) ?? new Slider(component);
  sliders.set(component.parentElement, slider);
  slider.component = component;
  followSummary(slider.root, component.data.summary, (summary) => slider.learn(summary));
}
