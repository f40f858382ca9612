// Error flows up one witness tree: on the first slide through one check, and then to the root.

import { toned, variable } from "../../../../figures/web/words.js";
import { formatNumber, formatSum } from "../../../../player/web/numerals.js";
import { control, spread, toneOf } from "./pen.js";
import { pickTree, termsOf } from "./picking.js";
import { button, group, iterations, sheet } from "./sheet.js";

/** @typedef {import("./pen.js").Point} Point */
/** @typedef {import("./pen.js").Pen} Pen */
/** @typedef {NonNullable<ReturnType<typeof pickTree>>} Tree */
/** @typedef {{roots: number[], trees: import("./picking.js").Trees[][], firstSlide: number}} Data */

const TIGHTEST = { trunk: 0, branch0: 0, branch1: 0, branch2: 0 };
/** Two numbers this close, as a share of the larger, differ only by the rounding of sums. */
const ROUNDING = 1e-9;

/** @param {Tree["branches"][number]} branch */
function offerWords({ variable: i, value, choice, sum }) {
  const [own, extra, offer] = formatSum([value, sum]);
  return `Check ${choice.check} offers ${variable(i)} the upper bound ${toned("upper", offer)}: its true value ${own}, plus the others’ errors, ${toned("lower", extra)}.`;
}

/** @param {number} root @param {number} error @param {number} sum @param {number} iteration */
function rootWords(root, error, sum, iteration) {
  const leaves = `The leaves add up to <b>${formatNumber(sum)}</b>.`;
  const after = `After iteration ${iteration}, ${variable(root)} has an error of ${toned("lower", formatNumber(error))}`;
  if (error === sum) return `${leaves} ${after}: exactly that.`;
  if (error > sum * (1 - ROUNDING)) return `${leaves} ${after}: the same, but for rounding.`;
  return `${leaves} ${after}, which is less.`;
}

/** @param {Pen} pen @param {number} j @param {number} i */
const swapLabel = (pen, j, i) =>
  `${pen.spoken(`c${j}`, "Check ")}. Try another check of ${pen.spoken(`v${i}`)}`;

/** An edge as thick as the error that it carries, which fills in its turn.
 * @param {Pen} pen @param {number} most @returns {(from: Point, to: Point, amount: number, turn: number) => string} */
const flowOf = (pen, most) => (from, to, amount, turn) => {
  const tone = turn === 1 || turn === 2 ? "upper" : "lower";
  const motion = `class="sq-flow" pathLength="1" style="--turn:${turn}"`;
  const flow = pen.line([from, to], tone, 1.8 + 8 * Math.sqrt(amount / most), motion);
  return pen.line([from, to]) + (amount ? flow : "");
};

/** @param {Pen} pen @param {Tree} tree @param {Record<string, number>} state @param {number[]} ys The rows, from the root's down. */
function branchMarks(pen, { branches, more, sum }, state, ys) {
  const { width, font } = pen;
  const isAlone = ys[1] < 0;
  const spans = branches.map(({ choice }) => Math.max(termsOf(choice).length, 2) + 0.3);
  const pitch = width / (spans.reduce((a, b) => a + b, 0) + (more[0] ? 1.6 : 0));
  const r = Math.min(pen.radius, 0.45 * pitch, 0.35 * (ys[4] - ys[3]));
  const flow = flowOf(pen, sum);
  /** @type {Point} */
  const trunk = [width / 2, ys[1]];
  /** @param {Point} at @param {number} count */
  const rest = (at, count) => pen.disc(at, r, "panel", "edge") + pen.text(at, `+${count}`, "muted");
  let [edges, nodes, left] = ["", "", 0];
  for (const [turn, branch] of branches.entries()) {
    const { choice } = branch;
    const terms = termsOf(choice);
    const texts = formatSum(terms);
    const x = left + (spans[turn] * pitch) / 2;
    const reach = (terms.length * Math.min(pitch, 7 * font)) / 2;
    left += spans[turn] * pitch;
    // Long numbers take turns on two lines.
    const drop = texts.some((text) => pen.widthOf(text) > 0.95 * pitch) ? font : 0;
    for (const [at, leafX] of spread(terms.length, x - reach, x + reach).entries()) {
      const leaf = choice.leaves[at];
      const label = isAlone && leaf ? `error ${texts[at]}` : texts[at];
      edges += flow([leafX, ys[4]], [x, ys[3]], terms[at], 0);
      nodes += leaf
        ? pen.node(`v${leaf[0]}`, [leafX, ys[4]], toneOf(leaf[2]), r)
        : rest([leafX, ys[4]], choice.more[0]);
      nodes += pen.text(
        [leafX, ys[4] + r + 0.7 * font + drop * ((3 * turn + at) % 2)],
        label,
        terms[at] ? "lower" : "muted",
      );
    }
    edges += flow([x, ys[3]], [x, ys[2]], branch.sum, 1);
    if (!isAlone) edges += flow([x, ys[2]], trunk, branch.sum, 2);
    const name = `branch${turn}`;
    const swap = control(name, state[name] + 1, swapLabel(pen, choice.check, branch.variable));
    nodes += pen.node(
      `c${choice.check}`,
      [x, ys[3]],
      "check",
      r,
      branch.choices.length > 1 ? swap : "",
    );
    nodes += pen.node(`v${branch.variable}`, [x, ys[2]], toneOf(branch.isHead), r);
    const excess = texts[terms.length];
    nodes += pen.text(
      isAlone ? [x + r + 4, ys[2]] : [x + 0.75 * r, (ys[2] + ys[3]) / 2],
      isAlone ? `offer over by ${excess}` : excess,
      "upper",
      "start",
    );
  }
  if (more[0]) {
    const x = (left + width) / 2;
    edges += flow([x, ys[2]], trunk, more[1], 2);
    nodes += rest([x, ys[2]], more[0]);
    nodes += pen.text([x, ys[2] + r + 1.4 * font], formatNumber(more[1]), "upper");
  }
  return { edges, nodes, r, flow, trunk };
}

