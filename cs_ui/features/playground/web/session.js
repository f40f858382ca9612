// All that the Playground remembers: the mode, each board's undo history, the step and the selection.

import { linkParameters } from "../../../figures/web/board.js";
import { indexOf } from "../../../player/web/graph/run_scene.js";
import { adversary } from "./modes/adversary.js";
import { decoder } from "./modes/decoder.js";
import { fire } from "./modes/fire.js";
import { startWith } from "./modes/mode.js";
import { rewire } from "./modes/rewire.js";
import { sets } from "./modes/sets.js";
import { values } from "./modes/values.js";
import { History } from "./undoing.js";

/** @typedef {import("../../../figures/web/board.js").Board} Board */
/** @typedef {import("./modes/mode.js").State} State */
/** @typedef {{instance: number, board: Board, smallest?: number[][]}} Instance */
/**
 * @typedef {object} Opening From boards.py.
 * @property {Board} board
 * @property {string} notice
 * @property {string} mode
 * @property {number} instance
 * @property {Record<string, Instance[]>} games Of each, the instance asked for and the next few.
 * @property {import("./modes/mode.js").Context["limits"]} limits
 */

/** By their names in a link. @type {Record<string, import("./modes/mode.js").Mode>} */
export const MODES = { values, rewire, fire, sets, decoder, adversary };

/** @param {Instance} instance @returns {State} */
const startGame = ({ board, ...game }) => ({ ...startWith(board), game });

export class Session {
  /** @type {string | null} */
  selected = null;
  /** Infinity follows the end of a run that changes. */
  wantedStep = 0;
  /** @type {{state: State, name: string, timeline: import("../../../figures/web/schedules.js").Timeline} | undefined} */
  latest;

  /** @param {Opening} opening */
  constructor(opening) {
    this.opening = opening;
    /** @type {Record<string, History<State>>} */
    this.histories = { own: new History(startWith(opening.board)) };
    for (const [name, games] of Object.entries(opening.games)) {
      const first = games.find(({ instance }) => instance === opening.instance) ?? games[0];
      this.histories[name] = new History(startGame(first));
    }
    this.name = opening.mode;
    this.choose(opening.mode);
    this.notice = this.mode.isGame ? "" : opening.notice;
  }

  get mode() {
    return MODES[this.name];
  }

  get history() {
    return this.histories[this.mode.isGame ? this.name : "own"];
  }

  get state() {
    return this.history.present;
  }

  get timeline() {
    const { state, name } = this;
    if (this.latest?.state !== state || this.latest.name !== name) {
      this.latest = { state, name, timeline: this.mode.timeline(state) };
    }
    return this.latest.timeline;
  }

  get lastStep() {
    return this.timeline.moves.length - 1;
  }

  get step() {
    return Math.min(this.wantedStep, this.lastStep);
  }

  /** What the address bar should hold. */
  get link() {
    const instance = this.state.game?.instance || null;
    const mode = this.name === "values" ? null : this.name;
    return { mode, instance, ...linkParameters(this.histories.own.present.board) };
  }

  /** @param {number} beat @param {boolean} hasPushed @returns {import("./modes/mode.js").Context} */
  context(beat = 0, hasPushed = true) {
    const { state, timeline, step, selected } = this;
    return { state, timeline, step, selected, beat, hasPushed, limits: this.opening.limits };
  }

  /** @param {string} name */
  choose(name) {
    Object.assign(this, { name, selected: null, notice: "" });
    this.wantedStep = this.state.moves.length ? Infinity : this.mode.opensAt;
  }

  /** @param {number} step */
  go(step) {
    this.wantedStep = step >= this.lastStep ? Infinity : Math.max(step, 0);
  }

  /** @param {import("./modes/mode.js").Outcome} outcome @param {unknown} [gesture] */
  apply({ state, selected = this.selected, step = this.wantedStep, notice = "" }, gesture) {
    if (state) this.history.record(state, gesture);
    Object.assign(this, { selected, wantedStep: step, notice });
  }

  /** @param {string} action @param {string} argument @returns {import("./modes/mode.js").Outcome} */
  outcomeOf(action, argument) {
    if (action === "again")
      return { state: this.fresh(0), selected: null, step: this.mode.opensAt };
    if (action === "another") return { state: this.fresh(1), selected: null, step: Infinity };
    return this.mode.actions[action]?.(this.context(), argument) ?? {};
  }

  /** The board as it opened, or a later game. With the server gone, those at hand come round again. @param {number} skip */
  fresh(skip) {
    const { game, board } = this.state;
    if (!game) return startWith(this.opening.board);
    const known = this.opening.games[this.name];
    const at = known.findIndex(({ instance }) => instance === game.instance);
    if (skip) return startGame(known[(at + skip) % known.length]);
    return startGame({ instance: game.instance, smallest: game.smallest, board });
  }

  /** @param {"undo" | "redo"} way */
  travel(way) {
    const before = this.state;
    this.history[way]();
    const { selected } = this;
    const isGone = selected && indexOf(selected) >= this.state.board.places[selected[0]].length;
    const hasMoves = this.state.moves !== before.moves;
    if (isGone || hasMoves) this.selected = null;
    if (hasMoves && (this.name === "fire" || this.mode.isGame)) this.wantedStep = Infinity;
    this.notice = "";
  }
}
