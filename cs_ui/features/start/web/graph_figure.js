// A figure whose picture is a graph, in the drawing that every page shares.

import { Stage } from "../../../figures/web/stage.js";
import { Beats, PUSH, REST } from "../../../player/web/beats.js";
import { Figure } from "./figure.js";

/** @typedef {import("../../../player/web/graph/placing.js").Point} Point */

const BEAT_MILLISECONDS = 650;
/** These graphs are tiny, so they are drawn as for text of this size, and grow with the story's. */
const TEXT_PIXELS = 12.5;

/** @template State @extends {Figure<State>} */
export class GraphFigure extends Figure {
  stage = new Stage(this);
  beats = new Beats(
    () => {},
    () => this.animate(),
  );
  /** @type {Map<string, Point>} */
  moved = new Map();
  hasPushed = true;

  /**
   * @param {import("./figure.js").Model<State>} model
   * @param {(before: State, after: State) => boolean} [sends] Whether a click sets messages flying.
   */
  constructor(model, sends) {
    super(model);
    this.sends = sends;
    this.beats.element.hidden = true;
    this.canvas.prepend(this.stage.element, this.beats.element);
    const resizing = new ResizeObserver(() => this.look && this.draw());
    resizing.observe(this.stage.element);
    this.observers.push(resizing);
  }

  /** @param {string} input */
  act(input) {
    const after = this.model.act?.(this.state, input) ?? this.state;
    this.beats.begin(0, this.sends?.(this.state, after) ? BEAT_MILLISECONDS : 0);
    this.state = after;
    this.draw();
  }

  /** @param {State} state */
  set(state) {
    this.beats.hold(REST);
    super.set(state);
  }

  draw() {
    const { look, stage } = this;
    if (!look) return;
    this.hasPushed = this.beats.time >= PUSH;
    const view = this.model.view(this.state, this.hasPushed);
    const { scene = { nodes: [], edges: [] }, parts = {} } = view;
    // The words first, since they decide the room that is left.
    this.show(view);
    const nodes = scene.nodes.map((node) => ({ ...node, moved: this.moved.get(node.name) }));
    const text = Number.parseFloat(getComputedStyle(this.element).fontSize);
    const zoomed = { scale: (Math.min(look.scale, 1) * text) / TEXT_PIXELS, weight: 1 };
    stage.draw({ ...scene, nodes }, Object.assign(Object.create(look), zoomed));
    for (const element of stage.element.querySelectorAll("[data-node], [data-role=edges] > g")) {
      const name = element.getAttribute("data-node") ?? element.getAttribute("data-about") ?? "";
      const keys = Object.keys(parts).filter((key) => parts[key].includes(name));
      element.setAttribute("data-part", keys.join(" "));
    }
    this.animate();
  }

  animate() {
    if (this.hasPushed !== this.beats.time >= PUSH) return this.draw();
    this.stage.drawing.drawMessages(this.beats.time, false);
    this.onDrawn();
  }

  destroy() {
    super.destroy();
    this.beats.hold(REST);
  }

  // What the stage asks of its owner.

  /** @param {string} name @param {Point} place */
  moveNode(name, place) {
    this.moved.set(name, place);
    this.draw();
  }
}
