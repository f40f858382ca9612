// A check that sees only one open variable settles it.

import { toggled } from "../../../../figures/web/board.js";
import { toned, variable } from "../../../../figures/web/words.js";
import { messagesFrom, offer, send, sums, terms } from "../../../../player/web/engine.js";
import { indexOf } from "../../../../player/web/graph/run_scene.js";
import { formatNumber } from "../../../../player/web/numerals.js";
import { markedScene, ranged, star, variableNames } from "../boards.js";
import { GraphFigure } from "../graph_figure.js";
import { lights } from "../word_lighting.js";

const BOARD = { ...star(3), x: [6, 3, 0, 4] };
const Y = sums(BOARD, BOARD.x);
const LOOSE = { lower: [0, 1, 0, 3], upper: [Infinity, 4, 2, 6] };
const OTHERS = [1, 2, 3];
const X0 = variable(0);

/** @type {import("../figure.js").Model<number[]>} */
export const model = {
  start: [],
  act: (settled, name) => (/^v[1-9]/.test(name) ? toggled(settled, indexOf(name)) : settled),
  view(settled) {
    const [lower, upper] = [LOOSE.lower, LOOSE.upper].map((own) =>
      own.map((bound, i) => (settled.includes(i) ? BOARD.x[i] : bound)),
    );
    const before = { lower, upper };
    const messages = messagesFrom(BOARD, 0).filter((message) => message.variable === 0);
    const after = send(BOARD, Y, before, messages);
    const [most, least] = messages.map((message) => {
      const value = formatNumber(offer(BOARD, Y, before, message));
      return `${Y[0]} − (${terms(BOARD, before, message).join("+")}) = ${toned(message.side, value)}`;
    });
    const open = BOARD.n - settled.length;
    const scene = markedScene(BOARD, {
      variable: (i) => ranged(after.lower[i], after.upper[i]),
      check: () => ({ caption: `y=${Y[0]}`, tone: open === 1 ? "settled" : "check" }),
      edge: (i) => (settled.includes(i) ? undefined : open === 1 ? "settled" : "ink"),
    });
    const parts = { others: variableNames(OTHERS), one: ["v0"] };
    if (open > 1) {
      const answer = `The check sees <b>${open} open variables</b>. It offers ${X0} at most ${most}, and at least ${least}.`;
      return { scene, parts, answer };
    }
    const answer = `${toned("settled", "It saw just one.")} It offers ${X0} at most ${most}, and at least ${least}. Both are exact, and ${X0} is settled too.`;
    return { scene, parts, answer, tone: "settled" };
  },
};

/** @type {import("../contents.js").Chapter} */
export const alone = {
  id: "only-one",
  title: "The check that sees only one",
  prose: () => [
    `What would break a stall? An offer to ${lights("one", "one variable")} is only as loose as the bounds of ${lights("others", "the others")}. Once they are all settled, there is nothing loose left to subtract.`,
    "A check <i>sees</i> the variables in its sum. One that sees just one open variable settles it. A run can stall only if every check next to the open variables sees <i>two or more</i> of them.",
  ],
  ask: "Click the three others to settle them, as their other checks might.",
  figure: () => new GraphFigure(model),
};
