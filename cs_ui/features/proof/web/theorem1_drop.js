// A set's tokens as the graph really places them. If they are few, each falls from its variable.

import { glide, Sketch } from "../../../figures/web/sketch.js";
import { Cups, loadsPicture, toneOf } from "../../../figures/web/token_shapes.js";
import { edgeSvg, nodeSvg, round } from "../../../player/web/graph/shapes.js";

/** @typedef {import("../../../player/web/look.js").Look} Look */
/** @typedef {import("../../../player/web/graph/placing.js").Point} Point */
/**
 * @typedef {object} Drop
 * @property {import("../../../figures/web/token_counts.js").Loads} loads
 * @property {boolean} [isByVariable] The loads are the variables', not the checks'.
 * @property {string[]} [variables]
 * @property {string[]} [checks]
 * @property {string[][]} [stacks] The variables in each of `checks`.
 */

const FALL_MILLISECONDS = 900;

/** @param {HTMLElement} element @param {Drop} drop @returns {import("../../../player/web/live_view.js").Draw} */
export default function create(
  element,
  { loads, isByVariable, variables, checks = [], stacks = [] },
) {
  /** Where each token starts and lands. @type {Point[][]} */
  let falls = [];
  const sketch = new Sketch("Tokens, stacked as the legend says", (width, height, look) => {
    const margin = 14 * look.scale;
    const box = { left: 4, top: margin, width: width - 8, height: height - 2 * margin };
    const lowerHalf = { ...box, top: 0.45 * height, height: 0.55 * height - margin };
    const cups = new Cups(checks.length, Math.max(2, loads[0]?.[0]), lowerHalf, look);
    falls = [];
    if (!variables || !cups.isLegible) return loadsPicture(loads, box, look, { isByVariable }).svg;
    cups.expect(variables);
    const pitch = Math.min(box.width, 1.15 * cups.width) / variables.length;
    const r = Math.min(18 * look.scale, 0.42 * pitch);
    const y = Math.max(margin + r, cups.top - 170 * look.scale);
    /** @param {string} name @returns {Point} */
    const at = (name) => [
      width / 2 + (variables.indexOf(name) - (variables.length - 1) / 2) * pitch,
      y,
    ];
    let [under, over] = ["", ""];
    for (const [cup, stack] of stacks.entries()) {
      const check = checks[cup];
      const tone = stack.length === 1 ? "settled" : undefined;
      under += `<g data-about="${check}">${cups.cupSvg(cup, stack.length)}</g>`;
      for (const [level, variable] of stack.entries()) {
        const place = cups.at(cup, level);
        const about = `data-about="${variable} ${check}" class="sq-token"`;
        under += edgeSvg({ variable, check, tone }, at(variable), [place[0], cups.top], look);
        over += cups.tokenSvg(place, toneOf(stack.length), variable, about);
        falls.push([at(variable), place]);
      }
    }
    const nodes = variables.map((name) => {
      const node = nodeSvg({ name, home: [0, 0], tone: "selected" }, r, look);
      return `<g data-about="${name}" class="sq-owner" transform="translate(${at(name).map(round)})" text-anchor="middle">${node}</g>`;
    });
    return under + over + nodes.join("");
  });
  sketch.svg.classList.add("sq-graph");
  element.append(sketch.element);
  return (_, look) => {
    const { isShown } = sketch;
    sketch.draw(look);
    if (isShown) return;
    for (const [turn, token] of sketch.svg.querySelectorAll(".sq-token").entries()) {
      const delay = (FALL_MILLISECONDS * turn) / falls.length;
      glide(token, falls[turn][0], falls[turn][1], { delay, duration: FALL_MILLISECONDS });
    }
  };
}
