// A figure of the story: a picture, its control, and a sentence that answers what was done.

import { Dial, Verdict } from "../../../figures/web/sketch.js";
import { el } from "../../../player/web/dom.js";
import { withMentions } from "../../../player/web/lighting.js";
import { rewrite } from "../../../player/web/rewriting.js";

/** @typedef {import("../../../player/web/look.js").Look} Look */
/** @typedef {{name: string, min: number, max: number}} Slider */
/**
 * @typedef {object} View
 * @property {string} answer HTML.
 * @property {string} [tone] Of the answer: "settled" or "alarm".
 * @property {string} [html] The picture; or, with a scene, what goes under the graph.
 * @property {string} [buttons]
 * @property {string} [reading] The slider's value, in words.
 * @property {import("../../../player/web/graph/drawing.js").Scene} [scene]
 * @property {Record<string, string[]>} [parts] The nodes, "v1", and edges, "v1 c0", that a word lights.
 */
/**
 * What a figure shows and does, with no DOM in it.
 * @template State
 * @typedef {object} Model
 * @property {State} start With a slider, its value.
 * @property {(state: State, hasPushed?: boolean) => View} view `hasPushed` is false while offers are in flight.
 * @property {(state: State, input: string) => State} [act] On a click: a node's name, or a button's action.
 * @property {Slider} [slider]
 */

/** The frame that every figure has. */
export class Card {
  /** @type {HTMLElement} */ canvas = el("div", { class: "sq-canvas" });
  /** @type {HTMLElement} */ controls = el("div", { class: "sq-buttons", tabindex: -1 });
  verdict = new Verdict();
  /** @type {HTMLElement} */ element = el(
    "figure",
    {},
    this.canvas,
    this.controls,
    this.verdict.element,
  );
  /** @type {Look | undefined} */ look;
  onDrawn = () => {};
  /** @type {(ResizeObserver | IntersectionObserver)[]} */ observers = [];

  constructor() {
    this.element.addEventListener("click", ({ target }) => {
      const control = target instanceof Element && target.closest("[data-node], [data-action]");
      if (!control || control.getAttribute("aria-disabled") === "true") return;
      this.act(control.getAttribute("data-node") ?? control.getAttribute("data-action") ?? "");
    });
  }

  /** @param {string} _input */
  act(_input) {}

  draw() {}

  /** @param {Look} look */
  dress(look) {
    this.look = look;
    this.draw();
  }

  /** @param {View} view */
  say({ answer, tone = "" }) {
    this.verdict.say(withMentions(answer), tone);
    this.onDrawn();
  }

  /** @param {Slider} slider @param {number} value @param {(value: number) => void} onInput */
  addDial({ name, min, max }, value, onInput) {
    const dial = new Dial(name, [min, value, max], () => onInput(dial.value));
    this.controls.replaceWith(dial.element);
    return dial;
  }

  /** Calls back when the figure first comes into the window. @param {() => void} begin */
  whenSeen(begin) {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      begin();
    });
    observer.observe(this.canvas);
    this.observers.push(observer);
  }

  destroy() {
    for (const observer of this.observers) observer.disconnect();
  }
}

/** A card that shows a model. @template State */
export class Figure extends Card {
  /** @type {HTMLElement} */ picture = el("div", { class: "sq-picture" });

  /** @param {Model<State>} model */
  constructor(model) {
    super();
    this.model = model;
    this.state = model.start;
    this.canvas.append(this.picture);
    if (!model.slider) return;
    this.dial = this.addDial(model.slider, Number(model.start), (value) =>
      this.set(/** @type {State} */ (value)),
    );
  }

  /** @param {string} input */
  act(input) {
    if (this.model.act) this.set(this.model.act(this.state, input));
  }

  /** @param {State} state */
  set(state) {
    this.state = state;
    this.draw();
  }

  draw() {
    this.show(this.model.view(this.state));
  }

  /** @param {View} view */
  show(view) {
    rewrite(this.picture, view.html ?? "");
    rewrite(this.controls, view.buttons ?? "");
    this.dial?.say(view.reading ?? "");
    this.say(view);
  }
}
