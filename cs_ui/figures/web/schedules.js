// The orders in which messages can be sent, and the bounds along the way.

import {
  allMessages,
  areEqual,
  messagesFrom,
  send,
  sideOf,
  sums,
  total,
  trace,
  unknown,
} from "../../player/web/engine.js";

/** @typedef {import("./board.js").Board} Board */
/** @typedef {import("../../player/web/engine.js").Message} Message */
/**
 * @typedef {object} Timeline
 * @property {number[]} y
 * @property {Message[][]} moves What each step sends at once. Step 0 sends nothing.
 * @property {import("../../player/web/engine.js").Bounds[]} bounds After each step.
 */

/** @param {Board} board @returns {Timeline} */
export function paperSchedule(board) {
  const y = sums(board, board.x);
  const bounds = trace(board, y);
  const moves = bounds.map((_, step) => (step ? allMessages(board, [sideOf(step)]) : []));
  return { y, moves, bounds };
}

/** @param {Board} board @param {Message[][]} moves From step 1 on. @returns {Timeline} */
export function replay(board, moves) {
  const y = sums(board, board.x);
  const bounds = [unknown(board)];
  for (const [step, move] of moves.entries()) bounds.push(send(board, y, bounds[step], move));
  return { y, moves: [[], ...moves], bounds };
}

/**
 * One check fires a step, until every check has fired in vain since the last that moved a bound.
 * @param {Board} board @param {(turn: number) => number} choose
 */
function untilStill(board, choose) {
  const y = sums(board, board.x);
  const [moves, inVain] = [/** @type {Message[][]} */ ([]), new Set()];
  let [bounds, needed] = [unknown(board), 0];
  while (inVain.size < board.checks.length) {
    const check = choose(moves.length);
    const move = messagesFrom(board, check);
    const after = send(board, y, bounds, move);
    moves.push(move);
    if (areEqual(bounds, after)) inVain.add(check);
    else {
      inVain.clear();
      [bounds, needed] = [after, moves.length];
    }
  }
  return replay(
    board,
    moves.slice(0, needed).filter((move) => move.length),
  );
}

/** @param {Board} board */
export function checksInTurn(board) {
  return untilStill(board, (turn) => turn % board.checks.length);
}

/** @param {Board} board @param {number} seed */
export function checksAtRandom(board, seed) {
  // Lehmer's generator. Its products stay below 2⁵³, and so are exact.
  const modulus = 2 ** 31 - 1;
  let state = 1 + ((seed * 1_000_003 + 12_345) % (modulus - 1));
  return untilStill(board, () => {
    state = (state * 48_271) % modulus;
    return Math.floor((state / modulus) * board.checks.length);
  });
}

/** @param {Timeline} timeline @param {number} step */
export function messagesSent({ moves }, step) {
  return total(moves.slice(0, step + 1).map((move) => move.length));
}

/** The last step that moved a bound. @param {Timeline} timeline */
export function lastUsefulStep({ bounds }) {
  return bounds.findIndex((each) => areEqual(each, bounds[bounds.length - 1]));
}

/** Could any message still move a bound? @param {Board} board @param {Timeline} timeline */
export function canGoOn(board, { y, bounds }) {
  const last = bounds[bounds.length - 1];
  return !areEqual(last, send(board, y, last, allMessages(board)));
}
