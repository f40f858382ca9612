// The story's last section: what it said, and where to go next.

import { el } from "../../../player/web/dom.js";
import { pageLink } from "../../../player/web/links.js";

const LEARNT = [
  "A few sums can give back many unknowns, if most of them are 0.",
  "A check offers its sum less the others’ bounds. A variable keeps its tightest offer.",
  "A run stalls only if no check sees just one open variable.",
  "On an expander, some checks see just one member of T. So W loses a fixed share in each iteration, and is empty after about log k.",
  "A tail leaves an error of at most a fixed multiple of itself.",
];
const PLACES = [
  ["lessons", "Lessons", "Work it by hand, with hints."],
  ["proof?theorem=1", "The first proof", "Why W shrinks, counted in full."],
  ["proof?theorem=2", "The second proof", "Where the ε and the d come from."],
  ["playground", "Playground", "Rewire a graph, or play the decoder."],
  ["lessons?lesson=test", "The final test", "On graphs that you have not seen."],
];

/** @returns {HTMLElement} */
export function onward() {
  const points = LEARNT.map((point) => el("li", {}, point));
  const links = PLACES.map(([link, name, what]) => pageLink(link, `<b>${name}</b> ${what}`));
  return el(
    "section",
    { id: "next", tabindex: -1 },
    el("div", { class: "sq-words" }, el("h2", {}, "Where to go next"), el("ol", {}, ...points)),
    el("nav", { class: "sq-onward", "aria-label": "Where to go next", html: links.join("") }),
  );
}
