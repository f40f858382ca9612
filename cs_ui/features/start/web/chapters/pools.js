// Where it matters: one infected sample, found from a test of each row and each column.

import { button, toned } from "../../../../figures/web/words.js";
import { range } from "../../../../player/web/engine.js";
import { Figure } from "../figure.js";
import { lights } from "../word_lighting.js";

const SIDE = 8;
const SAMPLES = SIDE * SIDE;
/** @type {Record<string, number>} */
const ARROWS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -SIDE, ArrowDown: SIDE };

/** @param {number} sample */
const rowAndColumn = (sample) => [Math.floor(sample / SIDE), sample % SIDE];

/** @typedef {{infected: number, guess: number | null}} State */

/** @param {State} state @param {number} load */
function tray({ infected, guess }, load) {
  const hot = rowAndColumn(infected);
  /** @param {number} axis @param {number} at */
  const test = (axis, at) => {
    const isHot = hot[axis] === at;
    const parts = `tests ${!axis && at === 0 ? "row" : ""}`;
    return `<span data-part="${parts}"><b data-hot="${isHot}">${isHot ? load : 0}</b></span>`;
  };
  /** @param {number} sample */
  const well = (sample) => {
    const [row, column] = rowAndColumn(sample);
    const verdict = sample === guess ? (sample === infected ? "infected" : "clear") : "";
    const name = `aria-label="Row ${row + 1}, column ${column + 1}" tabindex="${sample === (guess ?? 0) ? 0 : -1}"`;
    return `<span data-part="${row ? "" : "row"}">${button(String(sample), "", { more: `${name} data-verdict="${verdict}"` })}</span>`;
  };
  const rows = range(SIDE).map(
    (row) =>
      range(SIDE)
        .map((column) => well(row * SIDE + column))
        .join("") + test(0, row),
  );
  return `<div class="sq-tray">${rows.join("")}${range(SIDE)
    .map((at) => test(1, at))
    .join("")}</div>`;
}

/** @param {State} state */
function reply({ infected, guess }) {
  if (guess === null)
    return {
      answer:
        "Each square is one test. It reads the total amount of virus in its row or its column.",
    };
  const [[row, column], [hotRow]] = [rowAndColumn(guess), rowAndColumn(infected)];
  if (guess === infected) {
    const answer = `${toned("settled", "Found.")} Every other sample is in a test that reads 0. So ${2 * SIDE} tests did the work of ${SAMPLES}, because nearly all the samples were clear.`;
    return { answer, tone: "settled" };
  }
  const test = row === hotRow ? `column ${column + 1}` : `row ${row + 1}`;
  return {
    answer: `Not that one. The test of ${test} reads 0, so all ${SIDE} samples in it are clear.`,
  };
}

/** @type {import("../figure.js").Model<State>} */
export const model = {
  start: { infected: 21, guess: null },
  act: ({ infected }, input) =>
    input === "another"
      ? { infected: (infected + 29) % SAMPLES, guess: null }
      : { infected, guess: Number(input) },
  view: (state) => ({
    ...reply(state),
    html: tray(state, 3 + (state.infected % 7)),
    buttons: button("another", "Hide another"),
  }),
};

function newFigure() {
  const figure = new Figure(model);
  // The tray is one stop for Tab.
  figure.picture.addEventListener("keydown", (event) => {
    const wells = [...figure.picture.querySelectorAll("button")];
    const from = wells.indexOf(/** @type {HTMLButtonElement} */ (event.target));
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    wells[from + ARROWS[event.key]]?.focus();
  });
  return figure;
}

/** @type {import("../contents.js").Chapter} */
export const pools = {
  id: "pools",
  title: "Where it matters",
  prose: () => [
    `Often a measurement is dear, and adding is free. A lab can mix ${lights("row", "a row of blood samples")} and test the mixture once. Here ${SAMPLES} samples take ${lights("tests", `${2 * SIDE} tests`)}, one for each row and each column.`,
    "A network does the same to count each connection’s traffic, its <i>flow</i>. There is no room for a counter each, so many flows share a counter, and each flow adds to several.",
    "Few samples are infected, and few flows are large. A list that is mostly zeros is called <b>sparse</b>, and for such a list the sums can be enough.",
  ],
  ask: "One sample is infected. Click it.",
  figure: newFigure,
};
