// Be the adversary: stall the algorithm with as few nonzeros as possible.

import { toggled } from "../../../../figures/web/board.js";
import { timelineScene, withRings } from "../../../../figures/web/scene.js";
import { paperSchedule } from "../../../../figures/web/schedules.js";
import {
  button,
  buttonRow,
  cards,
  counted,
  listed,
  stepSentence,
  toned,
  variable,
} from "../../../../figures/web/words.js";
import { failingSet, range } from "../../../../player/web/engine.js";
import { indexOf } from "../../../../player/web/graph/run_scene.js";

/** @typedef {import("./mode.js").State} State */

/** The board's x says what each variable is worth once it is made nonzero. @param {State} state */
function attacked({ board, set }) {
  return { ...board, x: board.x.map((value, i) => (set.includes(i) ? value : 0)) };
}

/** @param {State} state @param {number[]} set */
const stalls = ({ board }, set) => failingSet(board, set).length > 0;
/** Every failing set of the least size, from a complete search in Python. @param {State} state */
const smallestOf = ({ game }) => game?.smallest ?? [];

/** @param {State} state @param {number[]} set @returns {import("./mode.js").Outcome} */
function choosing(state, set) {
  const { game } = state;
  const isRecord =
    game && !game.gaveUp && stalls(state, set) && set.length < (game.best ?? Infinity);
  return {
    state: { ...state, set, game: isRecord ? { ...game, best: set.length } : game },
    step: Infinity,
  };
}

/** @param {import("./mode.js").Context} context */
function ending({ state, timeline, step }) {
  const { set, board, game } = state;
  const smallest = smallestOf(state);
  const least = smallest[0].length;
  if (!set.length) {
    return "The algorithm squeezes each variable between two bounds, using only the sums. It <b>stalls</b> if the bounds stop moving before they meet.";
  }
  if (!stalls(state, set)) {
    return `<b>No stall yet</b>: it found your ${counted(set.length, "nonzero")}. A check whose sum is 0 gives all its variables away, so try to leave few of those.`;
  }
  const { lower, upper } = timeline.bounds[step];
  const open = counted(range(board.n).filter((i) => lower[i] < upper[i]).length, "variable");
  const stalled = `${toned("alarm", "Stalled")} by ${listed(set.map(variable))}: the bounds of ${open} never meet.`;
  if (set.length > least) {
    const hasSpare = set.some((i) => stalls(state, toggled(set, i)));
    const advice = hasSpare ? "Can you drop any?" : "None of these is spare: try others.";
    return `${stalled} That is ${set.length} nonzeros, and ${least} are enough. ${advice}`;
  }
  const credit = game?.best === least ? "<b>You found the minimum.</b>" : "This is a smallest set.";
  return `${stalled} ${credit} This graph is stalled by ${counted(smallest.length, "set")} of ${least}, and none smaller.`;
}

/** @type {import("./mode.js").Mode} */
export const adversary = {
  title: "Be the adversary",
  tip: "<b>Stall the algorithm with as few nonzeros as you can.</b> Click a variable, a circle, to make it nonzero, and again to make it 0.",
  opensAt: Infinity,
  isGame: true,
  timeline: (state) => paperSchedule(attacked(state)),
  scene(context) {
    const { state, timeline, step } = context;
    const scene = timelineScene(attacked(state), timeline, context);
    const names = state.set.map((i) => `v${i}`);
    if (step < timeline.moves.length - 1 || context.beat)
      return withRings(scene, names, "selected");
    // At the end, the nonzeros' own edges say more than the last step's messages.
    const edges = scene.edges.map((edge) => ({
      ...edge,
      tone: names.includes(edge.variable) ? "selected" : undefined,
    }));
    return withRings(
      { ...scene, edges, messages: context.hasPushed ? [] : scene.messages },
      names,
      "selected",
    );
  },
  sentence(context) {
    const { state, timeline, step, beat } = context;
    const isEnd = step === timeline.moves.length - 1 && beat % 3 === 0;
    return isEnd ? ending(context) : stepSentence(attacked(state), timeline, step, beat);
  },
  panel({ state }) {
    const least = smallestOf(state)[0].length;
    const when = state.game?.gaveUp ? ", before giving up" : "";
    return (
      cards(
        [state.set.length, "nonzeros now", "ringed in the graph"],
        [state.game?.best ?? "–", "your best", `the fewest with which you stalled it${when}`],
        [least, "the true minimum", `every set of up to ${least} variables was tried`],
      ) +
      buttonRow(
        button("clear", "Clear", { isOn: state.set.length > 0 }),
        button("reveal", "Give up and show me"),
        button("another", "Another one"),
      )
    );
  },
  pick({ state }, node) {
    if (node[0] === "c")
      return { notice: "Only variables can be made nonzero: click the circles." };
    return choosing(state, toggled(state.set, indexOf(node)));
  },
  actions: {
    clear: ({ state }) => choosing(state, []),
    /** The smallest failing set that is nearest to what the student had. */
    reveal({ state }) {
      /** @param {number[]} found */
      const shared = (found) => found.filter((i) => state.set.includes(i)).length;
      const [set] = [...smallestOf(state)].sort((a, b) => shared(b) - shared(a));
      const game = state.game && { ...state.game, gaveUp: true };
      return { state: { ...state, set, game }, step: Infinity };
    },
  },
};
