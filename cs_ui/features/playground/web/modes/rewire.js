// Rewire: move, add and remove edges and nodes.

import { withEdgeToggled, withNewNode, withoutNode } from "../../../../figures/web/board.js";
import {
  button,
  buttonRow,
  nodeName,
  sumsList,
  variable,
  verdict,
} from "../../../../figures/web/words.js";
import { indexOf } from "../../../../player/web/graph/run_scene.js";
import { rewired } from "./mode.js";
import { values } from "./values.js";

/** @typedef {import("./mode.js").Context} Context */
/** @typedef {import("./mode.js").Outcome} Outcome */

/** @type {Record<string, string>} */
const KINDS = { v: "variable", c: "check" };

/** An edge, dragged from its check and let go. @param {Context} context @param {number} i @param {number} from @param {number | undefined} to @returns {Outcome} */
export function dropEdge({ state }, i, from, to) {
  const { board } = state;
  if (to === undefined)
    return { notice: "Nothing changed. Let go of an edge on a check, a square." };
  if (to === from) return {};
  if (board.checks[to].includes(i)) {
    return { notice: `Nothing changed: ${variable(i)} is already joined to check ${to}.` };
  }
  return { state: rewired(state, withEdgeToggled(withEdgeToggled(board, i, from), i, to)) };
}

/** @type {import("./mode.js").Mode} */
export const rewire = {
  ...values,
  title: "Rewire",
  tip: "<b>Drag an edge onto another check.</b> Or click a variable and then a check, to join or part them. Can you make it stall, and then mend it?",
  sentence(context) {
    const { selected } = context;
    if (!selected) return values.sentence(context);
    const other = KINDS[selected[0] === "v" ? "c" : "v"];
    return `Now click a ${other}, to join it to ${nodeName(selected)} or to part them.`;
  },
  panel: ({ state: { board }, timeline, selected }) =>
    verdict(board, timeline) +
    buttonRow(
      ...Object.entries(KINDS).map(([argument, kind]) =>
        button("add", `Add a ${kind}`, { argument }),
      ),
      button("remove", `Remove ${selected ? nodeName(selected) : "a node"}`, { isOn: !!selected }),
    ) +
    sumsList(board, timeline.y),
  pick({ state, selected, limits }, node) {
    if (!selected || selected[0] === node[0]) return { selected: node === selected ? null : node };
    const [j, i] = [selected, node].sort().map(indexOf);
    const board = withEdgeToggled(state.board, i, j);
    if (board.checks.flat().length > limits.edges) {
      return { notice: `The Playground takes ${limits.edges} edges. Remove one first.` };
    }
    return { state: rewired(state, board), selected: null };
  },
  actions: {
    add({ state, limits }, kind) {
      const count = state.board.places[kind].length;
      if (count >= limits.nodes) {
        return {
          notice: `The Playground takes ${count} ${KINDS[kind]}s. Step through takes more.`,
        };
      }
      return { state: rewired(state, withNewNode(state.board, kind)), selected: kind + count };
    },
    remove({ state, selected }) {
      if (!selected) return { notice: "Click the node to remove first." };
      if (state.board.places[selected[0]].length === 1) {
        return { notice: `A graph needs a ${KINDS[selected[0]]}. Add another first.` };
      }
      const isLast = indexOf(selected) === state.board.places[selected[0]].length - 1;
      const notice =
        isLast || state.board.names?.[selected[0]]
          ? ""
          : `Removed. The ${KINDS[selected[0]]}s after it are numbered one lower.`;
      return { state: rewired(state, withoutNode(state.board, selected)), selected: null, notice };
    },
  },
};
