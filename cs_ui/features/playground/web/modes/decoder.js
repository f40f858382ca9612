// Be the decoder: settle every variable, one message at a time. Only hints and par read x.

import { supportOf } from "../../../../figures/web/board.js";
import { offersAt, timelineScene } from "../../../../figures/web/scene.js";
import { replay } from "../../../../figures/web/schedules.js";
import {
  button,
  buttonRow,
  cards,
  counted,
  stepSentence,
  toned,
  variable,
  working,
} from "../../../../figures/web/words.js";
import { allMessages, haveMet, OPPOSITE, offer, SIDES } from "../../../../player/web/engine.js";
import { indexOf, SIGNS } from "../../../../player/web/graph/run_scene.js";
import { formatNumber } from "../../../../player/web/numerals.js";

/** @typedef {import("./mode.js").Context} Context */
/** @typedef {import("./mode.js").Message} Message */

const GLYPHS = { upper: "▼", lower: "▲" };

/**
 * A message that makes a loose bound right. A message moves one bound, so each loose bound costs
 * at least one; and such an offer needs the bounds it takes out to be right already, so no other
 * message opens a way that these miss. Following hints therefore finishes in the fewest.
 * @param {import("./mode.js").Board} board @param {import("./mode.js").Timeline} timeline
 */
export function hintFor(board, { y, bounds }) {
  const now = bounds[bounds.length - 1];
  // Small sums first, as a person would: a sum of 0 needs no thought.
  return allMessages(board)
    .sort((a, b) => y[a.check] - y[b.check])
    .find((message) => {
      const truth = board.x[message.variable];
      return (
        now[message.side][message.variable] !== truth && offer(board, y, now, message) === truth
      );
    });
}

/** One message for each bound that starts loose. @param {import("./mode.js").Board} board */
export const parOf = (board) => board.n + supportOf(board).length;

/** @param {Context} context */
const isWon = ({ timeline }) => haveMet(timeline.bounds[timeline.bounds.length - 1]);

/** @param {Context} context @param {Message} message @returns {import("./mode.js").Outcome} */
function sending(context, message) {
  const { state } = context;
  if (isWon(context) || !state.game) return {};
  const next = {
    ...state,
    moves: [...state.moves, [message]],
    game: { ...state.game, hint: undefined },
  };
  return { state: next, selected: null, step: Infinity, isMoving: true };
}

/** @param {Message} message @param {string} html */
function sendButton({ check, variable: i, side }, html) {
  const name = `Check ${check} sends x${i} its ${side} bound`;
  const more = `aria-label="${name}" title="${name}" data-about="v${i} c${check}"`;
  return button("send", toned(side, html), { argument: `${check} ${i} ${side}`, more });
}

/** @param {Context} context */
function lastMessage({ state: { board }, timeline, step }) {
  const [sent] = offersAt(board, timeline, step);
  const { check, variable: i, side } = sent;
  const [old, value] = [sent.old, sent.value].map((each) => formatNumber(each));
  const { lower, upper } = timeline.bounds[step];
  const settles = lower[i] === upper[i] ? `: ${toned("settled", "settled")}` : "";
  const effect = sent.wins
    ? `The ${side} bound moves from ${old} to ${value}${settles}.`
    : `That is no tighter than ${old}, so the bound stays.`;
  const sum = toned(side, `${variable(i)} ${SIGNS[side]} ${working(board, sent)}`);
  return `Check ${check} takes the others’ ${OPPOSITE[side]} bounds from its sum: ${sum}. ${effect}`;
}

/** @type {import("./mode.js").Mode} */
export const decoder = {
  title: "Be the decoder",
  tip: "<b>Find the hidden numbers, none negative, from their sums.</b> Make every variable’s two bounds meet, in as few messages as you can.",
  opensAt: Infinity,
  isGame: true,
  timeline: ({ board, moves }) => replay(board, moves),
  scene: (context) => timelineScene(context.state.board, context.timeline, context, false),
  sentence(context) {
    const { state, timeline, step, beat, selected } = context;
    const hint = state.game?.hint;
    if (beat % 3) return stepSentence(state.board, timeline, step, beat);
    if (hint) {
      const bound = toned(hint.side, `${GLYPHS[hint.side]} ${hint.side} bound`);
      return `<b>Hint:</b> let check ${hint.check} send ${variable(hint.variable)} its ${bound}. The ${OPPOSITE[hint.side]} bounds of its other variables are right, so this one will be.`;
    }
    if (selected && !isWon(context)) {
      const choices = SIDES.map((side) => {
        const own = allMessages(state.board, [side]).filter(
          (message) =>
            (selected[0] === "c" ? message.check : message.variable) === indexOf(selected),
        );
        const names = own.map((m) =>
          sendButton(m, selected[0] === "c" ? variable(m.variable) : `check ${m.check}`),
        );
        return `${toned(side, `${GLYPHS[side]} ${side} bound`)} ${selected[0] === "c" ? "to" : "from"} ${names.join(" ")}`;
      });
      const who =
        selected[0] === "c"
          ? `Let check ${indexOf(selected)} send`
          : `Give ${variable(indexOf(selected))}`;
      return `<b>Choose.</b> ${who} an ${choices.join(" or a ")}`;
    }
    if (!step) {
      return "Here you send one <b>offer</b> at a time, from a check to a variable. Click a node to choose one, or press a ▼ or a ▲ in the sums.";
    }
    if (!haveMet(timeline.bounds[step])) return lastMessage(context);
    const over = step - parOf(state.board);
    const standing = over ? `${over} more than needed` : "the fewest possible";
    return `${lastMessage(context)} ${toned("settled", "All settled")} in ${step} messages: ${standing}.`;
  },
  panel(context) {
    const { state, timeline, step } = context;
    const { board, moves } = state;
    const { lower, upper } = timeline.bounds[step];
    const rows = board.checks.map((members, check) => {
      const terms = members.map((i) => {
        const buttons = SIDES.map((side) => sendButton({ check, variable: i, side }, GLYPHS[side]));
        return `<span class="sq-term">${variable(i)}${buttons.join("")}</span>`;
      });
      return `<tr><th>check&nbsp;${check}</th><td>${terms.join(" + ")}&nbsp;=&nbsp;<b>${timeline.y[check]}</b></td></tr>`;
    });
    const settled = lower.filter((value, i) => value === upper[i]).length;
    return (
      cards(
        [`${settled}/${board.n}`, "settled", ""],
        [moves.length, "sent", counted(state.game?.hints ?? 0, "hint")],
        [parOf(board), "needed", "at least"],
      ) +
      `<table class="sq-sums">${rows.join("")}</table>` +
      `<p>${toned("upper", "▼ At most")} the sum, less the others’ lower bounds.<br>${toned("lower", "▲ At least")} the sum, less the others’ upper bounds.</p>` +
      buttonRow(button("hint", "Hint", { isOn: !isWon(context) }), button("another", "Another one"))
    );
  },
  pick: ({ selected }, node) => ({ selected: node === selected ? null : node, step: Infinity }),
  actions: {
    send(context, argument) {
      const [check, i, side] = argument.split(" ");
      return sending(context, {
        check: Number(check),
        variable: Number(i),
        side: side === "upper" ? "upper" : "lower",
      });
    },
    hint({ state, timeline }) {
      const hint = hintFor(state.board, timeline);
      if (!hint || !state.game || state.game.hint) return {};
      const game = { ...state.game, hint, hints: (state.game.hints ?? 0) + 1 };
      return { state: { ...state, game }, selected: `c${hint.check}`, step: Infinity };
    },
  },
};
