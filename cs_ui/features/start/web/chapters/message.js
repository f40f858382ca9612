// What one sum says about one variable: an upper bound, and then a lower one.

import { toned, variable } from "../../../../figures/web/words.js";
import { OPPOSITE, offer, unknown } from "../../../../player/web/engine.js";
import { SIGNS } from "../../../../player/web/graph/run_scene.js";
import { formatNumber } from "../../../../player/web/numerals.js";
import { markedScene, star } from "../boards.js";
import { GraphFigure } from "../graph_figure.js";
import { lights } from "../word_lighting.js";

/** @typedef {import("../../../../player/web/engine.js").Side} Side */

const BOARD = star(2);
const Y = 10;
const [X0, X1, X2] = [0, 1, 2].map(variable);
/** By the side that is offered: x₂'s bound, and the range and first value of x₁'s. */
const CASES = {
  upper: { fixed: 2, most: 8, start: 3 },
  lower: { fixed: 4, most: 8, start: 3 },
};
const PHRASES = { upper: "at most", lower: "at least" };

/** The sum as a bar, of which the others take their bounds. @param {Side} side @param {number[]} taken @param {number} left */
function bar(side, taken, left) {
  const whole = Math.max(Y, CASES[side].fixed + CASES[side].most);
  /** @param {number} size @param {string} attributes @param {string} text */
  const piece = (size, attributes, text) =>
    size > 0 ? `<span ${attributes} style="width:${(100 * size) / whole}%">${text}</span>` : "";
  const others = taken.map((size, at) =>
    piece(
      size,
      `data-side="${OPPOSITE[side]}" data-part="taken" data-about="v${at + 1}"`,
      `${size}`,
    ),
  );
  const rest = piece(left, `data-side="${side}" data-part="offer" data-about="v0"`, `${left}`);
  return `<div class="sq-bar">${piece(Y, 'data-about="c0"', `the sum: ${Y}`)}</div><div class="sq-bar">${others.join("")}${rest}</div>`;
}

/** @param {Side} side @returns {import("../figure.js").Model<number>} */
export function modelOf(side) {
  const { fixed, most, start } = CASES[side];
  const from = OPPOSITE[side];
  return {
    start,
    slider: { name: `The ${from} bound of x1`, min: 0, max: most },
    view(bound, hasPushed = true) {
      const known = [0, bound, fixed];
      const message = { check: 0, variable: 0, side };
      const value = offer(BOARD, [Y], { ...unknown(BOARD), [from]: known }, message);
      const working = `${Y} − (${bound} + ${fixed}) = ${formatNumber(value)}`;
      const text = SIGNS[side] + formatNumber(value);
      const isNews = side === "upper" || value > 0;
      const own = hasPushed ? SIGNS[side] + Math.max(value, 0) : "?";
      const scene = markedScene(BOARD, {
        variable: (i) => (i ? { tone: from, caption: SIGNS[from] + known[i] } : { caption: own }),
        check: () => ({ caption: `y=${Y}` }),
        edge: (i) => (i ? from : side),
      });
      scene.messages = [
        {
          variable: "v0",
          check: "c0",
          offer: { text, tone: side, working, wins: isNews, stays: true },
        },
        ...[1, 2].map((i) => ({
          variable: `v${i}`,
          check: "c0",
          bound: { text: `${known[i]}`, tone: from },
        })),
      ];
      const result = isNews
        ? `So ${X0} is ${toned(side, `${PHRASES[side]} ${value}`)}.`
        : `The others could make the whole sum, so this is no news: ${X0} is still ${toned(side, "at least 0")}.`;
      return {
        scene,
        parts: {
          taken: ["v1", "v2"],
          offer: ["v0", "v0 c0"],
          messages: ["v0 c0", "v1 c0", "v2 c0"],
        },
        reading: `${X1} is ${toned(from, `${PHRASES[from]} ${bound}`)}`,
        html: bar(side, known.slice(1), value),
        answer: `The others take ${toned(from, `${PHRASES[from]} ${bound + fixed}`)}, and the offer is ${working}. ${result}`,
      };
    },
  };
}

/** The messages fly once the slider is let go. @param {Side} side */
function newFigure(side) {
  const figure = new GraphFigure(modelOf(side), () => true);
  figure.element.addEventListener("change", () => figure.act(""));
  return figure;
}

/** @type {import("../contents.js").Chapter} */
export const upperOffer = {
  id: "message",
  title: "What one sum says about one variable",
  prose: () => [
    `Suppose we know that ${X1} and ${X2} are each <i>at least</i> so much. Such a limit is a ${lights("taken", toned("lower", "lower bound"))}. Then ${X0} can have <i>at most</i> what they leave of the sum, and that is an ${lights("offer", toned("upper", "upper bound"))}.`,
    `So the variables send the check their bounds, and it sends back an ${lights("offer", "offer")}: its sum, less the others’ bounds. One number sent along one edge is a ${lights("messages", "message")}. The algorithm does nothing else.`,
  ],
  ask: `Raise the lower bound of ${X1}. What happens to the room for ${X0}?`,
  figure: () => newFigure("upper"),
};

/** @type {import("../contents.js").Chapter} */
export const lowerOffer = {
  id: "other-way",
  title: "The other way round",
  prose: () => [
    `Suppose instead that ${X1} and ${X2} are each ${lights("taken", "<i>at most</i> so much")}. If they cannot fill the sum between them, ${X0} has to ${lights("offer", "make up the rest")}.`,
    `The subtraction is the same. The others’ ${toned("lower", "lower")} bounds give an ${toned("upper", "upper")} bound, and their ${toned("upper", "upper")} bounds give a ${toned("lower", "lower")} one.`,
  ],
  ask: `Slide the upper bound of ${X1}. When does the check stop saying anything about ${X0}?`,
  figure: () => newFigure("lower"),
};
