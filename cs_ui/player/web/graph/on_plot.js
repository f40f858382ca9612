// Lays the drawing over a Plotly figure's axes, as drawing.py describes it.

import { PUSH } from "../beats.js";
import { axisScale } from "../painter.js";
import { Run } from "../run.js";
import { GraphDrawing } from "./drawing.js";
import { runScene } from "./run_scene.js";

/** @typedef {import("./placing.js").Point} Point */
/** @typedef {import("./drawing.js").Scene} Scene */
/** @typedef {[string, string]} Pair A variable and a check. */
/** @typedef {{tones: Record<string, string>, bold: Pair[], bold_tone: string}} Spotlight */
/**
 * @typedef {object} Spec
 * @property {Pair[]} edges
 * @property {Pair[]} marked
 * @property {string[] | null} ringed Null rings the player's selection.
 * @property {{values: Spotlight[], at: number[]} | null} scenes Null shows a run.
 * @property {object | null} run Null is the deck's own.
 * @property {boolean} showsAll
 * @property {number} firstStep
 */
/** @typedef {{graph: Spec, data: {x: number[], y: number[], customdata: string[]}[]}} Figure */
/**
 * @typedef {object} Showing
 * @property {Figure} figure
 * @property {{width: number, height: number}} layout With the axes as they are zoomed.
 * @property {import("./shapes.js").Look} look
 * @property {{step: number, node: string | null}} state
 * @property {Run} run
 * @property {string} picture Dragged nodes stay where they are while this stays the same.
 */

/** @type {WeakMap<object, Run>} */
const ownRuns = new WeakMap();

export class GraphOnPlot {
  /** @type {Map<string, Point>} */
  moved = new Map();
  /** @type {Showing | undefined} */
  showing;
  /** @type {boolean | undefined} Of the scene now drawn. */
  hasPushed;

  /** @param {import("../beats.js").Beats} beats @param {() => void} onDrawn */
  constructor(beats, onDrawn) {
    this.beats = beats;
    this.drawing = new GraphDrawing((name, place) => {
      this.moved.set(name, place);
      if (this.showing) this.show(this.showing);
      onDrawn();
    });
  }

  /** @param {Showing} showing */
  show(showing) {
    if (showing.picture !== this.showing?.picture) this.moved.clear();
    this.showing = showing;
    this.hasPushed = undefined;
    this.animate();
  }

  /** The nodes change once in a step's motion; the messages, in every frame. */
  animate() {
    if (!this.showing) return;
    const { time, beat } = this.beats;
    if (this.hasPushed !== time >= PUSH) {
      this.hasPushed = time >= PUSH;
      const { layout, look } = this.showing;
      const [across, up] = ["x", "y"].map((id) => axisScale(layout, id));
      this.drawing.draw(this.scene(this.showing, this.hasPushed), {
        size: [layout.width, layout.height],
        toPixels: ([x, y]) => [across.place(x), up.place(y)],
        toPlace: ([x, y]) => [across.value(x), up.value(y)],
        look,
      });
    }
    this.drawing.drawMessages(time, beat === 3);
  }

  /** @param {Showing} showing @param {boolean} hasPushed @returns {Scene} */
  scene({ figure, state, run }, hasPushed) {
    const { graph } = figure;
    if (state.step < graph.firstStep) return { nodes: [], edges: [] };
    const bare = this.bareScene(figure, state.node);
    if (graph.scenes) return lit(bare, graph.scenes.values[graph.scenes.at[state.step]]);
    if (graph.run) {
      if (!ownRuns.has(graph)) ownRuns.set(graph, new Run(graph.run));
      run = /** @type {Run} */ (ownRuns.get(graph));
    }
    // Beside a longer run, this one holds its last picture.
    const isOver = state.step >= run.lower.length;
    const step = Math.min(state.step, run.lower.length - 1);
    const moment = { step, selected: state.node, showsAll: graph.showsAll };
    const scene = runScene(run, bare, { ...moment, hasPushed: hasPushed || isOver });
    return isOver ? { ...scene, messages: [] } : scene;
  }

  /** @param {Figure} figure @param {string | null} selected @returns {Scene} */
  bareScene({ graph, data: [{ x, y, customdata }] }, selected) {
    const rings = graph.ringed ?? [selected];
    return {
      nodes: customdata.map((name, at) => ({
        name,
        home: [x[at], y[at]],
        moved: this.moved.get(name),
        // In a tight row, a slanting edge seems to end on a neighbour of its check.
        tone: graph.marked.some(([, check]) => check === name) ? "selected" : "",
        ring: rings.includes(name) ? "selected" : undefined,
      })),
      edges: graph.edges.map(([variable, check]) => {
        const isMarked = includes(graph.marked, variable, check);
        return { variable, check, ...(isMarked && { tone: "selected", isDashed: true }) };
      }),
    };
  }
}

/** @param {Pair[]} pairs @param {string} variable @param {string} check */
function includes(pairs, variable, check) {
  return pairs.some(([v, c]) => v === variable && c === check);
}

/** @param {Scene} bare @param {Spotlight} spotlight @returns {Scene} */
function lit(bare, { tones, bold, bold_tone }) {
  return {
    nodes: bare.nodes.map((node) => {
      const tone = tones[node.name] ?? "off";
      const isLoose = node.name[0] === "v" && (tone === "upper" || tone === "lower");
      return { ...node, tone, badges: isLoose ? [tone] : [] };
    }),
    edges: bare.edges.flatMap((edge) => {
      if (includes(bold, edge.variable, edge.check)) return [{ ...edge, tone: bold_tone }];
      return edge.variable in tones && edge.check in tones ? [edge] : [];
    }),
  };
}
