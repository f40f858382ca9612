// The end of a run, for whichever variables the reader makes nonzero.

import { toggled } from "../../../../figures/web/board.js";
import { paperSchedule } from "../../../../figures/web/schedules.js";
import { counted, toned } from "../../../../figures/web/words.js";
import { neighbours, range } from "../../../../player/web/engine.js";
import { indexOf } from "../../../../player/web/graph/run_scene.js";
import { gridWith, inWords, markedScene, ranged, variableNames } from "../boards.js";
import { GraphFigure } from "../graph_figure.js";
import { lights } from "../word_lighting.js";

const MOST_NAMED = 4;

/** @param {number[]} S */
const named = (S) => (S.length > MOST_NAMED ? counted(S.length, "variable") : inWords(S));

/** @type {import("../figure.js").Model<number[]>} */
export const model = {
  start: [0],
  act: (support, name) => (name[0] === "v" ? toggled(support, indexOf(name)) : support),
  view(support) {
    const board = gridWith(support);
    const { y, bounds } = paperSchedule(board);
    const { lower, upper } = bounds[bounds.length - 1];
    const [below, above] = [lower, upper].map((own) =>
      range(board.n).filter((i) => own[i] !== board.x[i]),
    );
    const open = range(board.n).filter((i) => lower[i] < upper[i]);
    /** @param {number} i */
    const looseness = (i) =>
      below.includes(i) ? "lower" : above.includes(i) ? "upper" : undefined;
    const scene = markedScene(board, {
      variable: (i) => ({
        ...ranged(lower[i], upper[i]),
        ...(open.includes(i) && { tone: looseness(i) }),
        ring: support.includes(i) ? "selected" : undefined,
      }),
      check: (j) => ({ caption: `y=${y[j]}` }),
      edge: looseness,
    });
    const parts = { nonzeros: variableNames(support) };
    if (!open.length) {
      const signal = support.length ? `With ${named(support)} nonzero` : "With no nonzeros";
      const hint = support.length > 1 ? " Try two that face each other across a small square." : "";
      const answer = `${signal}, x is ${toned("settled", "recovered")} in ${counted(bounds.length - 1, "step")}.${hint}`;
      return { scene, parts, answer, tone: "settled" };
    }
    const answer = `${toned("alarm", "Stalled.")} The ${toned("lower", "loose lower bounds")} of ${named(below)} keep the ${toned("upper", "upper bounds")} of ${named(above)} loose, and the other way round. Each of the ${neighbours(board, open).length} checks around them sees two or more open variables.`;
    return { scene, parts, answer, tone: "alarm" };
  },
};

/** @type {import("../contents.js").Chapter} */
export const stall = {
  id: "stall",
  title: "A stall",
  prose: () => [
    "It does not always work. Call a bound <b>exact</b> if it equals the true value, and <b>loose</b> if not. An offer is exact only if all the bounds that it was made from are exact.",
    "So loose bounds can keep each other loose. If no offer moves any bound while some variables are still open, the run has stalled.",
    `This figure shows how a run ends. ${lights("nonzeros", "A ring")} marks each variable that is not 0.`,
  ],
  ask: `Click variables to make them nonzero, or 0 again. Can just two stall it?`,
  figure: () => new GraphFigure(model),
};
