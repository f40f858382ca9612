// A variable in two checks keeps the tighter of their offers.

import { offersAt } from "../../../../figures/web/scene.js";
import { paperSchedule } from "../../../../figures/web/schedules.js";
import { toned, variable } from "../../../../figures/web/words.js";
import { range } from "../../../../player/web/engine.js";
import { inWords, laidOut, markedScene, ranged, variableNames } from "../boards.js";
import { GraphFigure } from "../graph_figure.js";
import { lights } from "../word_lighting.js";

const X0 = variable(0);
const FIRST_SUM = 6;
const BOARD = laidOut(
  [
    [0, 1, 2],
    [0, 3, 4],
  ],
  [
    [0, -0.75],
    [-0.92, 0.75],
    [-0.92, -0.45],
    [0.92, 0.75],
    [0.92, -0.45],
  ],
  [
    [-0.42, 0.35],
    [0.42, 0.35],
  ],
);

/** @type {import("../figure.js").Model<number>} */
export const model = {
  start: 9,
  slider: { name: "The sum of check 1", min: 0, max: 12 },
  view(second) {
    const board = { ...BOARD, x: [0, FIRST_SUM, 0, second, 0] };
    const timeline = paperSchedule(board);
    const { lower, upper } = timeline.bounds[1];
    const offers = offersAt(board, timeline, 1).filter((offer) => offer.variable === 0);
    const winner = offers.find(({ wins }) => wins)?.check;
    const scene = markedScene(board, {
      variable: (i) => ranged(lower[i], upper[i]),
      check: (j) => ({ caption: `y=${timeline.y[j]}` }),
      edge: (i, j) => (i === 0 && j === winner ? "upper" : undefined),
    });
    scene.messages = offers.map(({ check, value, wins }) => ({
      variable: "v0",
      check: `c${check}`,
      offer: { text: `≤${value}`, tone: "upper", working: `${value}`, wins, stays: true },
    }));
    const settled = range(board.n).filter((i) => lower[i] === upper[i]);
    const heard = `Check 0 offers “at most ${offers[0].value}”, and check 1 “at most ${offers[1].value}”.`;
    const kept = settled.length
      ? `The bounds meet: ${inWords(settled)} are ${toned("settled", "settled")} at 0. Check 0 now has one unknown fewer.`
      : `${X0} keeps ${toned("upper", `at most ${upper[0]}`)}, and is still open.`;
    return {
      scene,
      parts: {
        offers: ["v0 c0", "v0 c1"],
        tightest: [`v0 c${winner}`],
        ranges: variableNames(range(board.n)),
      },
      reading: `The sum of check 1 is <b>${second}</b>`,
      answer: `${heard} ${kept}`,
      tone: settled.length ? "settled" : "",
    };
  },
};

/** @type {import("../contents.js").Chapter} */
export const twoSums = {
  id: "two-sums",
  title: "Two sums",
  prose: () => [
    `Now ${X0} is in two checks, and hears ${lights("offers", "two offers")}. Both are true, so it keeps ${lights("tightest", "the tighter")}: the smaller of two upper bounds, or the larger of two lower ones.`,
    `Beside ${lights("ranges", "each variable")} is its range, lower…upper. Every lower bound starts at 0, since nothing is negative. A variable is <b>settled</b> when its two bounds meet, and <b>open</b> until then.`,
  ],
  ask: `Slide the second sum. Can you settle ${X0}?`,
  figure: () => new GraphFigure(model),
};
