// What a mode of the Playground is. A mode has no DOM: it turns states into states, and into text.

/** @typedef {import("../../../../figures/web/board.js").Board} Board */
/** @typedef {import("../../../../figures/web/schedules.js").Timeline} Timeline */
/** @typedef {import("../../../../player/web/engine.js").Message} Message */

/**
 * @typedef {object} State All that undo brings back.
 * @property {Board} board
 * @property {number[]} set The variables of S; or the adversary's nonzeros.
 * @property {string} schedule
 * @property {number} seed Of the random schedule.
 * @property {Message[][]} moves Those made by hand.
 * @property {{instance: number, smallest?: number[][], best?: number, gaveUp?: boolean, hint?: Message, hints?: number}} [game]
 */
/**
 * @typedef {object} Context
 * @property {State} state
 * @property {Timeline} timeline
 * @property {number} step
 * @property {number} beat
 * @property {boolean} hasPushed
 * @property {string | null} selected
 * @property {{nodes: number, edges: number, value: number}} limits
 */
/**
 * @typedef {object} Outcome Of a click. What it leaves out stays as it is.
 * @property {State} [state]
 * @property {string | null} [selected]
 * @property {number} [step] Infinity is the last.
 * @property {boolean} [isMoving] Play that step's motion.
 * @property {string} [notice]
 */
/**
 * @typedef {object} Mode
 * @property {string} title
 * @property {string} tip What to try.
 * @property {number} opensAt A step; Infinity is the last.
 * @property {boolean} [isGame] It has boards of its own, which cannot be edited.
 * @property {boolean} [hasNoSteps]
 * @property {(state: State) => Timeline} timeline
 * @property {(context: Context) => import("../../../../player/web/graph/drawing.js").Scene} scene
 * @property {(context: Context) => string} sentence
 * @property {(context: Context) => string} panel
 * @property {(context: Context, node: string) => Outcome} pick
 * @property {Record<string, (context: Context, argument: string) => Outcome>} actions
 */

/** @param {Board} board @returns {State} */
export function startWith(board) {
  return { board, set: [], schedule: "hand", seed: 1, moves: [] };
}

/** Moves made on the old graph may not fit the new. @param {State} state @param {Board} board @returns {State} */
export function rewired(state, board) {
  return { ...state, board, moves: [], set: board.n < state.board.n ? [] : state.set };
}