/** @param {HTMLElement} element @param {Data} data */
export default function (element, { roots, trees, firstSlide }) {
  let picked = "";
  /** @param {Record<string, number>} state @param {import("./sheet.js").Place} place */
  function read(state, { step, node }) {
    const named = roots.findIndex((root) => node === `v${root}`);
    const at = Math.max(named, 0);
    const now = `${step} ${at} ${state.iteration} ${state.reset}`;
    if (now !== picked) Object.assign(state, TIGHTEST);
    picked = now;
    const own = trees[state.iteration][at];
    return { own, root: roots[at], tree: pickTree(own, state), isAlone: step === firstSlide };
  }

  return sheet(element, {
    name: "A witness tree. Error flows up from its leaves",
    state: { iteration: 0, reset: 0, ...TIGHTEST },
    words(state, place) {
      const { own, root, tree, isAlone } = read(state, place);
      const rootButtons = roots.map(
        (i) =>
          `<button data-action data-node="v${i}" aria-pressed="${i === root}">${variable(i)}</button>`,
      );
      const isSwapped = Object.keys(TIGHTEST).some((name) => Reflect.get(state, name));
      const first = tree?.branches[0];
      let buttons = iterations("Iteration", trees, state.iteration, 1);
      if (!isAlone || !first) buttons = group("Root", rootButtons) + buttons;
      else if (first.choices.length > 1)
        buttons += button("branch0", state.branch0 + 1, "Another check");
      if (!tree)
        return { buttons, verdict: `No check measures ${variable(root)}, so it has no tree.` };
      if (!first)
        return {
          buttons,
          verdict: `Check ${tree.check} holds ${variable(root)} alone, so it has no error to pass on.`,
        };
      if (isAlone) return { buttons, verdict: offerWords(first) };
      const back = isSwapped ? ` ${button("reset", state.reset + 1, "Tightest checks")}` : "";
      return { buttons, verdict: rootWords(root, own.error, tree.sum, state.iteration + 1) + back };
    },
    picture(state, place, pen) {
      const { own, root, tree, isAlone } = read(state, place);
      const { width, height, font, radius } = pen;
      const [top, bottom] = [radius + 2, height - radius - 2.1 * font];
      if (!tree) return pen.node(`v${root}`, [width / 2, height / 2], toneOf(own.isHead));
      /** @param {number[]} shares */
      const rows = (shares) => shares.map((share) => top + share * (bottom - top));
      if (isAlone && tree.branches.length) {
        const branches = tree.branches.slice(0, 1);
        const one = {
          ...tree,
          branches,
          sum: branches[0].sum,
          more: /** @type {Point} */ ([0, 0]),
        };
        const { edges, nodes } = branchMarks(pen, one, state, rows([-1, -1, 0.05, 0.5, 1]));
        return edges + nodes;
      }
      const ys = rows([0, 0.24, 0.5, 0.75, 1]);
      const { edges, nodes, r, flow, trunk } = branchMarks(pen, tree, state, ys);
      const swap = control("trunk", state.trunk + 1, swapLabel(pen, tree.check, root));
      return [
        edges,
        flow(trunk, [width / 2, ys[0]], tree.sum, 3),
        nodes,
        pen.node(`c${tree.check}`, trunk, "check", r, own.trunks.length > 1 ? swap : ""),
        pen.node(`v${root}`, [width / 2, ys[0]], toneOf(own.isHead), r),
        pen.text([width / 2 + r + 6, ys[0]], `error ≤ ${formatNumber(tree.sum)}`, "lower", "start"),
        pen.text([width / 2 - r - 6, ys[0]], "root", "muted", "end"),
        tree.branches.length && width > 30 * font
          ? pen.text([0, ys[2] - r - 0.8 * font], "branches", "muted", "start") +
            pen.text([0, ys[4] - r - 1.1 * font], "leaves", "muted", "start")
          : "",
      ].join("");
    },
  });
}
