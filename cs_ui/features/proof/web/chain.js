// The whole proof on one slide, and where to go from it.

import { el } from "../../../player/web/dom.js";
import { pageLink, sitePages } from "../../../player/web/links.js";

/** @type {import("../../../player/web/live_view.js").Create} */
export default function create(element, { html, theorem }) {
  const links = [
    // The app has a button for it, above the slides.
    theorem === 1 && sitePages() ? pageLink("proof?theorem=2", "Next: Theorem 2") : "",
    pageLink("lessons?lesson=test", "Test yourself"),
  ];
  element.append(
    el("ol", { class: "sq-chain", html, tabindex: 0, "aria-label": "The proof" }),
    el("div", { class: "sq-buttons", html: links.join("") }),
  );
  return () => {};
}
