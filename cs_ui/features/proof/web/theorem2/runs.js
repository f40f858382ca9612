// The choice among reruns of the signal, with a larger head or a smaller tail.

import { button, group } from "./sheet.js";

/**
 * @typedef {object} Run
 * @property {number} larger The factor on the head.
 * @property {number} smaller The factor on the tail.
 * @property {number} tail
 * @property {number[]} errors The total after each iteration.
 * @property {{total: number, errors: number[]}[][]} layers After each iteration, for each layer.
 */

/** @type {Record<number, string>} */
const NAMES = { 1: "as it is", 100: "× 100", 0.5: "halved", 0: "gone" };

/** @param {Run[]} runs @param {"larger" | "smaller"} factor @param {number} current */
export function factorButtons(runs, factor, current) {
  const values = [...new Set(runs.map((run) => run[factor]))];
  return group(
    factor === "larger" ? "Head" : "Tail",
    values.map((value) => button(factor, value, NAMES[value], current)),
  );
}

/** @param {Run[]} runs @param {number} larger @param {number} smaller */
export const findRun = (runs, larger, smaller) =>
  runs.find((run) => run.larger === larger && run.smaller === smaller) ?? runs[0];
