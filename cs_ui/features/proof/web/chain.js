// The whole proof on one slide.

import { el } from "../../../player/web/dom.js";

/** @type {import("../../../player/web/live_view.js").Create} */
export default function create(element, { html }) {
  element.append(el("ol", { class: "sq-chain", html, tabindex: 0, "aria-label": "The proof" }));
  return () => {};
}
