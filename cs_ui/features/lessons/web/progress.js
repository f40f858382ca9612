// How far the student has got. The browser keeps it where it can, and else only this page does.

import { isOver, outcomeOf, refusalOf, SHOWN } from "./marking.js";

/**
 * @typedef {object} Exercise One instance of one lesson: see script.py.
 * @property {number} edition
 * @property {string[]} opening
 * @property {import("./scenes.js").Picture | null} cover Beside the opening.
 * @property {string[]} learnt
 * @property {Record<string, string>} further
 * @property {import("../../../figures/web/board.js").Board[]} boards
 * @property {import("./marking.js").Question[]} questions
 */
/** @typedef {{edition?: unknown, at?: unknown, tries?: unknown, share?: unknown}} Stored */

const KEY = "squeeze-lessons";

/** Holds what the browser would not. @type {string | undefined} */
let unsaved;

/** By "lesson/instance". Anything may be there, or reading may throw. @returns {Record<string, Stored | null>} */
function stored() {
  try {
    const found = JSON.parse(unsaved ?? localStorage.getItem(KEY) ?? "{}");
    return found?.constructor === Object ? found : {};
  } catch {
    return {};
  }
}

/** @param {Record<string, Stored | null>} records */
function store(records) {
  unsaved = JSON.stringify(records);
  try {
    localStorage.setItem(KEY, unsaved);
    unsaved = undefined;
  } catch {
    // A sandboxed frame has no storage, and a full one takes no more.
  }
}

/** Whether the last change will outlive the page. */
export const isKept = () => unsaved === undefined;
export const forgetAll = () => store({});

/** Of each lesson, the largest share of questions answered in any instance. */
export function sharesDone() {
  /** @type {Map<string, number>} */
  const shares = new Map();
  for (const [key, record] of Object.entries(stored())) {
    const [[lesson], share] = [key.split("/"), record?.share];
    if (typeof share === "number" && share <= 1 && share > (shares.get(lesson) ?? 0))
      shares.set(lesson, share);
  }
  return shares;
}

/** One student's way through one exercise: the opening, each question, and the closing. */
export class Sitting {
  /** 0 is the opening. */
  at = 0;

  /** @param {string} key @param {Exercise} exercise */
  constructor(key, exercise) {
    this.key = key;
    this.exercise = exercise;
    /** For each question. @type {string[][]} */
    this.tries = exercise.questions.map(() => []);
    const { edition, at, tries } = stored()[key] ?? {};
    if (edition !== exercise.edition || !Array.isArray(tries)) return;
    // Marked again, so that nothing is believed that could not have been answered.
    for (const [place, own] of tries.slice(0, this.tries.length).entries()) {
      this.at = place + 1;
      for (const given of Array.isArray(own) ? own : [])
        if (typeof given === "string") this.add(given);
    }
    this.at = Number.isInteger(at) ? Math.max(0, Math.min(Number(at), this.last)) : 0;
  }

  get last() {
    return this.tries.length + 1;
  }

  /** @returns {import("./marking.js").Question | undefined} */
  get question() {
    return this.exercise.questions[this.at - 1];
  }

  /** At the question on screen. */
  get given() {
    return this.tries[this.at - 1] ?? [];
  }

  get outcomes() {
    return this.exercise.questions.map((question, at) => outcomeOf(question, this.tries[at]));
  }

  get isAsking() {
    return Boolean(this.question) && !isOver(this.outcomes[this.at - 1]);
  }

  /** @param {number} at */
  go(at) {
    this.at = Math.max(0, Math.min(at, this.last));
    this.save();
  }

  /** @param {string} given @returns {string} Why it does not count as a try, if it does not. */
  answer(given) {
    const refusal = this.add(given);
    this.save();
    return refusal;
  }

  /** @param {string} given */
  add(given) {
    if (!this.question || !this.isAsking) return "";
    if (this.given.includes(given)) return "That was your first answer. Try another.";
    const refusal = given === SHOWN ? "" : refusalOf(this.question, given);
    if (!refusal) this.given.push(given);
    return refusal;
  }

  startAgain() {
    this.tries = this.tries.map(() => []);
    this.go(0);
  }

  save() {
    const { at, tries, exercise } = this;
    const share = this.outcomes.filter(isOver).length / tries.length;
    store({ ...stored(), [this.key]: { edition: exercise.edition, at, tries, share } });
  }
}
