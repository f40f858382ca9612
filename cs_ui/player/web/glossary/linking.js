// Marks each glossary term where a page first uses it.

import { el } from "../dom.js";
import { offerMeanings } from "./popover.js";
import { TERMS } from "./terms.js";

const PROSE = "p, li, td, footer, .sq-card";
const SKIPPED = `a, abbr, bdi, button, label, select, summary, svg, math, h1, h2, h3, dialog, [hidden],
  .sq-listing, .sq-inspector, span[data-about], [data-action], [data-no-terms], [aria-hidden], [role=button]:not([data-term]),
  details:not([open])`;
// A group for each term. No lookbehind, which older Safaris lack.
const ANY_TERM = new RegExp(
  `(^|[^\\p{L}-])(?:${TERMS.map(({ pattern }) => `(${pattern.source})`).join("|")})(?!\\p{L})`,
  "gu",
);

/** The terms in some text, with where each is. @param {string} text */
export function findTerms(text) {
  return [...text.matchAll(ANY_TERM)].map(({ 1: before, index, ...groups }) => {
    const at = TERMS.findIndex((_, place) => groups[place + 2] !== undefined);
    return { id: TERMS[at].id, start: index + before.length, length: groups[at + 2].length };
  });
}

/** @param {Element} element @param {Set<string>} met */
function visit(element, met) {
  const id = element.getAttribute("data-term");
  if (id) {
    if (met.has(id) && element !== document.activeElement)
      element.replaceWith(...element.childNodes);
    met.add(id);
    return;
  }
  if (element.matches(SKIPPED)) return;
  for (const child of [...element.childNodes]) {
    if (child instanceof Element) visit(child, met);
    else if (child instanceof Text && element.closest(PROSE)) mark(child, met);
  }
}

/** @param {Text} text @param {Set<string>} met */
function mark(text, met) {
  const fresh = findTerms(text.data).filter(({ id }) => !met.has(id) && met.add(id));
  for (const { id, start, length } of fresh.reverse()) {
    const word = text.splitText(start);
    word.splitText(length);
    word.replaceWith(el("span", { "data-term": id, role: "button", tabindex: 0 }, word.data));
  }
}

/** Call after the page's text has changed. An element opts out by `data-no-terms`. @param {HTMLElement} root */
export function linkTerms(root) {
  offerMeanings(root);
  visit(root, new Set());
  for (const gloss of root.querySelectorAll("abbr[title]:not([tabindex])")) {
    if (!gloss.closest("button, a, svg")) gloss.setAttribute("tabindex", "0");
  }
}
