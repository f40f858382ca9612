// The witness tree that the viewer has picked, and what its leaves add up to.

import { total } from "../../../../player/web/engine.js";

/** @typedef {[number, number]} More How many are not drawn, and their total. */
/** @typedef {{check: number, leaves: [number, number, boolean][], more: More}} Choice */
/** @typedef {{variable: number, value: number, isHead: boolean, choices: Choice[]}} Branch */
/** @typedef {{check: number, branches: Branch[], more: More}} Trunk */
/** @typedef {{error: number, isHead: boolean, trunks: Trunk[]}} Trees Checks come tightest first. */

/** The errors under a check, with those not drawn as one. @param {Choice} choice */
export const termsOf = ({ leaves, more }) => [
  ...leaves.map(([, error]) => error),
  ...(more[0] ? [more[1]] : []),
];

/**
 * @param {Trees} trees @param {Record<string, number>} turns How often each check has been swapped:
 * `trunk`, and `branch0` onwards.
 */
export function pickTree({ trunks }, turns) {
  if (!trunks.length) return null;
  const trunk = trunks[turns.trunk % trunks.length];
  const branches = trunk.branches.map((branch, at) => {
    const choice = branch.choices[turns[`branch${at}`] % branch.choices.length];
    return { ...branch, choice, sum: total(termsOf(choice)) };
  });
  const sum = total(branches.map((branch) => branch.sum)) + trunk.more[1];
  return { check: trunk.check, more: trunk.more, branches, sum };
}
