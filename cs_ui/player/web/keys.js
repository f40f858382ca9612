// The keyboard, and the sheet that lists it.

import { el } from "./dom.js";

const STEP_KEYS = { Home: "first", ArrowLeft: "back", PageUp: "back", " ": "play", ArrowRight: "forward", PageDown: "forward", End: "last" };
const KEY_SHEET = [
  ["← →", "back and forward one step"],
  ["Page Up, Page Down", "the same, for a clicker"],
  ["Space", "play or pause"],
  ["Home, End", "first and last step"],
  ["B", "take the three beats of a step one at a time"],
  ["[ ]", "select the previous or next variable"],
  ["Tab, arrows, Enter", "go to a graph or a chart, move over its points, and pick one"],
  ["Shift + arrows", "move the node that has the focus"],
  ["1 2 3", "enlarge that view"],
  ["Esc", "back to all views"],
  ["F", "full screen"],
  ["?", "this list"],
];
const APP_KEY_SHEET = [
  ["P", "presenter mode"],
  ["T", "hide or reveal the true signal, on Step through"],
];
const TYPED_INTO = "textarea, select, input:not([type=range], [type=radio], [type=checkbox]), [role=listbox], [role=menu], [role=dialog], dialog";
const MOVED_BY_ARROWS = "input:not([type=checkbox]), [role=slider], [role=tab], [role=radio], [role=radiogroup], [role=toolbar] *";
const PRESSED_BY_SPACE = "input, button, a, summary";

/** Keys work anywhere on the page, unless the focused control has its own use for them. */
export function onKey(player, event) {
  const { key, target } = event;
  const isIn = (selector) => target !== player.transport.scrubber && target.closest?.(selector);
  // AltGr, which some keyboards need for [ and ], arrives as Ctrl and Alt together.
  const hasModifier = (event.altKey || event.ctrlKey || event.metaKey) && !"[]".includes(key);
  if (hasModifier || event.metaKey || isIn(TYPED_INTO)) return;
  const areas = [...new Set([...(player.views?.values() ?? [])].map((view) => view.area))];
  if (Object.hasOwn(STEP_KEYS, key)) {
    const isTaken = !key.startsWith("Page") && isIn(key === " " ? PRESSED_BY_SPACE : MOVED_BY_ARROWS);
    if (isTaken || player.lastStep === 0) return;
    player.transport.act(STEP_KEYS[key], event.repeat);
  } else if (/^[1-9]$/.test(key) && areas[key - 1]) player.enlarge(areas[key - 1]);
  else if (key === "Escape" && player.enlarged) player.enlarge(null);
  else if ("[]".includes(key) && player.run) selectNeighbour(player, key === "]" ? 1 : -1);
  else if (key.toLowerCase() === "b") player.beats.oneByOne.checked = !player.beats.oneByOne.checked;
  else if (key.toLowerCase() === "f") toggleFullScreen();
  else if (key === "?") showKeySheet(player);
  else return;
  event.preventDefault();
}

function selectNeighbour(player, direction) {
  const { n } = player.run;
  const [current = 0] = player.run.variablesAt(player.state.node);
  player.pick(`v${(current + direction + n) % n}`);
}

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) document.documentElement.requestFullscreen();
}

export function showKeySheet(player) {
  const lines = player.keySheet ?? (player.host.onState ? [...KEY_SHEET, ...APP_KEY_SHEET] : KEY_SHEET);
  const rows = lines.map(([keys, meaning]) => el("tr", {}, el("th", { scope: "row" }, keys), el("td", {}, meaning)));
  const close = el("button", { onclick: () => sheet.close() }, "Close");
  const sheet = el("dialog", { class: "sq-keys", "aria-label": "Keys", onclose: () => sheet.remove() }, el("h2", {}, "Keys"), el("table", {}, ...rows), close);
  player.root.append(sheet);
  // Closing gives the focus back. With nobody to give it to, it stays on the hidden button for a frame.
  if (document.activeElement === document.body) player.focus();
  sheet.showModal();
}
