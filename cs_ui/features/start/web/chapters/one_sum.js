// One check and its three variables, whose values can be dragged.

import { withValue } from "../../../../figures/web/board.js";
import { Sliders } from "../../../../figures/web/sliders.js";
import { toned, variable } from "../../../../figures/web/words.js";
import { range, total, unknown } from "../../../../player/web/engine.js";
import { edgeNames, laidOut, markedScene, variableNames } from "../boards.js";
import { GraphFigure } from "../graph_figure.js";
import { lights } from "../word_lighting.js";

const ALL = range(3);
const MOST = 9;
const BOARD = laidOut(
  [ALL],
  ALL.map((i) => [0.8 * (i - 1), -0.9]),
  [[0, 0.8]],
);

/** @type {import("../figure.js").Model<number[]>} */
export const model = {
  start: [2, 5, 1],
  view(x) {
    const y = total(x);
    const sum = `${ALL.map(variable).join(" + ")} = ${y}`;
    const others = ((y + 1) * (y + 2)) / 2 - 1;
    return {
      scene: markedScene(BOARD, {
        variable: () => ({ tone: y ? "plain" : "zero" }),
        check: () => ({ caption: `y=${y}` }),
      }),
      parts: { variable: variableNames(ALL), check: ["c0"], edges: edgeNames(BOARD, ALL) },
      answer: y
        ? `The algorithm hears only that ${sum}. That also fits <b>${others} other signals</b> of whole numbers, and it cannot tell them from yours.`
        : `${toned("settled", "A sum of 0 gives them all away.")} None is negative, so ${sum} only if all three are 0. In a sparse signal, many sums are 0.`,
      tone: y ? "" : "settled",
    };
  },
};

/** @extends {GraphFigure<number[]>} */
class OneSum extends GraphFigure {
  sliders = new Sliders(MOST, (i, value) =>
    this.set(withValue({ ...BOARD, x: this.state }, i, value).x),
  );

  constructor() {
    super(model);
    this.canvas.append(this.sliders.element);
  }

  draw() {
    this.sliders.draw(this.state, unknown(BOARD), unknown(BOARD), 1);
    super.draw();
  }
}

/** @type {import("../contents.js").Chapter} */
export const oneSum = {
  id: "one-sum",
  title: "One sum",
  prose: () => [
    `Now the same thing, very small. Each unknown number is a ${lights("variable", "variable")}, drawn as a circle. These are ${variable(0)}, ${variable(1)} and ${variable(2)}. The whole list is the signal, x, and nothing in it is ever negative.`,
    `Each measurement is a ${lights("check", "check")}, drawn as a square. It knows one number, y: the sum of the variables that its ${lights("edges", "edges")} lead to.`,
    "The algorithm is told y, and has to find x.",
  ],
  ask: "Drag the three dots. Which sum gives all three values away?",
  figure: () => new OneSum(),
};
