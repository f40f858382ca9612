// Drag a value: the paper's run on the board, and how it ends.

import { timelineScene, withRings } from "../../../../figures/web/scene.js";
import { paperSchedule } from "../../../../figures/web/schedules.js";
import {
  culprits,
  offerTable,
  stepSentence,
  sumsList,
  verdict,
} from "../../../../figures/web/words.js";

/** @type {import("./mode.js").Mode} */
export const values = {
  title: "Drag a value",
  tip: "<b>Drag a dot in the strip below</b> up or down, and the whole run follows. What matters: how large the nonzeros are, or where they are?",
  opensAt: Infinity,
  timeline: ({ board }) => paperSchedule(board),
  scene(context) {
    const { board } = context.state;
    const failing = culprits(board).map((i) => `v${i}`);
    return withRings(timelineScene(board, context.timeline, context), failing, "alarm");
  },
  sentence: ({ state, timeline, step, beat }) => stepSentence(state.board, timeline, step, beat),
  panel: ({ state: { board }, timeline, step, selected }) =>
    verdict(board, timeline) +
    (selected ? offerTable(board, timeline, step, selected) : "") +
    sumsList(board, timeline.y),
  pick: ({ selected }, node) => ({ selected: node === selected ? null : node }),
  actions: {},
};
