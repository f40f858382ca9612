// Hover, keyboard focus or a tap on a node lights all that belongs to it, in every view.
// An element says what it belongs to by `data-node`, or by a list in `data-about`.

import { MENTION } from "./names.js";

/** Marks each "x₃" and "check 7" in some HTML as being about that node. @param {string} html */
export function withMentions(html) {
  return html.replace(MENTION, (whole, mention, i, j) =>
    mention ? `<span data-about="${i ? `v${i}` : `c${j}`}">${whole}</span>` : whole,
  );
}

export class Lighting {
  /** @type {string | null} */
  node = null;

  /** @param {HTMLElement} root @param {() => void} [onChange] For what is painted, not styled. */
  constructor(root, onChange) {
    this.root = root;
    this.onChange = onChange;
    root.addEventListener("pointerover", ({ target }) => this.lightAt(target));
    // A finger leaves as soon as it lifts, so what it lit stays until the next tap.
    root.addEventListener("pointerleave", (event) => {
      if (event.pointerType !== "touch") this.light(null);
    });
    root.addEventListener("focusin", ({ target }) => {
      if (target instanceof Element && target.matches(":focus-visible")) this.lightAt(target);
    });
  }

  /** @param {EventTarget | null} target */
  lightAt(target) {
    const owner = target instanceof Element && target.closest("[data-node], [data-about]");
    const name = owner && (owner.getAttribute("data-node") ?? owner.getAttribute("data-about"));
    this.light(name ? name.split(" ")[0] : null);
  }

  /** @param {string | null | undefined} name Anything that is no node lights nothing. */
  light(name) {
    const node = name && /^[vc]\d+$/.test(name) ? name : null;
    if (node === this.node) return;
    this.node = node;
    this.root.dataset.lit = node ?? "";
    this.onChange?.();
    this.refresh();
  }

  /** Call after drawing. */
  refresh() {
    for (const lit of this.root.querySelectorAll(".sq-lit")) lit.classList.remove("sq-lit");
    if (!this.node) return;
    const own = `[data-node="${this.node}"], [data-about~="${this.node}"]`;
    for (const element of this.root.querySelectorAll(own)) element.classList.add("sq-lit");
  }
}
