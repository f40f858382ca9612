// Mounts the Playground in a page. After this it needs a server only for more games.

import { writeToUrl } from "../../../player/web/dom.js";
import { mounting } from "../../../player/web/mounting.js";
import { Playground } from "./playground.js";
import { Session } from "./session.js";

/** @typedef {import("./session.js").Opening & {stale: string[], connected?: string}} Data */
/** @typedef {import("../../../player/web/mounting.js").Component<Data>} Component */

/** Browsers limit how often the address may change, and a drag changes it every frame. */
const LINK_MILLISECONDS = 120;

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
    if (isNews && data.connected && document.querySelector(data.connected))
      setTriggerValue("place", place);
    reported = JSON.stringify(place);
  };
  return new Playground(parentElement, session, data.colours, () => {
    if (!timer) timer = setTimeout(report, reported ? LINK_MILLISECONDS : 0);
  });
}

export default mounting(newPlayground, (playground, data) => {
  playground.session.opening.games = data.games;
  playground.refit();
});
