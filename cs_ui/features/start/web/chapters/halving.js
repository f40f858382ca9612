// A fixed share goes in each iteration, so doubling the nonzeros costs one iteration more.

import { counted, toned } from "../../../../figures/web/words.js";
import { range } from "../../../../player/web/engine.js";
import { formatNumber } from "../../../../player/web/numerals.js";
import { Figure } from "../figure.js";
import { lights } from "../word_lighting.js";

/** Pieces smaller than a 32nd have no room for their number. */
const LABELLED = 5;

/** The most that W can hold before each iteration, down to 0. @param {number} k @returns {number[]} */
const sizes = (k) => (k ? [k, ...sizes(Math.floor(k / 2))] : [0]);

/** One dot a member, in blocks that leave together. @param {number} doublings */
function blocks(doublings) {
  const whole = [2 ** Math.ceil(doublings / 2), 2 ** Math.floor(doublings / 2)];
  const [corner, room] = [[0, 0], [...whole]];
  const pieces = range(doublings + 1).map((at) => {
    const axis = Number(room[1] > room[0]);
    if (at < doublings) room[axis] /= 2;
    const [left, top, width, height] = [...corner, ...room].map(
      (dots, place) => `${(100 * dots) / whole[place % 2]}%`,
    );
    const style = `left:${left};top:${top};width:${width};height:${height};background-size:${100 / room[0]}% ${100 / room[1]}%`;
    corner[axis] += room[axis];
    const label = at < LABELLED ? `<b>${at ? "" : "iteration "}${at + 1}</b>` : "";
    return `<span data-part="W ${at ? "" : "half"}" style="${style}">${label}</span>`;
  });
  return `<div class="sq-halves" style="--shape:${whole[0] / whole[1]}">${pieces.join("")}</div>`;
}

/** @type {import("../figure.js").Model<number>} */
export const model = {
  start: 4,
  slider: { name: "Nonzeros", min: 1, max: 12 },
  view(doublings) {
    const fall = sizes(2 ** doublings);
    const chain = fall.map((size) => formatNumber(size)).join(" → ");
    return {
      html: blocks(doublings),
      reading: `<b>k = ${formatNumber(fall[0])}</b> nonzeros`,
      answer: `W holds at most ${toned("lower", chain)}. It is empty within <b>${counted(fall.length - 1, "iteration")}</b>.`,
    };
  },
};

/** @type {import("../contents.js").Chapter} */
export const halving = {
  id: "log-k",
  title: "The theorem: how long it takes",
  prose: () => [
    `Call the number of nonzeros k, so that W starts with ${lights("W", "k members")}. Suppose that ε is ¼. Then 2ε is ½: ${lights("half", "half of W")} or more goes in the first iteration, half of the rest in the next, and so on.`,
    "Twice the nonzeros cost just one more iteration. A count that grows so slowly is a logarithm: it takes about <b>log k</b> iterations. A smaller ε takes a smaller share, which only multiplies that count by a fixed number.",
  ],
  ask: "Double k, again and again. How many iterations does each doubling add?",
  figure: () => new Figure(model),
};
