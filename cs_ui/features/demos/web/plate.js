// The plate's view: draws a slide's scene, answers the hand, and gives the player a spoiled pool's slides.

import { el } from "../../../player/web/dom.js";
import { rewrite } from "../../../player/web/rewriting.js";
import { layOut, neighbour } from "./bench.js";
import { Glassware, tag } from "./glassware.js";
import { readout } from "./readout.js";

/** @typedef {import("./readout.js").Shown} Shown */
/** @typedef {{steps: {label: string}[], scenes: Shown["scene"][], cts: number[]}} Story */
/** @typedef {{names: string[], members: number[][], stories: Story[], suggested: number}} Data A story's index is the number of its spoiled pool, or 0. */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** The slide on which the pools are read. */
const READING = 1;
/** It has no factor in common with the number of pools, so "Spoil another" reaches them all. */
const STRIDE = 13;

/** @param {EventTarget | null} target */
const nodeAt = (target) => (target instanceof Element && target.getAttribute("data-spot")) || "";

/** A first spoiling starts from the readings. After that the viewer keeps their place, to compare.
 * @param {Story} from @param {Story} to @param {number} slide @param {boolean} isFirst */
function slideIn(from, to, slide, isFirst) {
  if (isFirst || slide < READING) return READING;
  const same = to.steps.findIndex(({ label }) => label === from.steps[slide].label);
  return same < 0 ? to.steps.length - 2 : same;
}

class PlateView {
  /** The node under the pointer or the focus. */
  pointed = "";
  press = "Click";
  spoiled = 0;
  /** @type {Glassware | undefined} */
  glassware;
  /** @type {import("../../../player/web/look.js").Look | undefined} */
  look;
  /** @type {Shown | undefined} */
  shown;

  /** @param {HTMLElement} element @param {Data} data */
  constructor(element, data) {
    this.data = data;
    this.player = /** @type {any} */ (element.closest(".squeeze-player")).player;
    const spot = (
      /** @type {string} */ node,
      /** @type {string} */ role,
      /** @type {string} */ name,
    ) =>
      tag("rect", {
        "data-spot": node,
        role,
        "aria-label": name,
        tabindex: node.slice(1) === "0" ? 0 : -1,
        fill: "none",
      });
    const spots = [
      ...data.names.map((name, at) => spot(`v${at}`, "img", `Sample ${name}`)),
      ...data.members.map((_, at) => spot(`c${at}`, "button", `Spoil pool ${at + 1}`)),
    ];
    const label = "The plate and the rack of pools. Arrows move within each.";
    const layers = `<g aria-hidden="true"></g><g aria-hidden="true"></g><g>${spots.join("")}</g>`;
    const html = tag("svg", { class: "sq-marks", role: "group", "aria-label": label }, layers);
    /** @type {HTMLElement} */
    this.stage = el("div", { class: "sq-stage", html });
    const [marks, overlay, targets] = this.stage.querySelectorAll("svg > g");
    this.marks = marks;
    this.overlay = overlay;
    /** They outlast every repaint, and so keep the focus. */
    this.spots = targets;
    this.readout = el("p", { class: "sq-readout", "aria-live": "polite", "data-no-terms": "" });
    const another = () =>
      this.spoiled ? 1 + ((this.spoiled - 1 + STRIDE) % data.members.length) : data.suggested;
    this.button = el("button", { "data-action": "spoil", onclick: () => this.spoil(another()) });
    this.undo = el("button", { "data-action": "undo", onclick: () => this.spoil(0) }, "Undo");
    const buttons = el("div", { class: "sq-buttons" }, this.button, this.undo);
    element.append(this.stage, el("div", { class: "sq-bench" }, this.readout, buttons));
    new ResizeObserver(() => this.paint(this.shown)).observe(this.stage);
    this.listen();
  }

  listen() {
    const { stage } = this;
    let isTouch = false;
    stage.addEventListener("pointerdown", (event) => (isTouch = event.pointerType === "touch"));
    stage.addEventListener("pointerover", ({ target, pointerType }) => {
      if (pointerType !== "touch") this.point(nodeAt(target), "Click");
    });
    stage.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "touch" || this.point(""),
    );
    stage.addEventListener("click", ({ target }) => {
      const node = nodeAt(target);
      // A finger cannot hover, so its first tap only points.
      if (isTouch && node !== this.pointed) this.point(node, "Tap again");
      else this.toggle(node);
    });
    stage.addEventListener("focusin", ({ target }) => {
      if (!(target instanceof Element && target.matches(":focus-visible"))) return;
      this.point(nodeAt(target), "Press Enter");
    });
    stage.addEventListener("focusout", () => this.press === "Press Enter" && this.point(""));
    stage.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const { key, target, altKey, ctrlKey, metaKey } = event;
    const node = nodeAt(target);
    if (!node || altKey || ctrlKey || metaKey) return;
    if (Object.hasOwn(ARROWS, key)) {
      const next = this.spots.querySelector(`[data-spot=${neighbour(node, ...ARROWS[key])}]`);
      this.spots
        .querySelector(`[data-spot^=${node[0]}][tabindex="0"]`)
        ?.setAttribute("tabindex", "-1");
      next?.setAttribute("tabindex", "0");
      if (next instanceof SVGElement) next.focus();
    } else if (node[0] === "c" && (key === "Enter" || key === " ")) this.toggle(node);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {string} node */
  toggle(node) {
    const number = Number(node.slice(1)) + 1;
    if (node[0] !== "c") return;
    // The slide that follows asks for →, which the rack would keep for itself.
    this.player.focus();
    this.spoil(number === this.spoiled ? 0 : number);
  }

