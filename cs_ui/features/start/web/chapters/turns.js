// The whole algorithm, a step at a time, with the offers to one variable written out.

import { offersAt, timelineScene } from "../../../../figures/web/scene.js";
import { paperSchedule } from "../../../../figures/web/schedules.js";
import { button, counted, toned, variable, working } from "../../../../figures/web/words.js";
import { haveMet, neighbours, range, sideOf } from "../../../../player/web/engine.js";
import { indexOf, SIGNS } from "../../../../player/web/graph/run_scene.js";
import { checkNames, gridWith, ranged, variableNames } from "../boards.js";
import { GraphFigure } from "../graph_figure.js";
import { lights } from "../word_lighting.js";

/** @typedef {{step: number, followed: number}} State */

const BOARD = gridWith([0, 3, 7]);
const TIMELINE = paperSchedule(BOARD);
const LAST_STEP = TIMELINE.bounds.length - 1;

/** Only the messages that bear on the followed variable. @param {State} state @param {boolean} hasPushed */
function sceneOf({ step, followed }, hasPushed) {
  const selected = `v${followed}`;
  const scene = timelineScene(BOARD, TIMELINE, { step, hasPushed, selected }, false);
  const { lower, upper } = TIMELINE.bounds[hasPushed ? step : step - 1];
  const own = checkNames(neighbours(BOARD, [followed]));
  for (const node of scene.nodes.filter(({ name }) => name[0] === "v")) {
    const i = indexOf(node.name);
    Object.assign(node, ranged(lower[i], upper[i]), { badges: [] });
  }
  for (const edge of scene.edges) if (edge.variable !== selected) edge.tone = undefined;
  scene.messages = scene.messages
    ?.filter(({ check }) => own.includes(check))
    .map(({ bound, offer, ...edge }) =>
      edge.variable === selected ? { ...edge, offer } : { ...edge, bound },
    );
  return scene;
}

/** @param {State} state */
function reply({ step, followed }) {
  const name = variable(followed);
  if (!step)
    return `<b>Step 0.</b> All ${BOARD.n} variables are open. Step 1 makes its offers from lower bounds, and so far these are all 0.`;
  const [side, bounds] = [sideOf(step), TIMELINE.bounds[step]];
  const offers = offersAt(BOARD, TIMELINE, step)
    .filter((offer) => offer.variable === followed)
    .map((offer) => `check ${offer.check} offers ${working(BOARD, offer)}`);
  const open = range(BOARD.n).filter((i) => bounds.lower[i] < bounds.upper[i]).length;
  const rest = open
    ? `That step leaves ${counted(open, "variable")} open.`
    : toned("settled", `All ${BOARD.n} are settled: x is recovered.`);
  return `<b>Step ${step}:</b> ${offers.join(", and ")}. So ${toned(side, `${name} ${SIGNS[side]} ${bounds[side][followed]}`)}. ${rest}`;
}

/** @type {import("../figure.js").Model<State>} */
export const model = {
  start: { step: 0, followed: 0 },
  act(state, input) {
    if (input === "next") return { ...state, step: (state.step + 1) % (LAST_STEP + 1) };
    if (input === "back") return { ...state, step: state.step - 1 };
    return input[0] === "v" ? { ...state, followed: indexOf(input) } : state;
  },
  view: (state, hasPushed = true) => ({
    scene: sceneOf(state, hasPushed),
    parts: {
      variables: variableNames(range(BOARD.n)),
      checks: checkNames(range(BOARD.checks.length)),
      followed: [`v${state.followed}`],
    },
    buttons:
      button("next", state.step < LAST_STEP ? `Take step ${state.step + 1}` : "Start again") +
      button("back", "Back", { isOn: state.step > 0 }),
    answer: reply(state),
    tone: haveMet(TIMELINE.bounds[state.step]) ? "settled" : "",
  }),
};

/** @type {import("../contents.js").Chapter} */
export const turns = {
  id: "turns",
  title: "Taking turns",
  prose: () => [
    `This <b>graph</b> has ${lights("variables", `${BOARD.n} variables`)} and only ${lights("checks", `${BOARD.checks.length} checks`)}. Each variable starts between 0 and ∞.`,
    `In an odd step, every check makes offers from the lower bounds, and ${toned("upper", "upper bounds fall")}. In an even step it uses those new upper bounds, and ${toned("lower", "lower bounds rise")}. The two make one iteration.`,
    "Each side feeds the other, and x is squeezed between them. That is the whole algorithm.",
  ],
  ask: `Work out the two offers to ${lights("followed", "the ringed variable")}. Then take the step, and compare.`,
  figure: () => new GraphFigure(model, (before, after) => after.step > before.step),
};
