// What Theorem 2's figures share: a row of buttons, a picture, and a sentence that reads it.

import { el } from "../../../../player/web/dom.js";

import { rewrite } from "../../../../player/web/rewriting.js";
import { Pen } from "./pen.js";

/** @typedef {import("../../../../player/web/live_view.js").Draw} Draw */
/** @typedef {Parameters<Draw>[0]} Place */
/**
 * @template {Record<string, number>} State
 * @typedef {object} Figure
 * @property {string} name For a screen reader.
 * @property {State} state An element's `data-action` names an entry, and `data-argument` its next value.
 * @property {(state: State, place: Place) => {buttons: string, verdict: string}} words
 * @property {(state: State, place: Place, pen: Pen) => string} picture
 * @property {HTMLElement} [slider] It goes before the buttons, and sets an entry by its `name`.
 */

/** @param {string} action @param {number} value @param {string} html @param {number} [current] */
export function button(action, value, html, current) {
  const pressed = current === undefined ? "" : ` aria-pressed="${value === current}"`;
  return `<button data-action="${action}" data-argument="${value}"${pressed}>${html}</button>`;
}

/** Buttons under one name; nothing, where there is no choice.
 * @param {string} name @param {string[]} buttons */
export function group(name, buttons) {
  if (buttons.length < 2) return "";
  return `<span role="group" aria-label="${name}"><span>${name}</span>${buttons.join("")}</span>`;
}

/** @param {string} name @param {unknown[]} items One for each iteration. @param {number} current @param {number} first */
export function iterations(name, items, current, first) {
  return group(
    name,
    items.map((_, at) => button("iteration", at, String(first + at), current)),
  );
}

/**
 * @template {Record<string, number>} State
 * @param {HTMLElement} element @param {Figure<State>} figure @returns {Draw}
 */
export function sheet(element, { name, state, words, picture, slider }) {
  const buttons = el("div", { class: "sq-buttons" });
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const verdict = el("p", { class: "sq-verdict", "aria-live": "polite", "data-no-terms": "" });
  const stage = el("div", { class: "sq-stage" }, svg);
  svg.setAttribute("class", "sq-marks sq-graph");
  svg.setAttribute("role", "group");
  svg.setAttribute("aria-label", name);
  element.classList.add("sq-sheet");
  element.append(el("div", { class: "sq-modes" }, slider, buttons), stage, verdict);
  /** @type {Parameters<Draw> | undefined} */
  let shown;
  let written = "";

  /** @type {Draw} */
  function draw(place, look) {
    shown = [place, look];
    const text = words(state, place);
    rewrite(buttons, text.buttons, look.names);
    rewrite(verdict, text.verdict, look.names);
    const marks = picture(state, place, new Pen(stage.clientWidth, stage.clientHeight, look));
    if (marks === written) return;
    const focused = svg.querySelector(":focus")?.getAttribute("data-action");
    svg.innerHTML = written = marks;
    const again = svg.querySelector(`[tabindex][data-action="${focused}"]`);
    if (again instanceof SVGElement) again.focus();
  }

  /** @param {string | null | undefined} entry @param {string | null | undefined} value */
  function set(entry, value) {
    if (!entry || !shown) return;
    Object.assign(state, { [entry]: Number(value) });
    draw(...shown);
  }

  /** @param {Event} event */
  function act({ target }) {
    const control = target instanceof Element ? target.closest("[data-action]") : null;
    set(control?.getAttribute("data-action"), control?.getAttribute("data-argument"));
  }

  new ResizeObserver(() => shown && stage.clientHeight && draw(...shown)).observe(stage);
  element.addEventListener("click", act);
  element.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement) set(target.name, target.value);
  });
  svg.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    act(event);
  });
  return draw;
}