  /** @param {number} number */
  spoil(number) {
    this.player.choose("spoil", String(number));
  }

  /** @param {string} node @param {string} [press] What would spoil it, if it is a pool. */
  point(node, press = this.press) {
    Object.assign(this, { pointed: node, press });
    const { glassware, shown } = this;
    if (!glassware || !shown) return;
    const lit = node || shown.scene.example;
    this.overlay.innerHTML = (node ? glassware.veil() : "") + (lit ? glassware.spotlight(lit) : "");
    this.overlay.classList.remove("sq-example");
    rewrite(this.readout, readout(shown, node, press));
  }

  /** @param {any} state The player's. @param {import("../../../player/web/look.js").Look} look */
  draw({ step, options }, look) {
    const { player, shown } = this;
    const { stories, names, members } = this.data;
    const [before, number] = [this.spoiled, Number(options.spoil)];
    const story = stories[number];
    this.spoiled = number;
    if (player.deck.steps !== story.steps) {
      player.deck.steps = story.steps;
      const isChosen = shown && number !== before;
      if (isChosen) player.transport.pause();
      return player.go(
        isChosen ? slideIn(stories[before], story, step, !before) : player.wantedStep,
      );
    }
    const menu = this.stage.closest(".sq-view")?.querySelector("header > select");
    if (menu instanceof HTMLSelectElement) menu.value = options.spoil;
    this.button.textContent = number ? "Spoil another" : "Spoil a pool";
    this.undo.setAttribute("aria-disabled", String(!number));
    this.look = look;
    this.shown = { scene: story.scenes[step], names, members, cts: story.cts, spoiled: number - 1 };
    // A resting pointer must not hide the new slide's example.
    if (shown?.scene !== this.shown.scene && this.press !== "Press Enter") this.pointed = "";
    this.paint(shown);
  }

  /** @param {Shown | undefined} before What differs from it arrives in a wave. */
  paint(before) {
    const { stage, look, shown } = this;
    if (!look || !shown || !stage.clientHeight) return;
    const bench = layOut(stage.clientWidth, stage.clientHeight);
    const glassware = new Glassware(bench, look, shown);
    const { scene } = shown;
    const old = (before ?? shown).scene;
    const arriving = (/** @type {string} */ marks, /** @type {number} */ turn) =>
      tag("g", { class: "sq-arriving", style: `--turn:${turn}` }, marks);
    const wells = scene.wells.map(([state], at) => {
      const [was] = old.wells[at];
      if (state === was) return glassware.well(at);
      return (
        glassware.well(at, was) + arriving(glassware.well(at), Number(shown.names[at].slice(1)))
      );
    });
    const tubes = shown.cts.map((ct, pool) => {
      const isNew =
        (before && before.cts[pool] !== ct) ||
        (ct && old.pools[pool] === "unread" && old !== scene);
      return isNew ? arriving(glassware.tube(pool), pool / 2) : glassware.tube(pool);
    });
    const spikes = scene.wells.map((_, at) => glassware.spikes(at));
    const suspects = tubes.filter((_, pool) => scene.pools[pool] === "suspect");
    const found = suspects.length ? [glassware.veil(), ...suspects] : [];
    this.marks.innerHTML = [glassware.trays(), ...wells, ...tubes, ...spikes, ...found].join("");
    for (const [at, box] of [...bench.wells, ...bench.tubes].entries()) {
      const [spot, pool] = [this.spots.children[at], at - bench.wells.length];
      for (const [name, value] of Object.entries(box)) spot.setAttribute(name, String(value));
      if (pool >= 0) spot.setAttribute("aria-pressed", String(pool === shown.spoiled));
      else spot.setAttribute("data-call", scene.wells[at][0]);
    }
    this.glassware = glassware;
    this.point(this.pointed);
    this.overlay.classList.toggle("sq-example", old !== scene && !this.pointed);
  }
}

/** @type {import("../../../player/web/live_view.js").Create} */
export default function (element, data) {
  const view = new PlateView(element, data);
  return (state, look) => view.draw(state, look);
}
