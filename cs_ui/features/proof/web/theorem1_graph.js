// A still scene on a piece of the graph, from theorem1_figures.py. Its nodes can be dragged.

import { Stage } from "../../../figures/web/stage.js";
import { PUSH } from "../../../player/web/beats.js";

/** @param {HTMLElement} element @param {import("../../../player/web/graph/drawing.js").Scene} scene @returns {import("../../../player/web/live_view.js").Draw} */
export default function create(element, scene) {
  let redraw = () => {};
  const stage = new Stage({
    moveNode(name, moved) {
      scene = { ...scene, nodes: scene.nodes.map((n) => (n.name === name ? { ...n, moved } : n)) };
      redraw();
    },
  });
  element.append(stage.element);
  new ResizeObserver(() => stage.element.clientWidth && redraw()).observe(stage.element);
  return (_, look) => {
    redraw = () => {
      stage.draw(scene, look);
      stage.drawing.drawMessages(PUSH, true);
    };
    redraw();
  };
}
