// The sidebar's line that says whether the graph is an expander, and links to the page that shows why.

import { el } from "../../player/web/dom.js";
import { followSummary } from "./summary.js";

/**
 * @param {object} component
 * @param {{summary: import("./summary.js").Summary, path: string}} component.data
 * @param {HTMLElement} component.parentElement
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export default function ({ data, parentElement, setTriggerValue }) {
  if (!parentElement.querySelector("p")) {
    parentElement.append(el("p", { class: "sq-expander" }, el("a"), el("span")));
  }
  const line = /** @type {HTMLElement} */ (parentElement.querySelector("p"));
  const [link, rest] = /** @type {[HTMLAnchorElement, HTMLElement]} */ ([...line.children]);

  // For a new tab. The address bar changes without this script being told.
  link.onfocus = link.onpointerenter = () => {
    const query = new URLSearchParams(location.search);
    for (const name of ["step", "node", "view"]) query.delete(name);
    link.href = `${data.path}?${query}`;
  };
  link.href = data.path;
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    // Loading the address would start a new visit, without the visitor's own data.
    event.preventDefault();
    setTriggerValue("follow", true);
  };

  followSummary(line, data.summary, ({ verdict, isSearched }) => {
    const open = isSearched ? " A short search could not tell." : " Searching…";
    link.textContent = verdict?.answer ?? "Is it an expander?";
    rest.textContent = verdict?.detail ?? open;
    line.title = verdict?.gloss ?? "";
    line.ariaBusy = String(!isSearched);
  });
}
