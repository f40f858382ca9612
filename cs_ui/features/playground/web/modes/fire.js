// Fire a node: checks send their offers in an order of the viewer's choosing.

import {
  canGoOn,
  checksAtRandom,
  checksInTurn,
  lastUsefulStep,
  messagesSent,
  paperSchedule,
  replay,
} from "../../../../figures/web/schedules.js";
import {
  button,
  buttonRow,
  counted,
  nodeName,
  offerTable,
  toned,
} from "../../../../figures/web/words.js";
import { areEqual, haveMet, messagesFrom } from "../../../../player/web/engine.js";
import { indexOf } from "../../../../player/web/graph/run_scene.js";
import { formatNumber } from "../../../../player/web/numerals.js";
import { values } from "./values.js";

/** @typedef {import("./mode.js").State} State */
/** @typedef {import("./mode.js").Timeline} Timeline */

/** @type {Record<string, [string, (state: State) => Timeline]>} */
const SCHEDULES = {
  hand: ["By hand", ({ board, moves }) => replay(board, moves)],
  paper: ["All at once, as usual", ({ board }) => paperSchedule(board)],
  turns: ["One check at a time", ({ board }) => checksInTurn(board)],
  random: ["Checks at random", ({ board, seed }) => checksAtRandom(board, seed)],
};
/** @type {WeakMap<State, string>} */
const tables = new WeakMap();

/** Every schedule is run to its end, and its bounds are compared with the paper's. @param {State} state */
function comparison(state) {
  const { board } = state;
  const paper = paperSchedule(board).bounds.slice(-1)[0];
  const rows = Object.entries(SCHEDULES).map(([argument, [name, run]]) => {
    const timeline = run(state);
    const last = timeline.bounds.slice(-1)[0];
    const isOver = !canGoOn(board, timeline);
    const count = messagesSent(timeline, isOver ? lastUsefulStep(timeline) : Infinity);
    const ending = haveMet(last) ? toned("settled", "recovered") : toned("alarm", "stalled");
    const likeness = areEqual(last, paper) ? "the same as usual" : "not the same as usual";
    const same = argument === "paper" ? ending : `${ending}<br><small>${likeness}</small>`;
    const more = `aria-pressed="${argument === state.schedule}"`;
    const cells = [
      button("schedule", name, { argument, more }),
      formatNumber(count),
      isOver ? same : "not there yet",
    ];
    return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join("")}</tr>`;
  });
  const head = "<thead><tr><th>schedule</th><th>messages</th><th>final bounds</th></tr></thead>";
  return `<table class="sq-schedules">${head}${rows.join("")}</table>`;
}

/** @type {import("./mode.js").Mode} */
export const fire = {
  ...values,
  title: "Fire a node",
  tip: "<b>Click a check</b>, a square, to make it send its offers. Or choose a schedule and play it. Does the order change where the bounds end?",
  opensAt: 0,
  timeline: (state) => SCHEDULES[state.schedule][1](state),
  sentence(context) {
    const { state, timeline, step, beat } = context;
    const sentence = values.sentence(context);
    const isEnd = step && step === timeline.moves.length - 1 && beat % 3 === 0;
    if (!isEnd || canGoOn(state.board, timeline)) return sentence;
    const hasMet = haveMet(timeline.bounds[step]);
    const end = hasMet
      ? toned("settled", "Recovered.")
      : toned("alarm", "Stalled: no message can help.");
    return `${sentence} ${end}`;
  },
  panel({ state, timeline, step, selected }) {
    if (!tables.has(state)) tables.set(state, comparison(state));
    const senders = new Set(timeline.moves[step].map(({ check }) => `c${check}`));
    const shown = senders.size === 1 ? [...senders][0] : selected;
    const sent = counted(messagesSent(timeline, step), "message");
    return (
      `<p class="sq-verdict"><b>${sent}</b> so far. Each offer of one bound counts as one.</p>` +
      tables.get(state) +
      buttonRow(
        state.schedule === "random" ? button("shuffle", "Another random order") : "",
        state.schedule === "hand" && step ? button("clear", "Back to 0…∞") : "",
      ) +
      (shown ? offerTable(state.board, timeline, step, shown) : "")
    );
  },
  pick({ state, timeline, step }, node) {
    if (node[0] === "v") {
      const notice = `Only checks fire. Click one of those joined to ${nodeName(node)}.`;
      return { selected: node, notice };
    }
    const move = messagesFrom(state.board, indexOf(node));
    if (!move.length) return { notice: `No variable is joined to ${nodeName(node)}.` };
    // A click takes over from the step on screen, whichever schedule led there.
    const moves = [...timeline.moves.slice(1, step + 1), move];
    const next = { ...state, schedule: "hand", moves };
    return { state: next, selected: node, step: Infinity, isMoving: true };
  },
  actions: {
    schedule: ({ state }, schedule) => ({
      state: { ...state, schedule },
      selected: null,
      step: schedule === "hand" ? Infinity : 1,
      isMoving: schedule !== "hand",
    }),
    shuffle: ({ state }) => ({
      state: { ...state, seed: state.seed + 1 },
      step: 1,
      isMoving: true,
    }),
    clear: ({ state }) => ({ state: { ...state, moves: [] }, selected: null }),
  },
};
