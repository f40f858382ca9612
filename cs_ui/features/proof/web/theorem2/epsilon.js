// A figure with a slider for ε, which starts at this run's.

import { el } from "../../../../player/web/dom.js";
import { constants, notchesOf } from "./constants.js";
import { button, sheet } from "./sheet.js";

/** @typedef {ReturnType<typeof constants>} Constants */

/**
 * @param {HTMLElement} element @param {import("./constants.js").Sizes} sizes @param {string} name
 * @param {(now: Constants) => string} verdict
 * @param {(pen: import("./pen.js").Pen, now: Constants, isRun: boolean) => string} marks
 */
export function epsilonSheet(element, sizes, name, verdict, marks) {
  const { last, run } = notchesOf(sizes);
  const input = el("input", { type: "range", name: "notch", min: 1, max: last });
  return sheet(element, {
    name,
    state: { notch: run },
    slider: el("label", {}, "ε", input),
    words({ notch }) {
      const now = constants(sizes, notch);
      input.value = notch;
      input.setAttribute("aria-valuetext", now.epsilon.text);
      const buttons =
        notch === run
          ? `<b>In this run ε = ${now.epsilon.text}</b>`
          : `<b>If ε were ${now.epsilon.text}</b>${button("notch", run, "Back to this run")}`;
      return { buttons, verdict: verdict(now) };
    },
    picture: ({ notch }, _, pen) => marks(pen, constants(sizes, notch), notch === run),
  });
}
