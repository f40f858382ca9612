// Reads an answer and marks it, against the data of questions.py.

/**
 * @typedef {object} Question
 * @property {"number" | "choice" | "variables" | "checks" | "edges"} kind
 * @property {string} idea
 * @property {string} prompt
 * @property {string[]} answers Each is right: a number, an option's place, or sorted names.
 * @property {string} written The first of them, as HTML.
 * @property {Record<string, string>} slips Hints, by the answer or by one member of it.
 * @property {string} hint
 * @property {string} working
 * @property {number | null} goal
 * @property {import("./scenes.js").Picture | null} before
 * @property {import("./scenes.js").Picture | null} after
 * @property {number} [tolerance]
 * @property {string | null} [sign] With one, the number is typed at a variable.
 * @property {string[]} [options]
 * @property {number | null} [size]
 * @property {string} [refusal]
 */
/** @typedef {"open" | "hinted" | "first" | "second" | "missed"} Outcome */

/** In place of a try: the lecturer asked for the answer. */
export const SHOWN = "shown";
const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)`;
const NUMBER = new RegExp(`^([-+]?) ?(${DECIMAL})(?: ?/ ?(${DECIMAL})| ?(%))?$`);
const NAMES = { variables: /^v\d+$/, checks: /^c\d+$/, edges: /^v\d+-c\d+$/ };

/** "3,5", "−2", "3/4", "¾", "75%" and "1,000" are numbers. @param {string} typed @returns {number | null} */
export function readNumber(typed) {
  // The space keeps "1½" from becoming 11/2.
  const plain = typed
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .normalize("NFKC")
    .trim();
  const text = plain.replace(/[−–]/g, "-").replace(/[⁄÷]/g, "/");
  const isGrouped = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  const match = /[²³¹⁰-₉]/.test(typed)
    ? null
    : NUMBER.exec(text.replaceAll(",", isGrouped ? "" : "."));
  if (!match) return null;
  const [, sign, top, bottom = 1, percent] = match;
  const value = Number(sign + top) / Number(bottom) / (percent ? 100 : 1);
  return Number.isFinite(value) ? value + 0 : null;
}

/** @param {Question} question */
export const isPicked = ({ kind }) => kind in NAMES;

/** @param {Question} question @param {string} a @param {string} b */
function areAlike({ kind, tolerance = 0 }, a, b) {
  return kind === "number" ? Math.abs(Number(a) - Number(b)) <= tolerance + 1e-12 : a === b;
}

/** @param {Question} question @param {string} given */
export const isRight = (question, given) =>
  question.answers.some((answer) => areAlike(question, answer, given));

/** Why this cannot count as a try, or "" if it can. @param {Question} question @param {string} given */
export function refusalOf(question, given) {
  const { kind, size, refusal, options = [], slips } = question;
  if (kind === "choice") return Object.keys(options).includes(given) ? "" : "Choose an answer.";
  if (kind === "number") {
    const isNumber = Number.isFinite(Number(given)) && String(Number(given)) === given;
    return isNumber ? "" : "Type one number, such as 4, 2.5 or 3/4.";
  }
  const picks = given.split(" ");
  if (!picks.every((name) => NAMES[kind].test(name)))
    return `Pick the ${kind} in the picture first.`;
  if (size && picks.length !== size) return `Pick ${size} ${kind}: you have ${picks.length}.`;
  return isRight(question, given) || given in slips ? "" : (refusal ?? "");
}

/** What is said of this very mistake, or "". @param {Question} question @param {string} given */
export function slipOf(question, given) {
  const { slips, answers } = question;
  const whole = Object.keys(slips).find((slip) => areAlike(question, slip, given));
  if (whole || !isPicked(question)) return whole ? slips[whole] : "";
  const [picks, wanted] = [given, answers[0]].map((names) => names.split(" "));
  const stray = picks.find((name) => !wanted.includes(name));
  if (stray) return slips[stray] ?? "";
  const missing = wanted.length - picks.length;
  return `All you picked is right, but ${missing} ${missing === 1 ? "is" : "are"} missing.`;
}

/** @param {Question} question @param {string} given */
export function hintFor(question, given) {
  const slip = slipOf(question, given);
  // What is said of one node leaves the method unsaid.
  return isPicked(question) ? `${slip} ${question.hint}`.trim() : slip || question.hint;
}

/** @param {Question} question @param {string[]} tries @returns {Outcome} */
export function outcomeOf(question, tries) {
  const last = tries.at(-1);
  if (last === undefined) return "open";
  if (isRight(question, last)) return tries.length === 1 ? "first" : "second";
  return last === SHOWN || tries.length > 1 ? "missed" : "hinted";
}

/** @param {Outcome} outcome */
export const isOver = (outcome) => outcome !== "open" && outcome !== "hinted";
