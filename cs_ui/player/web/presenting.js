// Presenter mode is a CSS variable, and a change of one raises no event.

import { el } from "./dom.js";

/** As wide as the variable, so that its change is a change of size. @type {HTMLElement | undefined} */
let gauge;

/** From the first call on, a change of mode counts as a resize of the window. @param {Element} root */
export function watchPresenting(root) {
  if (!gauge) {
    const style = "position:fixed;width:calc(var(--sq-presenting, 0) * 1px)";
    gauge = /** @type {HTMLElement} */ (el("div", { style }));
    document.body.append(gauge);
    new ResizeObserver(() =>
      requestAnimationFrame(() => dispatchEvent(new Event("resize"))),
    ).observe(gauge);
  }
  return getComputedStyle(root).getPropertyValue("--sq-presenting") !== "";
}
