// A board at one step of a timeline, as the drawing takes it.

import { OPPOSITE, offer, SIDES, terms, total } from "../../player/web/engine.js";
import { indexOf, SIGNS, variableLook } from "../../player/web/graph/run_scene.js";
import { formatNumber } from "../../player/web/numerals.js";

/** @typedef {import("./board.js").Board} Board */
/** @typedef {import("./schedules.js").Timeline} Timeline */
/** @typedef {import("../../player/web/engine.js").Message} Message */
/** @typedef {import("../../player/web/graph/drawing.js").Scene} Scene */
/** @typedef {{step: number, hasPushed: boolean, selected: string | null}} Moment */

/** Past this, a step shows only the messages of the selected node, and those that win. */
const MOST_MESSAGES = 72;

/** @param {Board} board @returns {Scene} */
export function bareScene({ places, checks }) {
  const nodes = Object.entries(places).flatMap(([kind, own]) =>
    own.map((place, at) => ({ name: kind + at, ...place, tone: kind === "v" ? "plain" : "check" })),
  );
  const edges = checks.flatMap((members, j) =>
    members.map((i) => ({ variable: `v${i}`, check: `c${j}` })),
  );
  return { nodes, edges };
}

/**
 * A step's messages, with their arithmetic. Of equal offers the first wins, as in the library.
 * @param {Board} board @param {Timeline} timeline @param {number} step
 */
export function offersAt(board, { y, moves, bounds }, step) {
  const [before, after] = [bounds[Math.max(step - 1, 0)], bounds[step]];
  const moved = new Set();
  return moves[step].map((message) => {
    const { variable, side } = message;
    const [old, value] = [before[side][variable], offer(board, y, before, message)];
    const wins = value !== old && value === after[side][variable] && !moved.has(side + variable);
    if (wins) moved.add(side + variable);
    const [sum, taken] = [y[message.check], terms(board, before, message)];
    return { ...message, sum, taken, value, old, wins, sent: before[OPPOSITE[side]][variable] };
  });
}

/** @typedef {ReturnType<typeof offersAt>[number]} Offer */

/**
 * One edge's offers as a single message. A check that fires sends both bounds, as an interval.
 * @param {Offer[]} offers
 */
function asMessage([first, second]) {
  /** @param {...number} values */
  const span = (...values) => values.map((value) => formatNumber(value)).join("…");
  const taken = total(first.taken);
  if (!second) {
    const working = `${first.sum} − ${span(taken)} = ${span(first.value)}`;
    return {
      bound: { text: span(first.sent), tone: OPPOSITE[first.side] },
      offer: { text: SIGNS[first.side] + span(first.value), tone: first.side, working },
    };
  }
  const winners = [first, second].filter(({ wins }) => wins);
  return {
    bound: { text: span(first.sent, second.sent), tone: "muted" },
    offer: {
      text: span(Math.max(second.value, 0), first.value),
      tone: ["muted", winners[0]?.side, "ink"][winners.length],
      working: `${first.sum} − (${span(taken, total(second.taken))})`,
    },
  };
}

/**
 * @param {Board} board @param {Timeline} timeline @param {Moment} moment
 * @param {boolean} isKnown Whether the viewer may know x.
 * @returns {Scene}
 */
export function timelineScene(board, timeline, { step, hasPushed, selected }, isKnown = true) {
  const { nodes, edges } = bareScene(board);
  const bounds = timeline.bounds[hasPushed ? step : Math.max(step - 1, 0)];
  const offers = offersAt(board, timeline, step);
  const senders = new Set(offers.map(({ check }) => check));
  const showsAll = senders.size === 1 || edges.length <= MOST_MESSAGES;
  const asked = edges.filter((e) => selected === e.variable || selected === e.check);
  /** @type {import("../../player/web/graph/flight.js").Message[]} */
  const messages = [];
  for (const edge of edges) {
    const [i, j] = [indexOf(edge.variable), indexOf(edge.check)];
    const own = offers.filter(({ variable, check }) => variable === i && check === j);
    const wins = own.some((each) => each.wins);
    if (offers.length === 1 && senders.has(j) && !own.length) {
      // A lone message is made from the bounds of the check's other variables.
      const tone = OPPOSITE[offers[0].side];
      const text = formatNumber(timeline.bounds[step - 1][tone][i]);
      messages.push({ ...edge, bound: { text, tone } });
    }
    if (!own.length) continue;
    const { bound, offer } = asMessage(own);
    const isShown = showsAll || asked.includes(edge);
    const isHeard = offers.length > 1 && (showsAll || asked.some((e) => e.check === edge.check));
    const stays = senders.size === 1 || asked.includes(edge);
    const back = { ...offer, working: isShown ? offer.working : undefined, wins, stays };
    messages.push({
      ...edge,
      ...(isHeard && { bound }),
      ...((isShown || wins) && { offer: back }),
    });
    if (wins && hasPushed) edge.tone = offer.tone;
  }
  for (const node of nodes) {
    const i = indexOf(node.name);
    if (node.name === selected) node.ring = "selected";
    if (node.name[0] === "c") node.caption = `y=${formatNumber(timeline.y[i])}`;
    else {
      const [lower, upper] = [bounds.lower[i], bounds.upper[i]];
      const loose = SIDES.filter((side) =>
        isKnown ? bounds[side][i] !== board.x[i] : lower < upper,
      );
      Object.assign(node, variableLook(lower, upper, loose, isKnown));
    }
  }
  return { nodes, edges, messages };
}

/** @param {Scene} scene @param {string[]} names @param {string} ring @returns {Scene} */
export function withRings(scene, names, ring) {
  const nodes = scene.nodes.map((node) => (names.includes(node.name) ? { ...node, ring } : node));
  return { ...scene, nodes };
}
