// The count behind Theorem 1, with no DOM. Each edge of a set of variables is a token in its check.

import { range, total } from "../../player/web/engine.js";
import { counted, toned } from "./words.js";

/** For each check, its tokens from the bottom up. @typedef {number[][]} Stacks */
/**
 * Each entry is a number of tokens, and how many checks hold that many. For variables in place of
 * checks, a third number says how many of those tokens are alone.
 * @typedef {number[][]} Loads
 */

const LARGEST_DENOMINATOR = 100;
const DEALT_HEIGHT = 3;

/** @param {number} a @param {number} b @returns {number} */
export const gcd = (a, b) => (b ? gcd(b, a % b) : a);

/** checks ÷ tokens − ½, in lowest terms. @param {number} tokens @param {number} checks */
export function epsilonOf(tokens, checks) {
  const [top, bottom] = [2 * checks - tokens, 2 * tokens];
  const common = gcd(Math.abs(top), bottom);
  return top ? `${top / common}/${bottom / common}`.replace("-", "−") : "0";
}

/** A fraction while that is easy to read. @param {number} tokens @param {number} checks */
export function epsilonIs(tokens, checks) {
  const exact = epsilonOf(tokens, checks);
  const isLong = Number(exact.split("/")[1]) > LARGEST_DENOMINATOR;
  return isLong
    ? `ε ≈ ${(checks / tokens - 0.5).toPrecision(2).replace("-", "−")}`
    : `ε = ${exact}`;
}

/** The fewest checks that can hold just one, when none is empty. @param {number} tokens @param {number} checks */
export const forcedAlone = (tokens, checks) => Math.max(2 * checks - tokens, 0);

/** The tokens shared out as evenly as they can be. @param {number} tokens @param {number} checks @returns {Loads} */
export function evenLoads(tokens, checks) {
  const [least, fuller] = [Math.floor(tokens / checks), tokens % checks];
  return [
    [least + 1, fuller],
    [least, checks - fuller],
  ].filter(([, count]) => count);
}

/**
 * A start that uses every check, and piles up the spare tokens so that there is something to mend.
 * Token t belongs to variable t % variables, so no check gets two of one variable's.
 * @param {number} variables @param {number} tokens @param {number} checks @returns {Stacks}
 */
export function dealt(variables, tokens, checks) {
  const waiting = range(tokens);
  return range(checks).map((j) => {
    const spare = waiting.length - (checks - j);
    return waiting.splice(0, Math.min(1 + spare, DEALT_HEIGHT, variables));
  });
}

/**
 * Nothing, if that check already holds a token of the same variable.
 * @param {Stacks} stacks @param {number} variables @param {number} token @param {number} to
 */
export function moved(stacks, variables, token, to) {
  const rest = stacks.map((stack) => stack.filter((each) => each !== token));
  if (rest[to].some((each) => each % variables === token % variables)) return undefined;
  rest[to].push(token);
  return rest;
}

/** @param {number} checks */
export const holdJustOne = (checks) =>
  toned("settled", `${counted(checks, "check")} ${checks === 1 ? "holds" : "hold"} just one`);

/** Why no arrangement leaves fewer alone. There must be more checks than half the tokens. @param {number} tokens @param {number} checks */
export function whyForced(tokens, checks) {
  const spare = (tokens - checks).toLocaleString("en");
  const shared =
    tokens === checks
      ? "leaves none spare"
      : `leaves ${spare} spare, enough to double up only ${spare} of them`;
  const alone = holdJustOne(forcedAlone(tokens, checks));
  return `One token in each of ${counted(checks, "check")} ${shared}. So ${alone}.`;
}

/** How the try stands. It is over once no arrangement does better. @param {Stacks} stacks */
export function verdict(stacks) {
  const [tokens, checks] = [total(stacks.map(({ length }) => length)), stacks.length];
  const [empty, alone] = [0, 1].map((load) => stacks.filter((s) => s.length === load).length);
  if (empty) {
    const used = toned("alarm", `only ${counted(checks - empty, "check")}`);
    const start = alone ? "That uses" : "None holds just one, but that uses";
    return { tone: "alarm", isOver: false, html: `${start} ${used}. Expansion demands ${checks}.` };
  }
  if (alone > forcedAlone(tokens, checks)) {
    const html = `${holdJustOne(alone)}. Drag a token to another check, or tap one and then the other.`;
    return { tone: "", isOver: false, html };
  }
  if (alone) {
    const html = `<b>Nobody can do better.</b> ${whyForced(tokens, checks)}`;
    return { tone: "settled", isOver: true, html };
  }
  const html = `<b>You did it</b>, since ε is not above 0. If these variables were all nonzero, each
    would hide behind another in every check: ${toned("alarm", "a stall")}.`;
  return { tone: "alarm", isOver: true, html };
}
