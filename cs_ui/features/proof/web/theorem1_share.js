// The spare tokens spread as widely as they can be, and the share that is left alone, for any ε.

import { Dial, Sketch, Verdict } from "../../../figures/web/sketch.js";
import { epsilonIs, evenLoads, forcedAlone, whyForced } from "../../../figures/web/token_counts.js";
import { fontOf, loadsPicture, textSvg } from "../../../figures/web/token_shapes.js";
import { counted } from "../../../figures/web/words.js";
import { round } from "../../../player/web/graph/shapes.js";
import { formatNumber } from "../../../player/web/numerals.js";

/** @param {HTMLElement} element @param {{tokens: number, checks: number}} start @returns {import("../../../player/web/live_view.js").Draw} */
export default function create(element, { tokens, checks }) {
  const verdict = new Verdict();
  const dial = new Dial("ε", [Math.ceil(tokens / 2), checks, tokens], () => update());
  const sketch = new Sketch(
    "One token in each check, and the spare ones",
    (width, height, look) => {
      const font = 1.1 * fontOf(look);
      const [used, spare] = [dial.value, tokens - dial.value];
      const box = { left: 4, top: 3.4 * font, width: width - 8, height: height - 6.8 * font };
      const picture = loadsPicture(evenLoads(tokens, used), box, look, { tallest: 2 });
      const [left, right] = [picture.left, picture.left + picture.width];
      const split = left + (picture.width * spare) / used;
      /**
       * @param {number[]} ends @param {number} way Up is −1. @param {string[]} lines
       * @param {string} tone @param {number[]} room Where the middle of the words may be.
       */
      const bracket = ([from, to], way, lines, tone, [least, most]) => {
        if (to - from < 0.001) return "";
        const y = picture.top + (way > 0 ? picture.height : 0) + way * 0.7 * font;
        const [tip, x] = [
          round(y - way * 0.4 * font),
          Math.max(least, Math.min((from + to) / 2, most)),
        ];
        const path = `M${round(from + 1)},${tip}V${round(y)}H${round(to - 1)}V${tip}`;
        const words = lines.map((line, row) =>
          textSvg(
            line,
            [x, y + (1.35 * way + 1.15 * row - 0.575) * font],
            look,
            tone,
            "middle",
            font,
          ),
        );
        return `<path d="${path}" fill="none" stroke="${look.colour(tone)}" stroke-width="2"/>${words.join("")}`;
      };
      const half = 3.4 * font;
      const alone = `${formatNumber(forcedAlone(tokens, used))} alone`;
      const middle = Math.max(2 * half, Math.min(split, width - 2 * half));
      return [
        picture.svg,
        bracket([left, split], -1, ["½ − ε", `${formatNumber(spare)} spare`], "selected", [
          half,
          middle - half,
        ]),
        bracket([split, right], -1, ["2ε", alone], "settled", [middle + half, width - half]),
        bracket([left, right], 1, [counted(used, "check"), "½ + ε"], "ink", [0, width]),
      ].join("");
    },
  );
  function update(look = sketch.look) {
    const forced = forcedAlone(tokens, dial.value);
    const none = "With ε = 0 there is a spare token for every check, so none need be alone.";
    dial.say(
      `<b>${epsilonIs(tokens, dial.value)}</b>: ${formatNumber(forced)} of ${counted(tokens, "token")} alone`,
    );
    verdict.say(forced ? whyForced(tokens, dial.value) : none, forced ? "settled" : "alarm");
    sketch.draw(look);
  }
  element.append(sketch.element, verdict.element, dial.element);
  return (_, look) => update(look);
}
