// Mounts the Playground in a Streamlit page. After this it needs the server only for more games.

import { writeToUrl } from "../../../player/web/dom.js";
import { Playground } from "./playground.js";
import { Session } from "./session.js";

/**
 * @typedef {object} Component
 * @property {import("./session.js").Opening & {colours: Record<string, string[]>, stale: string[], connected: string}} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** Browsers limit how often the address may change, and a drag changes it every frame. */
const LINK_MILLISECONDS = 120;

/** @type {WeakMap<HTMLElement, Playground>} */
const mounted = new WeakMap();
/** It outlives a visit to another page. @type {Session | undefined} */
let kept;

/** @param {Component["data"]} opening */
function sessionFor(opening) {
  const fresh = new Session(opening);
  if (kept && JSON.stringify(kept.opening.board) === JSON.stringify(opening.board)) {
    for (const [name, history] of Object.entries(kept.histories)) {
      const [was, now] = [history, fresh.histories[name]].map(
        ({ present }) => present.game?.instance,
      );
      if (was === now) fresh.histories[name] = history;
    }
    fresh.choose(opening.mode);
  }
  kept = fresh;
  return fresh;
}

/** @param {Component} component */
function newPlayground({ data, parentElement, setTriggerValue }) {
  const session = sessionFor(data);
  const path = location.pathname;
  const stale = Object.fromEntries(data.stale.map((name) => [name, null]));
  /** @type {string | undefined} */
  let reported;
  let timer = 0;
  const report = () => {
    timer = 0;
    if (location.pathname !== path) return;
    const { link } = session;
    writeToUrl({ ...stale, ...link });
    const place = { mode: session.name, instance: link.instance ?? 0 };
    const isNews = reported !== undefined && reported !== JSON.stringify(place);
    if (isNews && document.querySelector(data.connected)) setTriggerValue("place", place);
    reported = JSON.stringify(place);
  };
  return new Playground(parentElement, session, data.colours, () => {
    if (!timer) timer = setTimeout(report, reported ? LINK_MILLISECONDS : 0);
  });
}

/** Streamlit calls this again for every rerun, and for a new theme. @param {Component} component */
export default function (component) {
  const { data, parentElement } = component;
  const playground = mounted.get(parentElement) ?? newPlayground(component);
  mounted.set(parentElement, playground);
  playground.session.opening.games = data.games;
  playground.refit();
  return () => {
    // Streamlit also cleans up after a call that a newer one overtook.
    if (parentElement.isConnected || !mounted.delete(parentElement)) return;
    playground.destroy();
  };
}
