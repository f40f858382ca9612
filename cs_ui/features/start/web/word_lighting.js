// Words in the text light their part of the figure: whatever lists their key in `data-part`.

import { Lighting } from "../../../player/web/lighting.js";

/** @param {string} key @param {string} html */
export const lights = (key, html) => `<span data-lights="${key}">${html}</span>`;

export class WordLighting extends Lighting {
  /** @type {Element | null} */
  word = null;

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
    if (!this.word) return;
    const parts = this.root.querySelectorAll(
      `[data-part~="${this.word.getAttribute("data-lights")}"]`,
    );
    for (const element of [this.word, ...parts]) element.classList.add("sq-lit");
  }
}
