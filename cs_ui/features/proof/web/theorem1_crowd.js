// Why T is small: its tokens grow with it, and W's checks do not.

import { Dial, Sketch, Verdict } from "../../../figures/web/sketch.js";
import { evenLoads } from "../../../figures/web/token_counts.js";
import { loadsPicture } from "../../../figures/web/token_shapes.js";
import { counted, toned } from "../../../figures/web/words.js";
import { formatNumber } from "../../../player/web/numerals.js";

/** @param {HTMLElement} element @param {{W: number, T: number, degree: number}} sizes @returns {import("../../../player/web/live_view.js").Draw} */
export default function create(element, { W, T, degree }) {
  const checks = W * degree;
  const verdict = new Verdict();
  const dial = new Dial("The size of T", [W, T, 2 * W], () => update());
  const sketch = new Sketch("T's tokens, spread over W's checks", (width, height, look) => {
    const box = { left: 4, top: 4, width: width - 8, height: height - 8 };
    return loadsPicture(evenLoads(dial.value * degree, checks), box, look, { tallest: 2 }).svg;
  });
  function update(look = sketch.look) {
    const tokens = dial.value * degree;
    const isFull = dial.value === 2 * W;
    const ratio = `${formatNumber(checks)}/${formatNumber(tokens)}`;
    const room = `W has at most ${formatNumber(W)} × ${degree} = ${counted(checks, "check")}.`;
    const fate = isFull
      ? `${toned("alarm", "Only ½: no expander allows it")}, nor a larger T, which would contain such a set.`
      : "That is above&nbsp;½.";
    dial.say(`If T had <b>${counted(dial.value, "member")}</b>: ${counted(tokens, "token")}`);
    verdict.say(`${room} So the ratio is ${ratio} at best. ${fate}`, isFull ? "alarm" : "");
    sketch.draw(look);
  }
  element.append(sketch.element, verdict.element, dial.element);
  return (_, look) => update(look);
}
