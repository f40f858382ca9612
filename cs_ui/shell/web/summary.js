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

/**
 * Each element has its own graph: one that is about to leave the page can still be given the last.
 * @type {Map<Element, {summary: Summary, show: (summary: Summary) => void}>}
 */
const listeners = new Map();
let isAsking = false;

/**
 * Calls `show` now and with each piece of news, for as long as `element` is on the page.
 * @param {Element} element
 * @param {Summary} summary
 * @param {(summary: Summary) => void} show
 */
export function followSummary(element, summary, show) {
  // A rerun that began before the search ended knows less than the browser does.
  const known = [...listeners.values()].map((each) => each.summary);
  const best = [summary, ...known].find((each) => each.url === summary.url && each.isSearched);
  listeners.set(element, { summary: best ?? summary, show });
  show(best ?? summary);
  if (!isAsking) askUntilSearched();
}

/** The last to listen of those whose search is unfinished. */
function waiting() {
  return [...listeners.values()].findLast(({ summary }) => !summary.isSearched)?.summary;
}

async function askUntilSearched() {
  isAsking = true;
  const started = performance.now();
  try {
    while (waiting()) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      for (const element of listeners.keys()) if (!element.isConnected) listeners.delete(element);
      const url = waiting()?.url;
      if (!url || !isPageDrawn(performance.now() - started)) continue;
      const news = await (await fetch(url)).json();
      for (const [element, { summary, show }] of listeners) {
        if (summary.url !== url) continue;
        if (!news) listeners.delete(element);
        else followSummary(element, news, show);
      }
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
