// The reader looks for a small set that reaches few checks, in a graph that has none.

import { toggled } from "../../../../figures/web/board.js";
import { epsilonOf } from "../../../../figures/web/token_counts.js";
import { button, counted, toned, uniqueAndShared } from "../../../../figures/web/words.js";
import { neighbours, range } from "../../../../player/web/engine.js";
import { indexOf } from "../../../../player/web/graph/run_scene.js";
import { checkNames, edgeNames, laidOut, markedScene, variableNames } from "../boards.js";
import { GraphFigure } from "../graph_figure.js";
import { lights } from "../word_lighting.js";

const C = 3;
const SMALL = 4;
/** The checks are the points of a 3 × 3 grid and the variables its 12 lines, so no two share two. */
export const BOARD = laidOut(
  range(9).map((j) => {
    const [a, b] = [j % 3, Math.floor(j / 3)];
    return [b, 3 + a, 6 + ((a + b) % 3), 9 + ((a + 2 * b) % 3)];
  }),
  range(12).map((i) => [((i % 6) - 2.5) * 0.36, i < 6 ? 0.95 : -0.95]),
  range(9).map((j) => [(j - 4) / 4, 0]),
);

/** @type {{S: number[], reached: number, edges: number, tried: number} | undefined} */
let found;

/** Every small set is tried, once. */
function worstSmallSet() {
  if (found) return found;
  /** @type {number[][]} */
  let sets = [[]];
  for (const i of range(BOARD.n)) {
    sets = [...sets, ...sets.filter((S) => S.length < SMALL).map((S) => [...S, i])];
  }
  const counts = sets
    .slice(1)
    .map((S) => ({ S, reached: neighbours(BOARD, S).length, edges: C * S.length }));
  const least = counts.reduce((a, b) => (b.reached / b.edges < a.reached / a.edges ? b : a));
  found = { ...least, tried: counts.length };
  return found;
}

/** @param {number} reached @param {number} edges */
function gauge(reached, edges) {
  const ratio = edges ? reached / edges : 0;
  const margin =
    ratio > 0.5 ? `<i data-part="margin" style="width:${100 * (ratio - 0.5)}%"></i>` : "";
  const reading = edges ? `<b>${reached}/${edges}</b>` : "";
  return `<div class="sq-gauge" data-part="ratio" style="--at:${ratio}">${margin}${reading}<span>0</span><span>½</span><span>1</span></div>`;
}

/** @param {number[]} S @param {number} reached @param {number} alone */
function reply(S, reached, alone) {
  if (!S.length) return "No variable is chosen yet.";
  const worst = worstSmallSet();
  const edges = C * S.length;
  const counts = `${counted(edges, "edge")} reach ${counted(reached, "check")}, and ${toned("settled", `${alone} ${alone === 1 ? "sees" : "see"} just one`)}.`;
  if (S.length > SMALL) {
    return `${counts} This set is no longer small. A large one runs out of checks: there are only ${BOARD.checks.length}.`;
  }
  if (reached * worst.edges > worst.reached * edges)
    return `${counts} Some set of up to ${SMALL} has a lower ratio.`;
  return `${counts} <b>That is the lowest ratio</b> of all ${worst.tried} sets of up to ${SMALL}. So up to that size, this graph is an expander with ε = ${epsilonOf(edges, reached)}.`;
}

/** @type {import("../figure.js").Model<number[]>} */
export const model = {
  start: [0, 3],
  act(S, input) {
    if (input === "lowest") return worstSmallSet().S;
    return input[0] === "v" ? toggled(S, indexOf(input)) : S;
  },
  view(S) {
    const [alone, shared] = uniqueAndShared(BOARD, S);
    const reached = [...alone, ...shared];
    return {
      scene: markedScene(BOARD, {
        variable: (i) => ({ tone: S.includes(i) ? "selected" : "plain" }),
        check: (j) => ({
          tone: alone.includes(j) ? "settled" : shared.includes(j) ? "ink" : "off",
        }),
        edge: (i, j) => (S.includes(i) ? (alone.includes(j) ? "settled" : "selected") : undefined),
      }),
      parts: {
        set: variableNames(S),
        edges: edgeNames(BOARD, S),
        reached: checkNames(reached),
        alone: checkNames(alone),
      },
      html: gauge(reached.length, C * S.length),
      buttons: button("lowest", "Show the lowest"),
      answer: reply(S, reached.length, alone.length),
    };
  },
};

/** @type {import("../contents.js").Chapter} */
export const expanders = {
  id: "expanders",
  title: "Expanders",
  prose: () => [
    `So we want a graph in which variables seldom share a check. Take ${lights("set", "a set of variables")}, and divide ${lights("reached", "the checks it reaches")} by ${lights("edges", "the edges it sends")}. That is its ${lights("ratio", "expansion ratio")}.`,
    `If each of those checks saw two or more of the set, as in a stall, the ratio would be ½ or less. Above ½, ${lights("alone", "some check sees just one")}.`,
    `A graph is an <b>expander</b> if every small set stays above ½, by ${lights("margin", "a margin")} called ε (epsilon).`,
  ],
  ask: `Click up to ${SMALL} variables. Can you get the ratio down to ½?`,
  figure: () => new GraphFigure(model),
};
