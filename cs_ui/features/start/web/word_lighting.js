// Words in the text light their part of the figure: whatever lists their key in `data-part`.

import { Lighting } from "../../../player/web/lighting.js";

const FOCUSED = "[data-lights]:is(:focus-visible, :has(:focus-visible))";

/** @param {string} key @param {string} html */
export const lights = (key, html) => `<span data-lights="${key}">${html}</span>`;

export class WordLighting extends Lighting {
  /** @type {Element | null} */
  word = null;

  /** @param {HTMLElement} root */
  constructor(root) {
    super(root);
    root.addEventListener("focusout", () => this.light(null));
  }

  /** @param {EventTarget | null} target */
  lightAt(target) {
    super.lightAt(target);
    this.word = target instanceof Element ? target.closest("[data-lights]") : null;
    this.refresh();
  }

  /** @param {string | null | undefined} name */
  light(name) {
    this.word = null;
    super.light(name);
    this.refresh();
  }

  refresh() {
    super.refresh();
    // Tab may scroll the page under a resting pointer, which must not put the focused word out.
    const word = this.word ?? this.root.querySelector(FOCUSED);
    if (!word) return;
    const parts = this.root.querySelectorAll(`[data-part~="${word.getAttribute("data-lights")}"]`);
    for (const element of [word, ...parts]) element.classList.add("sq-lit");
  }
}
