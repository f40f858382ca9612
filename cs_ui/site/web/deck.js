// Plays a deck on the course site, from the place that the link names.

import mountPlayer from "../../player/web/streamlit.js";
import { addSwitch } from "./switches.js";

/** @typedef {{decks: {shown: string, hidden?: string}, plotly: string}} Data */

const query = new URLSearchParams(location.search);
const start = {
  step: /^\d+$/.test(query.get("step") ?? "") ? Number(query.get("step")) : undefined,
  view: (query.get("view")?.split(",") ?? []).map((pair) => pair.split(":")),
};
/** @type {string | undefined} */
let deck;

/** @param {import("../../player/web/mounting.js").Component<Data>} component */
export default function (component) {
  const { decks, plotly } = component.data;
  const play = () => mountPlayer({ ...component, data: { deck, plotly, start, inLink: true } });
  if (deck || !decks.hidden) {
    deck ??= decks.shown;
    return play();
  }
  addSwitch("truth=hidden", "T", ["Hide the true signal", "Reveal the true signal"], (isOn) => {
    deck = isOn ? decks.hidden : decks.shown;
    play();
  });
}
