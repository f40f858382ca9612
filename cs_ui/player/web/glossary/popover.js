// Shows what a term means, on hover, on a tap and on keyboard focus.

import { el } from "../dom.js";
import { pageLink } from "../links.js";
import { TERMS } from "./terms.js";

const OWNER = "[data-term], abbr[title]";
const GAP = 6;
/** A pointer on its way across the text opens nothing. */
const HOVER_MILLISECONDS = 250;

/** @type {WeakSet<HTMLElement>} */
const offering = new WeakSet();

/** @param {Element} owner @returns {HTMLElement} */
function popoverFor(owner) {
  const term = TERMS.find(({ id }) => id === owner.getAttribute("data-term"));
  const attributes = { class: "sq-meaning", role: "status", "data-no-terms": "" };
  if (!term) return el("div", attributes, owner.getAttribute("title"));
  const more = pageLink(`glossary#${term.id}`, "Glossary");
  return el("div", { ...attributes, html: `<b>${term.name}.</b> ${term.meaning} ${more}` });
}

/** Under its word, or above where there is no room. @param {HTMLElement} popover @param {Element} owner */
function place(popover, owner) {
  const word = owner.getBoundingClientRect();
  const { left, top, width, height } = popover.getBoundingClientRect();
  const x = Math.max(GAP, Math.min(word.left, document.documentElement.clientWidth - width - GAP));
  const fitsBelow = word.bottom + height + GAP < innerHeight;
  const y = fitsBelow ? word.bottom + GAP : Math.max(word.top - height - GAP, 0);
  popover.style.translate = `${x - left}px ${y - top}px`;
}

/** @param {HTMLElement} root */
export function offerMeanings(root) {
  if (offering.has(root)) return;
  offering.add(root);
  /** @type {{owner: Element, popover: HTMLElement} | undefined} */
  let shown;
  let timer = 0;

  /** @param {Element | null} owner */
  function show(owner) {
    clearTimeout(timer);
    if (owner === shown?.owner) return;
    shown?.popover.remove();
    shown = owner?.isConnected ? { owner, popover: popoverFor(owner) } : undefined;
    if (!shown) return;
    root.append(shown.popover);
    place(shown.popover, shown.owner);
  }

  /** The popover counts as part of its word. @param {Event} event */
  function ownerAt({ target }) {
    if (!(target instanceof Element)) return null;
    return shown?.popover.contains(target) ? shown.owner : target.closest(OWNER);
  }

  /** @param {PointerEvent} event @param {Element | null} owner */
  function hover(event, owner) {
    if (event.pointerType === "touch" || event.buttons) return;
    clearTimeout(timer);
    // A gloss has the browser's own tooltip.
    const wanted = owner?.hasAttribute("data-term") || owner === shown?.owner ? owner : null;
    timer = setTimeout(() => show(wanted), HOVER_MILLISECONDS);
  }

  root.addEventListener("pointerover", (event) => hover(event, ownerAt(event)));
  root.addEventListener("pointerleave", (event) => hover(event, null));
  root.addEventListener("pointerdown", (event) => ownerAt(event) || show(null));
  root.addEventListener("click", (event) => show(ownerAt(event)));
  root.addEventListener("focusin", (event) => event.target === root || show(ownerAt(event)));
  root.addEventListener("keydown", (event) => {
    const owner = ownerAt(event);
    if (owner && (event.key === "Enter" || event.key === " ")) {
      show(owner);
      event.stopPropagation();
      if (event.target !== owner) return;
      event.preventDefault();
      shown?.popover.querySelector("a")?.focus();
    } else if (event.key !== "Shift") {
      // From the popover, Tab and Escape go on from its word.
      if (owner instanceof HTMLElement) owner.focus();
      show(null);
    }
  });
}
