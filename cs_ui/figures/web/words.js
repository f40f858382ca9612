// Sentences and tables about a board, as HTML. All are computed from it.

import { failingSet, haveMet, OPPOSITE, range, seenByChecks } from "../../player/web/engine.js";
import { indexOf, SIGNS } from "../../player/web/graph/run_scene.js";
import { formatNumber } from "../../player/web/numerals.js";
import { supportOf } from "./board.js";
import { offersAt } from "./scene.js";

/** @typedef {import("./board.js").Board} Board */
/** @typedef {import("./schedules.js").Timeline} Timeline */
/** @typedef {import("./scene.js").Offer} Offer */

const MOST_LISTED = 8;

/** @param {number} i */
export const variable = (i) => `x<sub>${i}</sub>`;
/** @param {string} name */
export const nodeName = (name) =>
  name[0] === "v" ? variable(indexOf(name)) : `check ${indexOf(name)}`;
/** @param {string} tone @param {string} html */
export const toned = (tone, html) => `<b class="sq-${tone}">${html}</b>`;
/** @param {number} count @param {string} noun @param {string} [plural] */
export const counted = (count, noun, plural = `${noun}s`) =>
  `${formatNumber(count)} ${count === 1 ? noun : plural}`;

/** "a, b and c", cut short if long. @param {string[]} items */
export function listed(items) {
  const words = items.slice(0, MOST_LISTED);
  if (items.length > MOST_LISTED) words.push(`${items.length - MOST_LISTED} more`);
  return [words.slice(0, -1).join(", "), ...words.slice(-1)].filter(Boolean).join(" and ");
}

/** A button that names one of the mode's actions. @param {string} action @param {string} html @param {{argument?: string, isOn?: boolean, more?: string}} [how] */
export function button(action, html, { argument = "", isOn = true, more = "" } = {}) {
  // Not `disabled`, which would drop the keyboard's place.
  const state = `data-argument="${argument}" aria-disabled="${!isOn}" ${more}`;
  return `<button data-action="${action}" ${state}>${html}</button>`;
}

/** @param {...string} buttons */
export const buttonRow = (...buttons) => `<div class="sq-buttons">${buttons.join("")}</div>`;

/** Headline numbers, each with its name and gloss. @param {...(string | number)[]} contents */
export function cards(...contents) {
  const boxes = contents.map(
    ([value, name, gloss]) =>
      `<div class="sq-card"><strong>${value}</strong><span><b>${name}</b><small>${gloss}</small></span></div>`,
  );
  return `<div class="sq-cards">${boxes.join("")}</div>`;
}

/** @param {Board} board */
const unmeasured = ({ n, checks }) =>
  range(n).filter((i) => !checks.some((members) => members.includes(i)));

/** The measured variables that stall the run. @param {Board} board */
export function culprits(board) {
  const lost = unmeasured(board);
  return failingSet(board, supportOf(board)).filter((i) => !lost.includes(i));
}

/** How the paper's run ends. @param {Board} board @param {Timeline} timeline */
export function verdict(board, { bounds }) {
  const last = bounds[bounds.length - 1];
  /** @param {string} tone @param {string} html */
  const box = (tone, html) => `<p class="sq-verdict" data-tone="${tone}">${html}</p>`;
  if (haveMet(last)) {
    const nonzeros = counted(supportOf(board).length, "nonzero");
    const steps = counted(bounds.length - 1, "step");
    return box("settled", `${toned("settled", "Recovered")} in ${steps}: x has ${nonzeros}.`);
  }
  const open = range(board.n).filter((i) => last.lower[i] < last.upper[i]);
  const [lost, failing] = [unmeasured(board), culprits(board)];
  const causes = [
    lost.length && `No check measures ${listed(lost.map(variable))}.`,
    failing.length &&
      `The <b>failing set</b>, ringed in red, is ${listed(failing.map(variable))}: the run stalls whenever these are all nonzero.`,
  ];
  const stalled = `${toned("alarm", "Stalled")}, with ${counted(open.length, "variable")} never settled.`;
  return box("alarm", [stalled, ...causes.filter(Boolean)].join(" "));
}

