// A view that a module draws (LiveView in deck.py), under the same header and legend as any other.

import { el } from "./dom.js";
import { View } from "./view.js";

/** @typedef {(state: {step: number, node: string | null}, look: import("./look.js").Look) => void} Draw */
/**
 * The module's default export. It fills the element, and its `svg.sq-marks` goes into saved pictures.
 * @typedef {(element: HTMLElement, data: any) => Draw} Create
 */

/** In one file, the modules are in an import map, under their names. @param {string} name */
const address = (name) =>
  import.meta.url.startsWith("data:") ? name : new URL(`../../${name}`, import.meta.url).href;

export class LiveView extends View {
  /** @type {HTMLElement} */
  live = el("div", { class: "sq-live sq-live-view" });
  /** @type {Promise<Draw> | undefined} */
  created;
  source = "";

  /** What the viewer has arranged outlasts a new deck with the same data. @param {{module: string, data: unknown}} spec */
  load(spec) {
    super.load(spec);
    const source = JSON.stringify([spec.module, spec.data]);
    if (source === this.source) return;
    Object.assign(this, { source, created: undefined });
    const fresh = /** @type {HTMLElement} */ (this.live.cloneNode());
    this.element.querySelector(".sq-stage").replaceChildren(fresh);
    this.live = fresh;
  }

  /** @param {Parameters<Draw>[0]} state @param {Parameters<Draw>[1]} look */
  async draw(state, look) {
    const { live, spec } = this;
    this.created ??= import(address(spec.module)).then((module) => module.default(live, spec.data));
    const draw = await this.created;
    if (live === this.live) draw(state, look);
  }
}
