// What is picked on a picture before it is submitted, and how the picture marks it afterwards.

import { isPicked, isRight, SHOWN } from "./marking.js";

/** @typedef {import("./progress.js").Sitting} Sitting */
/** @typedef {import("./scenes.js").Marks} Marks */

/** @param {string[]} names @param {string} colour @returns {Marks} */
const coloured = (names, colour) => Object.fromEntries(names.map((name) => [name, colour]));

export class Picks {
  /** One end of an edge, while the other is awaited. */
  end = "";

  /** A second try starts from the first. @param {Sitting} [sitting] */
  constructor(sitting) {
    this.sitting = sitting;
    const [first] = sitting?.question && isPicked(sitting.question) ? sitting.given : [];
    /** In the order picked. */
    this.names = first && first !== SHOWN ? first.split(" ") : [];
  }

  /** @param {string} name A node or an edge. @returns {string} Why it cannot be picked, if so. */
  toggle(name) {
    const { question, exercise, isAsking } = this.sitting ?? {};
    if (!question || !exercise || !isAsking || !isPicked(question)) return "";
    const { kind, size, before } = question;
    if (kind === "edges" && !name.includes("-")) {
      const [check, variable] = [this.end, name].sort();
      const members = before && "board" in before ? exercise.boards[before.board].checks : [];
      const isEdge =
        check[0] === "c" && members[Number(check.slice(1))].some((i) => `v${i}` === variable);
      this.end = isEdge || name === this.end ? "" : name;
      return isEdge ? this.toggle(`${variable}-${check}`) : "";
    }
    if (kind !== "edges" && name[0] !== kind[0])
      return `This question asks for ${kind}: the ${kind === "checks" ? "squares" : "circles"}.`;
    const rest = this.names.filter((each) => each !== name);
    // Once there are enough, a new pick takes the place of the oldest.
    this.names = this.names.includes(name) ? rest : [...rest, name].slice(size ? -size : 0);
    this.end = "";
    return "";
  }

  get answer() {
    return [...this.names].sort().join(" ");
  }

  /** @returns {Marks} */
  get marks() {
    const { question, given = [], isAsking } = this.sitting ?? {};
    if (!question || !isPicked(question)) return {};
    if (isAsking) return coloured([...this.names, this.end].filter(Boolean), "selected");
    const last = given.at(-1) ?? SHOWN;
    const right = isRight(question, last) ? last : question.answers[0];
    const own = last === SHOWN ? [] : last.split(" ");
    return { ...coloured(own, "alarm"), ...coloured(right.split(" "), "settled") };
  }
}
