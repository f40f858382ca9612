// Mounts the player in a Streamlit page (component.py). Streamlit calls this on every new deck or theme.

import { el, writeToUrl } from "./dom.js";
import { readDeck } from "./payload.js";
import { Player } from "./player.js";

const mounted = new WeakMap();
/** Where the viewer was in each story, for coming back from another page. */
const bookmarks = (window.squeezeBookmarks ??= new Map());

/**
 * @param {string} src Relative to the page.
 * @returns {Promise<void>}
 */
function loadPlotly(src) {
  return (window.squeezePlotly ??= new Promise((resolve, reject) => {
    // A proxy may answer with a page of its own, which loads and defines nothing.
    const onload = () => {
      if (window.Plotly) return resolve();
      window.squeezePlotly = null;
      reject(new Error(`The drawing library did not load from ${script.src}. Check the connection to the server, and that any proxy passes that address on.`));
    };
    const script = el("script", { src, onload, onerror: onload });
    document.head.append(script);
  }));
}

/**
 * @param {HTMLElement} parent
 * @returns {Player}
 */
function newPlayer(parent) {
  const player = new Player(parent, {});
  // Something appearing above the player changes the room below it, and the size of an ancestor.
  for (let node = parent; node; node = node.parentElement) player.resizing.observe(node);
  return player;
}

/**
 * @param {{player: Player, notice?: HTMLElement}} mount
 * @param {string} message
 * @param {() => void} retry
 */
function offerRetry(mount, message, retry) {
  mount.notice = el("p", { class: "sq-failed", role: "alert" }, message, " ", el("button", { onclick: retry }, "Try again"));
  mount.player.root.before(mount.notice);
}

function bookmark({ step, node, view }, deck) {
  bookmarks.set(location.pathname, { story: deck.story, step, node, view });
  writeToUrl({ step: deck.steps.length > 1 ? step : null, node, view: view.map((pair) => pair.join(":")).join(",") || null });
}

export default function ({ data, parentElement, setTriggerValue }) {
  if (!mounted.has(parentElement)) mounted.set(parentElement, { player: newPlayer(parentElement) });
  const mount = mounted.get(parentElement);
  const { player } = mount;
  const path = location.pathname;
  Object.assign(player.host, {
    downloads: data.downloads,
    ownsKeys: true,
    onState: (state, deck) => path === location.pathname && bookmark(state, deck),
    onEvent: data.reports ? (event) => setTriggerValue("event", event) : null,
  });
  async function open() {
    const deck = await readDeck(data.deck);
    const isCurrent = () => mount.encoded === data.deck;
    const load = () => {
      const last = bookmarks.get(path);
      player.load(deck, last?.story === deck.story ? last : data.start);
    };
    const isEarly = deck.paints_early && !window.Plotly;
    if (isEarly && isCurrent()) {
      load();
      // Starting Plotly holds the page still for a moment, so the picture goes out first.
      await player.drawing;
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
    const failure = await loadPlotly(data.plotly).catch((error) => error);
    if (!isCurrent()) return;
    mount.notice?.remove();
    if (failure) offerRetry(mount, failure.message, open);
    else if (isEarly) player.redraw();
    else load();
  }
  if (mount.encoded === data.deck) {
    player.refit();
  } else {
    mount.encoded = data.deck;
    open();
  }
  return () => {
    // Streamlit also cleans up after a call that a newer one overtook, and they share the player.
    if (parentElement.isConnected) return;
    mount.encoded = null;
    mounted.delete(parentElement);
    player.destroy();
  };
}
