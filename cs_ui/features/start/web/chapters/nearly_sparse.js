// A run on a signal with a tail, whose error is drawn beside the tail itself.

import { toned } from "../../../../figures/web/words.js";
import { range, sums, total, trace } from "../../../../player/web/engine.js";
import { formatNumber } from "../../../../player/web/numerals.js";
import { dealtGraph, shuffled } from "../camera.js";
import { Figure } from "../figure.js";
import { lights } from "../word_lighting.js";

const [N, D] = [60, 6];
const MOST = 6;
export const GRAPH = dealtGraph(N, { c: 3, d: D });
/** @type {Record<number, number>} */
const HEAD = { 7: 480, 22: 600, 38: 400, 51: 540 };
const WEIGHTS = shuffled(N, N).map((rank) => 1 + (rank % 3));

/** @param {number} size Of the tail's smallest entries. */
export function runWith(size) {
  const x = range(N).map((i) => HEAD[i] ?? size * WEIGHTS[i]);
  const [{ lower }] = trace(GRAPH, sums(GRAPH, x)).slice(-1);
  return { x, lower, tail: total(x.filter((_, i) => !HEAD[i])), error: total(x) - total(lower) };
}

/** It sets the bars' scale. @type {number | undefined} */
let largestError;

/** @param {ReturnType<typeof runWith>} run */
function bars({ x, lower, tail, error }) {
  const top = Math.max(...x);
  const columns = x.map((value, i) => {
    const heights = `height:${(100 * value) / top}%;--found:${value ? (100 * lower[i]) / value : 0}%`;
    return `<span data-part="${HEAD[i] ? "head" : "tail"}"><i data-part="error" style="${heights}"></i></span>`;
  });
  const longest = largestError ?? runWith(MOST).error;
  largestError = longest;
  /** @param {string} name @param {number} value */
  const row = (name, value) =>
    `<span data-part="${name}">${name}</span><span><i class="sq-total-${name}" style="width:${(80 * value) / longest}%"></i>${formatNumber(value)}</span>`;
  const key = `<p>Each bar is one variable: ${toned("settled", "its lower bound")}, and ${toned("lower", "its error")} on top.</p>`;
  return `${key}<div class="sq-columns">${columns.join("")}</div><div class="sq-totals">${row("tail", tail)}${row("error", error)}</div>`;
}

/** @type {import("../figure.js").Model<number>} */
export const model = {
  start: 1,
  slider: { name: "The tail", min: 0, max: MOST },
  view(size) {
    const run = runWith(size);
    const { tail, error } = run;
    const answer = tail
      ? `In this run a tail of ${formatNumber(tail)} leaves an error of ${toned("lower", formatNumber(error))}: <b>${(error / tail).toFixed(2)} times the tail</b>.`
      : `With no tail the signal is sparse, and the error is ${toned("settled", formatNumber(error))}.`;
    return { html: bars(run), reading: `The tail adds up to <b>${formatNumber(tail)}</b>`, answer };
  },
};

/** @type {import("../contents.js").Chapter} */
export const nearlySparse = {
  id: "nearly-sparse",
  title: "Nearly sparse signals",
  prose: () => [
    `Real signals are only nearly sparse: a ${lights("head", "head")} of a few large entries, and a ${lights("tail", "tail")} of small ones. The lower bounds now end short of x, by an ${lights("error", "error")}.`,
    `Each check adds up d variables, here ${D}, so up to d small entries blur its sum. Offers pass that error on. But on an expander each iteration passes on only a share of it, and the larger ε, the smaller the share.`,
    "So it never piles up. By the second theorem, it ends no larger than the tail’s sum times <b>1&nbsp;+&nbsp;d/(2ε)</b>. Lesson 6 counts that out.",
  ],
  ask: "Grow the tail. How does the error keep pace?",
  figure: () => new Figure(model),
};
