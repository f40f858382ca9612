// Pick a set: its checks, its ratio, and the checks that see just one member.

import { supportOf, toggled } from "../../../../figures/web/board.js";
import { bareScene } from "../../../../figures/web/scene.js";
import { replay } from "../../../../figures/web/schedules.js";
import {
  button,
  buttonRow,
  cards,
  counted,
  listed,
  toned,
  uniqueAndShared,
  variable,
} from "../../../../figures/web/words.js";
import { failingSet, neighbours, seenByChecks, total } from "../../../../player/web/engine.js";
import { indexOf } from "../../../../player/web/graph/run_scene.js";
import { formatNumber } from "../../../../player/web/numerals.js";

/** @typedef {import("./mode.js").State} State */

/** What happens if these are the nonzeros. @param {State} state */
function fate({ board, set }) {
  const failing = failingSet(board, set);
  if (!failing.length) return "S holds no failing set, so it cannot stall the algorithm by itself.";
  const which =
    failing.length === set.length
      ? "S is"
      : `Within S, ${listed(failing.map(variable))} ${failing.length > 1 ? "are" : "is"}`;
  return `${which} a ${toned("alarm", "failing set")}: the algorithm stalls whenever its members are all nonzero.`;
}

/** @type {import("./mode.js").Mode} */
export const sets = {
  title: "Pick a set",
  tip: "<b>Click variables</b>, the circles, to put them in a set S. Can you find one where no check sees just one member?",
  opensAt: 0,
  hasNoSteps: true,
  timeline: ({ board }) => replay(board, []),
  scene({ state: { board, set } }) {
    const { nodes, edges } = bareScene(board);
    const seen = seenByChecks(board, set);
    /** @param {string} check */
    const toneOf = (check) => ["check", "settled"][seen[indexOf(check)]] ?? "alarm";
    for (const node of nodes) {
      const at = indexOf(node.name);
      if (node.name[0] === "v" && set.includes(at)) node.tone = node.ring = "selected";
      if (node.name[0] === "c" && seen[at]) {
        Object.assign(node, { tone: toneOf(node.name), caption: `sees ${seen[at]}` });
      }
    }
    for (const edge of edges)
      if (set.includes(indexOf(edge.variable))) edge.tone = toneOf(edge.check);
    return { nodes, edges };
  },
  sentence({ state: { board, set } }) {
    if (!set.length)
      return "S is empty. A graph <b>expands</b> if every small set reaches many checks for its edges.";
    const [unique] = uniqueAndShared(board, set);
    if (!unique.length)
      return `${toned("alarm", "No check sees just one member")} of S, so none can tell them apart.`;
    const checks = listed(unique.map((j) => `check ${j}`));
    return `${toned("settled", "Just one member")} of S is seen by ${checks}. Once all outside S are known, that member is the only unknown in the sum.`;
  },
  panel({ state }) {
    const { board, set } = state;
    const [unique, shared] = uniqueAndShared(board, set);
    const [edges, reached] = [total(seenByChecks(board, set)), neighbours(board, set).length];
    const share = edges ? `${reached}/${edges}` : "–";
    const side =
      2 * reached > edges
        ? "Above ½, some check must see just one."
        : "At ½ or below, none has to see just one.";
    const gloss = edges
      ? `checks ÷ edges = ${formatNumber(reached / edges)}. ${side}`
      : "checks ÷ edges";
    return (
      cards(
        [set.length, "in S", `with ${counted(edges, "edge")}`],
        [
          reached,
          "checks reached",
          `${toned("settled", `${unique.length} with one member`)}, ${toned("alarm", `${shared.length} with several`)}`,
        ],
        [share, "expansion ratio", gloss],
      ) +
      (set.length ? `<p>${fate(state)}</p>` : "") +
      buttonRow(
        button("clear", "Clear", { isOn: set.length > 0 }),
        button("take", "Select the nonzeros"),
        button("give", "Change x: nonzero on S only", { isOn: set.length > 0 }),
      )
    );
  },
  pick({ state }, node) {
    if (node[0] === "c") return { notice: "A set holds variables: click the circles." };
    return { state: { ...state, set: toggled(state.set, indexOf(node)) } };
  },
  actions: {
    clear: ({ state }) => ({ state: { ...state, set: [] } }),
    take: ({ state }) => ({ state: { ...state, set: supportOf(state.board) } }),
    give({ state }) {
      const x = state.board.x.map((value, i) => (state.set.includes(i) ? value || 1 + (i % 9) : 0));
      const notice = "S is now the nonzeros of x. “Drag a value” shows the run.";
      return { state: { ...state, board: { ...state.board, x } }, notice };
    },
  },
};
