// Where ε comes from: a variable's checks, and each pile's limit over the number of trees.

import { toned } from "../../../../figures/web/words.js";
import { epsilonSheet } from "./epsilon.js";

/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {import("./epsilon.js").Constants} Constants */
/** @typedef {import("./constants.js").Sizes} Data */

const MOST_STRIPS = 12;

/** A variable's checks as one strip, and the two constants as strips over strips. @param {Pen} pen @param {Data} data @param {Constants} now */
function fractionMarks(pen, { c, d }, { epsilon, shrink, spill }) {
  const { width, height, font } = pen;
  const own = 0.5 + epsilon.value;
  const [thick, top] = [Math.min(2 * font, 0.1 * height), 1.5 * font];
  const cuts = Array.from(
    { length: c > MOST_STRIPS ? 0 : c - 1 },
    (_, at) => ((at + 1) * width) / c,
  );
  const under = top + thick + 0.5 * font;
  const marks = [
    pen.box([0, top], [own * width, thick], "settled"),
    pen.box([own * width, top], [(1 - own) * width, thick], "lower"),
    ...cuts.map((x) =>
      pen.line(
        [
          [x, top],
          [x, top + thick],
        ],
        "paper",
        2,
      ),
    ),
    pen.text([0, 0.7 * font], "its own checks: ½ + ε", "settled", "start"),
    pen.text([width, 0.7 * font], "the others: ½ − ε", "lower", "end"),
    pen.line(
      [
        [width / 2, top - 3],
        [width / 2, under],
        [own * width, under],
        [own * width, top + thick],
      ],
      "ink",
      2,
    ),
    pen.text([width / 2 - 4, under + 0.2 * font], "half", "ink", "end"),
    pen.text([((0.5 + own) * width) / 2, under + 0.7 * font], "ε"),
  ];
  const unit = 0.42 * width;
  const room = height - under - 7 * font;
  const strips = Math.min(d, MOST_STRIPS);
  const strip = Math.min(room / (strips + 1), 1.6 * font);
  const bar = Math.max(strip, 0.6 * font);
  const rule = height - 3.3 * font - bar;
  const heading = rule - strips * strip - 1.2 * font;
  /** @param {number} x @param {string} name @param {string} tone @param {string} formula @param {string} value */
  const below = (x, name, tone, formula, value) => [
    pen.text([x, heading], name, tone),
    pen.line(
      [
        [x - unit / 2 - 4, rule],
        [x + unit / 2 + 4, rule],
      ],
      "ink",
      2,
    ),
    pen.box([x - (own * unit) / 2, rule + 5], [own * unit, bar], "settled"),
    pen.text([x, height - 2.1 * font], formula),
    pen.text([x, height - 0.8 * font], value),
  ];
  const [left, right] = [0.25 * width, 0.75 * width];
  return [
    ...marks,
    pen.box([left - ((1 - own) * unit) / 2, rule - 5 - bar], [(1 - own) * unit, bar], "lower"),
    ...below(
      left,
      "head’s pile ÷ trees",
      "lower",
      "(½ − ε)c ÷ (½ + ε)c",
      `(1−2ε)/(1+2ε) = ${shrink.text}`,
    ),
    ...Array.from({ length: strips }, (_, at) =>
      pen.box([right - unit / 2, rule - 5 - (at + 1) * strip], [unit, strip], "muted"),
    ),
    ...below(right, "tail’s pile ÷ trees", "muted", "cd ÷ (½ + ε)c", `2d/(1+2ε) = ${spill.text}`),
  ].join("");
}

/** @param {HTMLElement} element @param {Data} data */
export default function (element, data) {
  return epsilonSheet(
    element,
    data,
    "A variable’s own checks and its others, and the two shares as fractions",
    ({ shrink, spill }) =>
      `The head’s next error is at most ${toned("lower", `${shrink.text} × its error now`)}, plus <b>${spill.text} × the tail</b>.`,
    (pen, now) => fractionMarks(pen, data, now),
  );
}
