// Why log k: a row of iterations for k nonzeros, and one for each ten times as many.

import { Dial, Sketch } from "../../../figures/web/sketch.js";
import { boxSvg, fontOf, textSvg } from "../../../figures/web/token_shapes.js";
import { counted } from "../../../figures/web/words.js";
import { range } from "../../../player/web/engine.js";
import { formatNumber } from "../../../player/web/numerals.js";

/** @typedef {{ks: number[], frames: {words: string, iterations: number[]}[], first: number}} Ladder */

/** @param {HTMLElement} element @param {Ladder} ladder @returns {import("../../../player/web/live_view.js").Draw} */
export default function create(element, { ks, frames, first }) {
  const dial = new Dial("ε", [0, first, frames.length - 1], () => update());
  const sketch = new Sketch("", (width, height, look) => {
    const { iterations } = frames[dial.value];
    const font = 1.1 * fontOf(look);
    const pitch = (width - 8) / Math.max(...iterations);
    const rise = Math.min(height / ks.length, 5 * font);
    const rows = iterations.map((count, row) => {
      const top = (height - rise * ks.length) / 2 + row * rise;
      const added = row ? count - iterations[row - 1] : 0;
      const cells = range(count).map((t) => {
        const left = 4 + t * pitch;
        const box = { left, top: top + 1.6 * font, width: 0.85 * pitch, height: 0.36 * rise };
        return boxSvg(box, t >= count - added ? "lower" : "lower-tint", "lower", look);
      });
      const words = `k = ${formatNumber(ks[row])}: ${counted(count, "iteration")}${row ? ` (+${added})` : ""}`;
      return {
        words,
        svg: textSvg(words, [4, top + 0.8 * font], look, "ink", "start", font) + cells.join(""),
      };
    });
    sketch.svg.setAttribute("aria-label", rows.map(({ words }) => words).join(". "));
    return rows.map(({ svg }) => svg).join("");
  });
  function update(look = sketch.look) {
    dial.say(frames[dial.value].words);
    sketch.draw(look);
  }
  element.append(sketch.element, dial.element);
  return (_, look) => update(look);
}
