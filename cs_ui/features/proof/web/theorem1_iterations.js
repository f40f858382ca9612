// The count of any one iteration, under the sizes of W.

import { Dial, Sketch, Verdict } from "../../../figures/web/sketch.js";
import { loadsPicture } from "../../../figures/web/token_shapes.js";
import { Bars } from "./theorem1_fall.js";

/** @typedef {{loads: number[][], html: string, isForced: boolean}} Count */

const BARS_SHARE = 0.52;

/** @param {HTMLElement} element @param {{sizes: number[], counts: Count[], first: number}} run @returns {import("../../../player/web/live_view.js").Draw} */
export default function create(element, { sizes, counts, first }) {
  const verdict = new Verdict();
  const dial = new Dial("Iteration", [1, first + 1, counts.length], () => update());
  /** @type {Bars | undefined} */
  let bars;
  const sketch = new Sketch("The sizes of W, and one iteration's tokens", (width, height, look) => {
    const top = BARS_SHARE * height;
    const box = { left: 4, top: top + 4, width: width - 8, height: height - top - 8 };
    bars = new Bars(sizes, sizes.length, width, top, look);
    const tokens = loadsPicture(counts[dial.value - 1].loads, box, look);
    return bars.svg((t) => t === dial.value || t === dial.value - 1) + tokens.svg;
  });
  function update(look = sketch.look) {
    const { html, isForced } = counts[dial.value - 1];
    dial.say(`<b>Iteration ${dial.value}</b> of ${counts.length}`);
    verdict.say(html, isForced ? "settled" : "alarm");
    sketch.draw(look);
  }
  sketch.element.addEventListener("click", ({ x, y }) => {
    const { left, top, height } = sketch.element.getBoundingClientRect();
    if (!bars || y - top > BARS_SHARE * height) return;
    dial.input.valueAsNumber = Math.floor((x - left - bars.left) / bars.pitch) + 1;
    update();
  });
  element.append(sketch.element, verdict.element, dial.element);
  return (_, look) => update(look);
}
