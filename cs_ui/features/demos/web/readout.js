// What a scene says of one well or one pool.

/** @typedef {[state: string, lower: string, raiser: number, upper: string, lowerer: number]} Well */
/** @typedef {{wells: Well[], pools: Record<number, string>, example: string, infected: number[] | null}} Scene See slides.py. */
/**
 * @typedef {object} Shown
 * @property {Scene} scene
 * @property {string[]} names Of the wells.
 * @property {number[][]} members Of each pool.
 * @property {number[]} cts A dark pool reads 0.
 * @property {number} spoiled A pool, or −1.
 */

/** @param {Shown} shown @param {number} sample */
export const poolsOf = ({ members }, sample) =>
  members.flatMap((samples, pool) => (samples.includes(sample) ? [pool] : []));

/** @param {Shown} shown @param {number} sample */
function aboutWell(shown, sample) {
  const { wells, infected } = shown.scene;
  const [state, lower, raiser, upper, lowerer] = wells[sample];
  const pools = poolsOf(shown, sample).map((pool) => pool + 1);
  const truth = infected ? `, and ${infected.includes(sample) ? "" : "not "}infected` : "";
  const by = (/** @type {number} */ pool) => (pool < 0 ? "" : ` by pool ${pool + 1}`);
  return (
    `<b>${shown.names[sample]}</b>, in pools ${pools.join(", ")}: <b>${state}</b>${truth}. Its load is ` +
    `<b class="sq-lower">at least ${lower}</b>${by(raiser)}, and ` +
    `<b class="sq-upper">at most ${upper}</b>${by(lowerer)}.`
  );
}

/** @param {Shown} shown @param {number} pool @param {string} press */
function aboutPool({ scene, names, members, cts, spoiled }, pool, press) {
  const state = scene.pools[pool] ?? "at work";
  const reading = cts[pool] ? `Ct ${cts[pool].toFixed(1)}` : "dark";
  const status = { unread: "not yet tested", "at work": reading }[state] ?? `${reading}, ${state}`;
  const fault = cts[pool] ? "make it fail dark" : "contaminate it";
  return (
    `<b>Pool ${pool + 1}</b>, ${status}: ${members[pool].map((at) => names[at]).join(" ")}. ` +
    `<b class="sq-selected">${press} to ${pool === spoiled ? "undo the spoiling" : fault}.</b>`
  );
}

/** HTML. @param {Shown} shown @param {string} node "v3", "c7" or none. @param {string} press What spoils a pool. */
export function readout(shown, node, press) {
  if (!node)
    return "Point at a well to see its pools and its bounds, or at a pool to see its wells and spoil it.";
  const at = Number(node.slice(1));
  return node[0] === "v" ? aboutWell(shown, at) : aboutPool(shown, at, press);
}
