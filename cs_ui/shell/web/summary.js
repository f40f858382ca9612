// Asks the server what its search has found of the graph (summaries.py), once the picture is drawn.

/** @typedef {{k: number, label: string, gloss: string}} Mark */
/**
 * @typedef {object} Summary
 * @property {string} url Relative to the page. It names the graph.
 * @property {boolean} isSearched
 * @property {number} end The largest k on the slider.
 * @property {Mark | null} guarantee
 * @property {Mark | null} threshold
 * @property {{answer: string, detail: string, gloss: string} | null} verdict
 */

const POLL_MS = 400;
const NO_PLAYER_MS = 5000;

/** @type {Map<Element, (summary: Summary) => void>} */
const listeners = new Map();
/** @type {Summary} */
let latest;
let isAsking = false;

/**
 * Calls `show` now and with each piece of news, for as long as `element` is on the page.
 * @param {Element} element
 * @param {Summary} summary
 * @param {(summary: Summary) => void} show
 */
export function followSummary(element, summary, show) {
  listeners.set(element, show);
  // A rerun that began before the search ended knows less than the browser does.
  if (summary.url !== latest?.url || summary.isSearched || !latest.isSearched) latest = summary;
  show(latest);
  if (!isAsking) askUntilSearched();
}

async function askUntilSearched() {
  isAsking = true;
  const started = performance.now();
  try {
    while (!latest.isSearched) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      for (const element of listeners.keys()) if (!element.isConnected) listeners.delete(element);
      if (!listeners.size) return;
      if (!isPageDrawn(performance.now() - started)) continue;
      const { url } = latest;
      const news = await (await fetch(url)).json();
      if (url !== latest.url) continue;
      if (!news) return;
      latest = news;
      for (const show of listeners.values()) show(latest);
    }
  } catch {
    // The server is gone. The rerun that follows its return asks again.
  } finally {
    isAsking = false;
  }
}

/** @param {number} waited In milliseconds. Some pages have only a message to show. */
function isPageDrawn(waited) {
  const player = document.querySelector(".squeeze-player");
  return player ? player.hasAttribute("data-step") : waited > NO_PLAYER_MS;
}