/** @param {Board} board @param {number[]} y */
export function sumsList({ checks }, y) {
  const lines = checks.map((members, j) => {
    const sum = `${members.map(variable).join(" + ") || "nothing"} = <b>${formatNumber(y[j])}</b>`;
    return `<tr data-about="c${j}"><th>check&nbsp;${j}</th><td>${sum}</td></tr>`;
  });
  return `<h2>The sums y: all that the algorithm is told</h2><table class="sq-sums">${lines.join("")}</table>`;
}

/** "7 − (0+2) = 5", each term about its variable. @param {Board} board @param {Offer} offer */
export function working(board, { check, variable: own, sum, taken, value }) {
  const others = board.checks[check].filter((i) => i !== own);
  const terms = taken.map(
    (term, at) => `<span data-about="v${others[at]}">${formatNumber(term)}</span>`,
  );
  return `${formatNumber(sum)} − (${terms.join("+<wbr>") || 0}) = ${formatNumber(value)}`;
}

/** The offers that a node sends or gets in a step. @param {Board} board @param {Timeline} timeline @param {number} step @param {string} node */
export function offerTable(board, timeline, step, node) {
  const isCheck = node[0] === "c";
  const offers = offersAt(board, timeline, step).filter(
    (offer) => (isCheck ? offer.check : offer.variable) === indexOf(node),
  );
  const groups = [...new Set(offers.map(({ side }) => side))].map((side) => {
    const rows = offers
      .filter((offer) => offer.side === side)
      .map((offer) => {
        const partner = isCheck ? `v${offer.variable}` : `c${offer.check}`;
        const cells = `<th>${nodeName(partner)} ${isCheck ? SIGNS[side] : ""}</th><td>${working(board, offer)}</td>`;
        const won = offer.wins ? `sq-won sq-won-${side}` : "";
        return `<tr class="${won}">${cells}<td>${offer.wins ? "wins" : ""}</td></tr>`;
      });
    const rule = `${toned(side, `${side} bound`)} = y − the others’ ${OPPOSITE[side]} bounds`;
    return `<tr><td colspan="3"><small>${rule}</small></td></tr>${rows.join("")}`;
  });
  if (!groups.length) return "";
  const title = `Offers ${isCheck ? "from" : "to"} ${nodeName(node)}`;
  return `<h2>${title}</h2><table class="sq-arithmetic">${groups.join("")}</table>`;
}

/** @param {Board} board @param {Timeline} timeline @param {number} step @param {number} beat */
export function stepSentence(board, timeline, step, beat) {
  if (!step) {
    return "Each <b>variable</b> (a circle) starts between 0 and ∞. Each <b>check</b> (a square) knows only y, the sum of the variables joined to it.";
  }
  const offers = offersAt(board, timeline, step);
  const example = offers.find(({ wins }) => wins) ?? offers[0];
  if (!example) return "No edge, so no message.";
  const { side, check } = example;
  const isAlone = offers.every((offer) => offer.check === check);
  const hasBoth = offers.some((offer) => offer.side !== side);
  const source = hasBoth ? "bounds" : toned(OPPOSITE[side], `${OPPOSITE[side]} bounds`);
  const sender = isAlone ? `check ${check}` : "each check";
  const sum = `${variable(example.variable)} ${SIGNS[side]} ${working(board, example)}`;
  if (beat === 1) return `<b>Bounds go out.</b> Variables send their ${source} to ${sender}.`;
  if (beat === 2) {
    return `<b>Checks subtract.</b> For a variable, ${sender} takes the others’ ${source} from its sum. Check ${check} finds ${toned(side, sum)}.`;
  }
  const moved = offers.filter(({ wins }) => wins).length;
  const sent = `${isAlone ? `Check ${check} sends` : "The checks send"} ${counted(offers.length, "offer")}${hasBoth ? ", an upper and a lower one to each variable" : ""}`;
  if (!moved) return `${sent}, and none is tighter than the bound it meets.`;
  const effect = `${counted(moved, hasBoth ? "bound" : `${side} bound`)} ${moved > 1 ? "move" : "moves"}`;
  return `${sent}, and ${effect}. From check ${check}: ${toned(side, sum)}.`;
}

/** The checks that see just one member of S, and those that see several. @param {Board} board @param {number[]} S */
export function uniqueAndShared(board, S) {
  const seen = seenByChecks(board, S);
  const checks = range(seen.length);
  return [checks.filter((j) => seen[j] === 1), checks.filter((j) => seen[j] > 1)];
}
