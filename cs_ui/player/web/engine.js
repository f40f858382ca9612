// The algorithm, exact on whole numbers, for figures that answer the hand without a server.
// It follows cs_core/recovery/algorithm.py, and a test holds the two equal.

/** @typedef {{n: number, checks: number[][]}} Graph Each check lists its variables. */
/** @typedef {{lower: number[], upper: number[]}} Bounds */
/** @typedef {"lower" | "upper"} Side */
/** @typedef {{check: number, variable: number, side: Side}} Message An offer of one bound. */

/** @type {Record<Side, Side>} */
export const OPPOSITE = { lower: "upper", upper: "lower" };
/** @type {Side[]} */
export const SIDES = ["upper", "lower"];

/** @param {number} count */
export const range = (count) => [...Array(count).keys()];
/** @param {number[]} values */
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
/** Odd steps move the upper bounds. @param {number} step @returns {Side} */
export const sideOf = (step) => (step % 2 ? "upper" : "lower");

/** y = Ax. @param {Graph} graph @param {number[]} x */
export function sums(graph, x) {
  return graph.checks.map((members) => total(members.map((i) => x[i])));
}

/** The bounds at step 0. @param {Graph} graph @returns {Bounds} */
export function unknown({ n }) {
  return { lower: Array(n).fill(0), upper: Array(n).fill(Infinity) };
}

/** @param {Graph} graph @param {number} check @param {Side[]} sides @returns {Message[]} */
export function messagesFrom(graph, check, sides = SIDES) {
  return sides.flatMap((side) =>
    graph.checks[check].map((variable) => ({ check, variable, side })),
  );
}

/** @param {Graph} graph @param {Side[]} sides */
export function allMessages(graph, sides = SIDES) {
  return sides.flatMap((side) => graph.checks.flatMap((_, j) => messagesFrom(graph, j, [side])));
}

/**
 * What the check takes out of its sum: the opposite bound of each other variable.
 * @param {Graph} graph @param {Bounds} bounds @param {Message} message
 */
export function terms(graph, bounds, { check, variable, side }) {
  return graph.checks[check].filter((i) => i !== variable).map((i) => bounds[OPPOSITE[side]][i]);
}

/** @param {Graph} graph @param {number[]} y @param {Bounds} bounds @param {Message} message */
export function offer(graph, y, bounds, message) {
  return y[message.check] - total(terms(graph, bounds, message));
}

/**
 * Sends these messages at once. A variable keeps an offer only if it is tighter than its bound.
 * @param {Graph} graph @param {number[]} y @param {Bounds} bounds @param {Message[]} messages
 * @returns {Bounds}
 */
export function send(graph, y, bounds, messages) {
  const next = { lower: [...bounds.lower], upper: [...bounds.upper] };
  for (const message of messages) {
    const { variable, side } = message;
    const tighter = side === "upper" ? Math.min : Math.max;
    next[side][variable] = tighter(next[side][variable], offer(graph, y, bounds, message));
  }
  return next;
}

/** @param {Bounds} bounds */
export function haveMet({ lower, upper }) {
  return lower.every((value, i) => value === upper[i]);
}

/** @param {Bounds} a @param {Bounds} b */
export function areEqual(a, b) {
  return SIDES.every((side) => a[side].every((value, i) => value === b[side][i]));
}

/**
 * The bounds after step 0, 1, 2, …, until they meet or stand still. Some x ≥ 0 must give y.
 * @param {Graph} graph @param {number[]} y
 */
export function trace(graph, y) {
  const steps = [unknown(graph)];
  for (let step = 1; ; step++) {
    const before = steps[step - 1];
    const after = send(graph, y, before, allMessages(graph, [sideOf(step)]));
    steps.push(after);
    if (haveMet(after) || (step >= 2 && areEqual(before, after))) return steps;
  }
}

/** How many members of S each check sees. @param {Graph} graph @param {number[]} S */
export function seenByChecks(graph, S) {
  return graph.checks.map((members) => members.filter((i) => S.includes(i)).length);
}

/** Γ(S): the checks next to S. @param {Graph} graph @param {number[]} S */
export function neighbours(graph, S) {
  return seenByChecks(graph, S).flatMap((seen, j) => (seen ? [j] : []));
}

/**
 * The variables whose every check has a member of S other than themselves.
 * @param {Graph} graph @param {number[]} S
 */
export function other(graph, S) {
  const seen = seenByChecks(graph, S);
  return range(graph.n).filter((i) =>
    graph.checks.every((members, j) => !members.includes(i) || seen[j] > Number(S.includes(i))),
  );
}

/**
 * The largest failing set within a support: those whose lower bounds never come right.
 * @param {Graph} graph @param {number[]} support @returns {number[]}
 */
export function failingSet(graph, support) {
  const covered = other(graph, other(graph, support));
  const W = support.filter((i) => covered.includes(i));
  return W.length === support.length ? W : failingSet(graph, W);
}
