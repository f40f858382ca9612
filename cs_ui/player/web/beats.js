// A step is a motion in three beats. This is its clock, and the strip that names the beats.

import { el } from "./dom.js";

/** Time counts beats. From PUSH on the offers have arrived, and the tightest moves the bound. */
export const [PUSH, REST] = [2.6, 3];

const NAMES = [
  ["Bounds go out", "Bounds", "○→□", "Each variable sends a bound to its checks"],
  ["Checks subtract", "Subtract", "", "Each check takes the other variables’ bounds from its sum"],
  ["Offers return", "Offers", "□→○", "What is left goes back as an offer, and the tightest wins"],
];

/** How far along `time` is between two moments, eased. @param {number} time @param {number} from @param {number} to */
export function progress(time, from, to) {
  const share = Math.max(0, Math.min((time - from) / (to - from), 1));
  return share * share * (3 - 2 * share);
}

export class Beats {
  /** The beat that the viewer stopped on, or 0 for a whole step. */
  beat = 0;
  time = REST;
  /** Of the motion last begun, in milliseconds. */
  duration = 0;
  request = 0;

  /** @param {(beat: number) => void} onChoose @param {() => void} onFrame */
  constructor(onChoose, onFrame) {
    this.onFrame = onFrame;
    /** @type {HTMLElement[]} */
    this.buttons = NAMES.map(([name, short, way, title], at) =>
      el(
        "button",
        { title, "aria-label": `Beat ${at + 1}: ${name}`, onclick: () => onChoose(at + 1) },
        el("b", {}, String(at + 1)),
        el("span", {}, name),
        el("i", {}, short),
        el("small", {}, way),
      ),
    );
    /** @type {HTMLInputElement} */
    this.oneByOne = el("input", { type: "checkbox" });
    const title = "Stepping stops after each beat (B)";
    const toggle = el("label", { title }, this.oneByOne, "one at a time");
    const attributes = { class: "sq-beats", role: "group", "aria-label": "The beats of a step" };
    /** @type {HTMLElement} */
    this.element = el("div", attributes, ...this.buttons, toggle);
  }

  /** The viewer has stopped before the step has moved any bound. */
  get isMidStep() {
    return this.beat === 1 || this.beat === 2;
  }

  get isOneByOne() {
    return this.oneByOne.checked && this.element.isConnected;
  }

  /** The step and beat that come next. @param {number} step */
  after(step) {
    return this.isMidStep ? [step, this.beat + 1] : [step + 1, Number(this.isOneByOne)];
  }

  /** @param {number} step */
  before(step) {
    const beat = this.beat || 3;
    if (!this.isOneByOne || step === 0) return [step - 1, 0];
    return beat > 1 ? [step, beat - 1] : [step - 1, step > 1 ? 3 : 0];
  }

  /** Shows one beat, or all for 0, in place of any motion under way. @param {number} beat @param {number} pace Milliseconds a beat; 0 for a still. */
  begin(beat, pace) {
    const [from, to] = beat ? [beat - 1, beat] : [0, REST];
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.beat = beat;
    this.duration = isStill || !this.element.isConnected ? 0 : (to - from) * pace;
    this.hold(this.duration ? from : to);
    if (!this.duration) return;
    const start = performance.now();
    const tick = () => {
      this.hold(Math.min(from + (performance.now() - start) / pace, to));
      if (this.time < to) this.request = requestAnimationFrame(tick);
      this.onFrame();
    };
    // The first frame has the new step's text to paint, and nothing has moved far by then.
    this.request = requestAnimationFrame(() => {
      this.request = requestAnimationFrame(tick);
    });
  }

  /** @param {number} time */
  hold(time) {
    cancelAnimationFrame(this.request);
    this.time = time;
    const current = this.beat || (time < REST ? Math.max(Math.ceil(time), 1) : 0);
    for (const [at, button] of this.buttons.entries()) {
      button.ariaCurrent = at + 1 === current ? "step" : "false";
    }
    this.element.dataset.beat = String(current);
  }

  /** Jumps to the still picture at the end of the motion. */
  finish() {
    this.hold(this.beat || REST);
    this.onFrame();
  }
}
