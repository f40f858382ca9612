// A real run, in which the reader finds the checks that see just one member of T.

import { offersAt } from "../../../../figures/web/scene.js";
import { paperSchedule } from "../../../../figures/web/schedules.js";
import {
  button,
  counted,
  toned,
  uniqueAndShared,
  variable,
  working,
} from "../../../../figures/web/words.js";
import { range } from "../../../../player/web/engine.js";
import { indexOf } from "../../../../player/web/graph/run_scene.js";
import { checkNames, gridWith, inWords, markedScene, variableNames } from "../boards.js";
import { GraphFigure } from "../graph_figure.js";
import { lights } from "../word_lighting.js";
import { enclosedBy, lookOf } from "./theorem.js";

/** @typedef {{iteration: number, found: number[], clicked?: number}} State */

export const BOARD = gridWith([0, 4, 7]);
const TIMELINE = paperSchedule(BOARD);
/** The sets before each iteration, and after the last. */
const SETS = TIMELINE.bounds
  .filter((_, step) => step % 2 === 0)
  .map(({ lower }) => {
    const W = range(BOARD.n).filter((i) => lower[i] < BOARD.x[i]);
    const T = enclosedBy(W);
    return { W, T, alone: uniqueAndShared(BOARD, T)[0] };
  });

/** @param {number} iteration @param {number} j */
const membersSeen = (iteration, j) => BOARD.checks[j].filter((i) => SETS[iteration].T.includes(i));

/** The lower offer of a check that sees just one. @param {number} iteration @param {number} j */
function exactOffer(iteration, j) {
  const [i] = membersSeen(iteration, j);
  const offers = offersAt(BOARD, TIMELINE, 2 * iteration + 2);
  return offers.filter((offer) => offer.check === j && offer.variable === i)[0];
}

/** @param {State} state */
function reply({ iteration, found, clicked }) {
  const { W, T, alone } = SETS[iteration];
  if (!W.length) {
    const sizes = SETS.map((sets) => sets.W.length).join(" → ");
    return `${toned("settled", "W is empty")}, so the lower bounds are x. Its size went ${sizes}, in ${counted(iteration, "iteration")}.`;
  }
  if (clicked === undefined) {
    const edges = BOARD.checks.flat().filter((i) => T.includes(i)).length;
    const reached = uniqueAndShared(BOARD, T).flat().length;
    const forced = 2 * reached - edges;
    return `<b>Iteration ${iteration + 1}.</b> ${toned("lower", `W has ${W.length}`)} and ${toned("selected", `T has ${T.length}`)}. T’s ${edges} edges reach ${reached} checks, with ${edges - reached} spare. So at least ${counted(forced, "check")} must see just one.`;
  }
  const seen = membersSeen(iteration, clicked);
  if (!seen.length) return `Check ${clicked} sees no member of T.`;
  if (seen.length > 1)
    return `Check ${clicked} sees ${inWords(seen)}. Its offer to one rests on the upper bound of the other, which may be loose.`;
  const left = alone.length - found.length;
  const rest = left
    ? `There ${left > 1 ? "are" : "is"} ${left} more to find.`
    : "You have found them all.";
  return `Check ${clicked} sees just ${variable(seen[0])} of T, and offers it at least ${working(BOARD, exactOffer(iteration, clicked))}. That is exact, so ${toned("settled", `${variable(seen[0])} leaves W`)}. ${rest}`;
}

/** @type {import("../figure.js").Model<State>} */
export const model = {
  start: { iteration: 0, found: [] },
  act(state, input) {
    const { iteration, found } = state;
    if (input === "next") return { iteration: (iteration + 1) % SETS.length, found: [] };
    if (input[0] !== "c") return state;
    const clicked = indexOf(input);
    const isFind = SETS[iteration].alone.includes(clicked) && !found.includes(clicked);
    return { iteration, found: isFind ? [...found, clicked] : found, clicked };
  },
  view(state) {
    const { iteration, found } = state;
    const { W, T, alone } = SETS[iteration];
    const freed = found.flatMap((j) => membersSeen(iteration, j));
    const gone = range(BOARD.n).filter((i) => BOARD.x[i] && (freed.includes(i) || !W.includes(i)));
    const scene = markedScene(BOARD, {
      variable: (i) => ({
        ...lookOf(W, T, i),
        ...(gone.includes(i) && { tone: "settled", caption: `≥${BOARD.x[i]}` }),
      }),
      check: (j) => ({
        tone: found.includes(j) ? "settled" : "check",
        caption: `y=${TIMELINE.y[j]}`,
      }),
      edge: (i, j) => (T.includes(i) ? (found.includes(j) ? "settled" : "selected") : undefined),
    });
    const outside = alone.flatMap((j) => BOARD.checks[j]).filter((i) => !T.includes(i));
    return {
      scene,
      parts: {
        W: variableNames(W),
        T: variableNames(T),
        alone: checkNames(alone),
        outside: variableNames(outside),
      },
      buttons: button("next", W.length ? "Finish the iteration" : "Start again"),
      answer: reply(state),
      tone: found.length === alone.length ? "settled" : "",
    };
  },
};

/** @type {import("../contents.js").Chapter} */
export const shrinking = {
  id: "shrinking",
  title: "The theorem: W shrinks",
  prose: () => [
    `${lights("T", "T")} has only the checks of ${lights("W", "W")}. A set twice W’s size would put two edges on each, which an expander forbids. So T is under twice W: a small set, and a share 2ε of it is ${lights("alone", "alone in some check")}.`,
    `${lights("outside", "The others in that check")} are outside T, so their upper bounds are exact. That gives the lone one an exact lower bound.`,
    "Was it in W? Each check of T sees someone in W, and W lies within T. So yes, and now it leaves.",
    "T is at least as large as W. So each iteration takes at least a share 2ε out of W.",
  ],
  ask: "Click each check that sees just one ringed member of T.",
  figure: () => new GraphFigure(model),
};
