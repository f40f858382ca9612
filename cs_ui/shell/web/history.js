// Keeps the settings in the address bar, with a history entry for each scenario (address_bar.py).
//
// Streamlit answers Back and Forward with a rerun of the entry's page, but does not say why it
// reruns. So each entry is stamped with its scenario's name, and this script reports the stamp.

import { writeToUrl } from "../../player/web/dom.js";

/**
 * @typedef {object} Data
 * @property {string} page
 * @property {Record<string, string | null> | null} parameters Null on a page with no scenario.
 * @property {string} entry The name of the scenario shown.
 * @property {boolean} isChange Whether the visitor made it, rather than arrived or went back to it.
 * @property {string} travel The last Back or Forward that the server has followed.
 * @property {string | null} destination The path of a page to go to.
 */
/** @typedef {{data: Data, setTriggerValue: (name: string, value: unknown) => void}} Component */

/** @type {Component} */
let current;
/** @type {{id: string, entry: string, page: string, query: string} | null} */
let pending = null;
let isLeaving = false;

function onTravel() {
  const stamp = history.state?.squeeze;
  const isShown = stamp?.entry === current.data.entry && !pending;
  const id = String(Math.random());
  pending = stamp && !isShown ? { ...stamp, id, query: location.search } : null;
  report();
}

/** A report reruns the page that is shown, so it waits for the entry's own page to appear. */
function report() {
  if (pending?.page === current.data.page) current.setTriggerValue("travel", pending);
}

/**
 * Streamlit follows as it does Forward. Its own `switch_page` would add a second, blank entry.
 * @param {string} path
 */
function goTo(path) {
  history.pushState({}, "", path);
  dispatchEvent(new PopStateEvent("popstate"));
}

/** A link from links.js changes page without a reload, which would lose the visit. @param {MouseEvent} event */
function onClick(event) {
  const link = event.target instanceof Element && event.target.closest("a[data-page]");
  if (!(link instanceof HTMLAnchorElement) || event.defaultPrevented) return;
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  if (link.pathname === location.pathname) return;
  event.preventDefault();
  goTo(link.href);
}

/** @param {Data} data */
function record({ page, parameters, entry, isChange }) {
  if (!parameters) return;
  // An entry with no stamp is one that Streamlit has just made for a page.
  const stamp = history.state?.squeeze;
  const state = { ...history.state, squeeze: { entry, page } };
  if (stamp && stamp.entry !== entry && isChange) history.pushState(state, "");
  else if (stamp?.entry !== entry || stamp.page !== page) history.replaceState(state, "");
  writeToUrl(parameters);
}

/** @param {Component} component */
export default function (component) {
  const { data } = component;
  current = component;
  addEventListener("popstate", onTravel);
  addEventListener("click", onClick);
  // The server has followed, or the visitor has gone on to a new page meanwhile.
  if (pending?.id === data.travel || !history.state?.squeeze) pending = null;
  if (pending) report();
  else if (data.destination === null) record(data);
  else if (!isLeaving) goTo(data.destination);
  isLeaving = data.destination !== null;
}
