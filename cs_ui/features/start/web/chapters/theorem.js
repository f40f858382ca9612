// The two sets of Theorem 1: W, which the reader chooses, and T, which follows from it.

import { toggled } from "../../../../figures/web/board.js";
import { counted, toned } from "../../../../figures/web/words.js";
import { neighbours, range } from "../../../../player/web/engine.js";
import { indexOf } from "../../../../player/web/graph/run_scene.js";
import { checkNames, GRID, inWords, markedScene, variableNames } from "../boards.js";
import { GraphFigure } from "../graph_figure.js";
import { lights } from "../word_lighting.js";

/** The variables whose every check is next to W. @param {number[]} W */
export function enclosedBy(W) {
  const near = neighbours(GRID, W);
  return range(GRID.n).filter((i) => neighbours(GRID, [i]).every((j) => near.includes(j)));
}

/** @param {number[]} W @param {number[]} T @param {number} i */
export const lookOf = (W, T, i) => ({
  tone: W.includes(i) ? "lower" : "plain",
  ring: T.includes(i) ? "selected" : undefined,
});

/** @param {number[]} W @param {number[]} T @param {number} near */
function reply(W, T, near) {
  if (!W.length) return "W is empty: every lower bound is exact.";
  const drawn = T.filter((i) => !W.includes(i));
  const reach = `${toned("lower", `W has ${W.length}`)}, next to ${counted(near, "check")}.`;
  const outside =
    T.length < GRID.n ? ` Each of the other ${GRID.n - T.length} gets an exact upper bound.` : "";
  if (!drawn.length)
    return `${reach} No other variable has all its checks among them, so ${toned("selected", "T is just W")}.${outside}`;
  return `${reach} They take in every check of ${inWords(drawn)} as well, so ${toned("selected", `T has ${T.length}`)}.${outside}`;
}

/** @type {import("../figure.js").Model<number[]>} */
export const model = {
  start: [0],
  act: (W, name) => (name[0] === "v" ? toggled(W, indexOf(name)) : W),
  view(W) {
    const [near, T] = [neighbours(GRID, W), enclosedBy(W)];
    const clean = range(GRID.checks.length).filter((j) => !near.includes(j));
    return {
      scene: markedScene(GRID, {
        variable: (i) => lookOf(W, T, i),
        check: (j) => ({ tone: near.includes(j) ? "lower" : "check" }),
        edge: (i) => (W.includes(i) ? "lower" : T.includes(i) ? "selected" : undefined),
      }),
      parts: {
        W: variableNames(W),
        T: variableNames(T),
        near: checkNames(near),
        clean: checkNames(clean),
      },
      answer: reply(W, T, near.length),
    };
  },
};

/** @type {import("../contents.js").Chapter} */
export const theorem = {
  id: "theorem",
  title: "The theorem: two sets",
  prose: () => [
    `On an expander, <i>every</i> signal with few enough nonzeros is recovered. To see why, watch the variables whose lower bound is loose, and call them ${lights("W", toned("lower", "W"))}. At first they are the nonzeros. Bounds only tighten, so nobody joins. We want W empty.`,
    `${lights("clean", "A check with nobody from W")} subtracts only exact lower bounds, so its upper offers are exact. After an odd step, then, an upper bound is loose only if <i>all</i> its variable’s checks ${lights("near", "hold someone from W")}. Call those variables ${lights("T", toned("selected", "T"))}, now shown by the rings. They include W.`,
    "This much is so on any graph, even our little grid, which is a poor expander.",
  ],
  ask: "Click variables into W, until T takes in one that you did not click.",
  figure: () => new GraphFigure(model),
};
