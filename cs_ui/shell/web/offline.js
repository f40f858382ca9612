// Streamlit meets a lost connection with a modal dialog, which makes the whole page inert. The
// player needs no server, so the dialog is closed for the viewer, and offline.css says so instead.

/** @typedef {{selectors: Record<string, string>, title: string}} Names From streamlit_internals.py. */

/** @param {Names} names */
function closeConnectionError({ selectors, title }) {
  if (!document.querySelector(".squeeze-player[data-step]")) return;
  for (const dialog of document.querySelectorAll(selectors.dialog)) {
    if (dialog.querySelector(selectors["dialog-title"])?.textContent !== title) continue;
    dialog.querySelector(selectors["dialog-closer"])?.click();
    document.querySelector(selectors.app).dataset.offline = "";
  }
}

let isWatching = false;

/**
 * Streamlit may call this many times; the watching lasts as long as the page.
 * @param {{data: Names}} component
 */
export default function ({ data }) {
  if (isWatching) return;
  isWatching = true;
  const app = document.querySelector(data.selectors.app);
  // Dialogs are children of the body, so the player's own changes never wake this.
  const dialogs = new MutationObserver(() => closeConnectionError(data));
  dialogs.observe(document.body, { childList: true });
  const connection = new MutationObserver(() => {
    if (app.matches(data.selectors.connected)) delete app.dataset.offline;
  });
  connection.observe(app, { attributes: true });
}
