// Rewrites a panel of HTML within a frame, and without dropping the keyboard's place in it.

import { withMentions } from "./lighting.js";
import { UNNAMED } from "./names.js";

/** @type {WeakMap<Element, string>} */
const written = new WeakMap();

/** What is the same stays, and so need not be laid out again. @param {ParentNode} old @param {ParentNode} fresh */
function patch(old, fresh) {
  const parts = [...fresh.childNodes];
  if (old.childNodes.length !== parts.length) return old.replaceChildren(...parts);
  for (const [at, part] of parts.entries()) {
    const was = old.childNodes[at];
    if (was.isEqualNode(part)) continue;
    const isAlike = was.cloneNode().isEqualNode(part.cloneNode());
    if (isAlike && was instanceof Element && part instanceof Element) patch(was, part);
    else was.replaceWith(part);
  }
}

/** @param {HTMLElement} panel @param {string} html */
export function rewrite(panel, html, names = UNNAMED) {
  const named = names.inHtml(withMentions(html));
  if (written.get(panel) === named) return;
  const focused = document.activeElement;
  const had = focused instanceof HTMLElement && panel.contains(focused) && focused.dataset;
  const fresh = document.createElement("template");
  fresh.innerHTML = named;
  patch(panel, fresh.content);
  written.set(panel, named);
  if (!had || focused.isConnected) return;
  const same = panel.querySelector(
    `[data-action="${had.action}"][data-argument="${had.argument}"]`,
  );
  (same instanceof HTMLElement ? same : panel).focus({ preventScroll: true });
}
