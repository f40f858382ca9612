// Plays a deck on the course site, from the place that the link names.

import mountPlayer from "../../player/web/streamlit.js";
import { addSwitch } from "./switches.js";

/**
 * @typedef {object} Data
 * @property {{shown: string, hidden?: string}} decks
 * @property {string} plotly
 * @property {Record<string, number> | null} sizes Of a run: its variables, "v", and its checks, "c".
 */

/** @type {string | undefined} */
let deck;

/** What makes no sense is left to the deck's own opening. @param {Data["sizes"]} sizes */
function linkedPlace(sizes) {
  const query = new URLSearchParams(location.search);
  const [node, kind = "", index] = /^([vc])(0|[1-9]\d*)$/.exec(query.get("node") ?? "") ?? [];
  return {
    step: /^\d+$/.test(query.get("step") ?? "") ? Number(query.get("step")) : undefined,
    node: !sizes || Number(index) < sizes[kind] ? node : undefined,
    view: (query.get("view")?.split(",") ?? []).map((pair) => pair.split(":")),
  };
}

/** @param {import("../../player/web/mounting.js").Component<Data>} component */
export default function (component) {
  const { decks, plotly, sizes } = component.data;
  const play = () =>
    mountPlayer({ ...component, data: { deck, plotly, start: linkedPlace(sizes) } });
  if (deck || !decks.hidden) {
    deck ??= decks.shown;
    return play();
  }
  addSwitch("truth=hidden", "T", ["Hide the true signal", "Reveal the true signal"], (isOn) => {
    deck = isOn ? decks.hidden : decks.shown;
    play();
  });
}
