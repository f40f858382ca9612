// Streamlit meets a lost connection with a modal dialog, which makes the whole page inert. The
// player needs no server, so the dialog is closed for the viewer, and offline.css says so instead.

function closeConnectionError() {
  if (!document.querySelector(".squeeze-player[data-step]")) return;
  for (const dialog of document.querySelectorAll("[data-testid=stDialog] [role=dialog]")) {
    if (dialog.querySelector("h2")?.textContent !== "Connection error") continue;
    dialog.querySelector("button[aria-label=Close]")?.click();
    document.querySelector("[data-testid=stApp]").dataset.offline = "";
  }
}

let isWatching = false;

// Streamlit may call this many times; the watching lasts as long as the page.
export default function () {
  if (isWatching) return;
  isWatching = true;
  const app = document.querySelector("[data-testid=stApp]");
  // Dialogs are children of the body, so the player's own changes never wake this.
  const dialogs = new MutationObserver(closeConnectionError);
  dialogs.observe(document.body, { childList: true });
  const connection = new MutationObserver(() => {
    if (app.dataset.testConnectionState === "CONNECTED") delete app.dataset.offline;
  });
  connection.observe(app, { attributeFilter: ["data-test-connection-state"] });
}
