// A live graph: the shared drawing in a frame of its own, whose edges can be dragged too.

import { el } from "../../player/web/dom.js";
import { onDrag } from "../../player/web/dragging.js";
import { GraphDrawing } from "../../player/web/graph/drawing.js";
import { distance } from "../../player/web/graph/placing.js";
import { indexOf } from "../../player/web/graph/run_scene.js";
import { edgeSvg } from "../../player/web/graph/shapes.js";

/** @typedef {import("../../player/web/graph/placing.js").Point} Point */
/** @typedef {import("../../player/web/graph/shapes.js").Look} Look */
/**
 * @typedef {object} Owner
 * @property {(name: string, place: Point, gesture: unknown) => void} moveNode
 * @property {(variable: number, from: number, to: number | undefined) => void} [dropEdge]
 * @property {() => boolean} [canRewire] Without it, edges cannot be dragged.
 */

const MARGIN = 36;
const SNAP_PIXELS = 30;

export class Stage {
  /** @type {HTMLElement} */
  element = el("div", { class: "sq-stage" });
  /** The edge in the hand. */
  held = document.createElementNS("http://www.w3.org/2000/svg", "g");
  /** The press that began the latest drag. @type {unknown} */
  gesture;

  /** @param {Owner} owner */
  constructor(owner) {
    this.drawing = new GraphDrawing((name, place) =>
      owner.moveNode(name, place, this.gesture ?? name),
    );
    this.element.append(this.drawing.element);
    this.drawing.layers.edges.after(this.held);
    onDrag(this.element, (down, target) => {
      this.gesture = down;
      const edge = target.closest("[data-role=edges] > g");
      if (!edge || !owner.canRewire?.()) return;
      const [variable, check] = String(edge.getAttribute("data-about")).split(" ");
      /** @type {string | undefined} */
      let over;
      return {
        move: (event) => {
          edge.setAttribute("opacity", "0.25");
          over = this.holdEdge(variable, event);
        },
        end: (isCancelled) => {
          edge.removeAttribute("opacity");
          this.held.replaceChildren();
          if (isCancelled) return;
          owner.dropEdge?.(indexOf(variable), indexOf(check), over ? indexOf(over) : undefined);
        },
      };
    });
  }

  /** Draws an edge to the pointer, or to the check that it is over, which it returns. @param {string} variable @param {PointerEvent} event */
  holdEdge(variable, event) {
    const { drawing } = this;
    const { left, top } = this.element.getBoundingClientRect();
    const { look } = /** @type {{look: Look}} */ (drawing.frame);
    /** @type {Point} */
    const pointer = [event.x - left, event.y - top];
    /** @param {string} name */
    const far = (name) => distance(drawing.at(name), pointer);
    const [check] = [...drawing.boxes.keys()]
      .filter((name) => name[0] === "c" && far(name) < SNAP_PIXELS * look.scale)
      .sort((a, b) => far(a) - far(b));
    const edge = { variable, check: check ?? "", tone: "selected", isDashed: !check };
    this.held.innerHTML = edgeSvg(
      edge,
      drawing.at(variable),
      check ? drawing.at(check) : pointer,
      look,
    );
    return check;
  }

  /** @param {import("../../player/web/graph/drawing.js").Scene} scene @param {Look} look */
  draw(scene, look) {
    /** @type {Point} */
    const size = [this.element.clientWidth, this.element.clientHeight];
    const reach = size.map((length) => Math.max(length / 2 - MARGIN * look.scale, 1));
    // Layouts are wide, so on a phone they are turned upright.
    /** @param {number[]} point @returns {Point} */
    const turned = ([a, b]) => (size[1] > 1.1 * size[0] ? [b, a] : [a, b]);
    this.drawing.draw(scene, {
      size,
      look,
      toPixels(place) {
        const [x, y] = turned(place);
        return [size[0] / 2 + x * reach[0], size[1] / 2 - y * reach[1]];
      },
      toPlace: ([x, y]) => turned([(x - size[0] / 2) / reach[0], (size[1] / 2 - y) / reach[1]]),
    });
  }
}
