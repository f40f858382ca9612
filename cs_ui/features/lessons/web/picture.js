// The picture beside a question: a graph that takes the answer and plays its steps, or a diagram.

import { withNodeMoved } from "../../../figures/web/board.js";
import { bareScene } from "../../../figures/web/scene.js";
import { paperSchedule } from "../../../figures/web/schedules.js";
import { Stage } from "../../../figures/web/stage.js";
import { button } from "../../../figures/web/words.js";
import { Beats, PUSH, REST } from "../../../player/web/beats.js";
import { el } from "../../../player/web/dom.js";
import { between, distance } from "../../../player/web/graph/placing.js";
import { rewrite } from "../../../player/web/rewriting.js";
import { legendOf, sceneOf, swapped } from "./scenes.js";

/** @typedef {import("./scenes.js").Board} Board */
/** @typedef {import("../../../player/web/graph/placing.js").Point} Point */
/**
 * @typedef {object} Shown
 * @property {import("./scenes.js").Picture | null | undefined} picture
 * @property {Board[]} boards Where a node is dragged to is kept in them.
 * @property {import("./scenes.js").Marks} marks
 * @property {boolean} hasMessages Whether they stay once a step is over.
 * @property {string} picking The kind of thing that a click picks, or "".
 * @property {string} typing With some, the field sits on the ringed variable, with this caption.
 */

const BEAT_MILLISECONDS = 420;
const REACH_PIXELS = 18;

export class PictureView {
  stage = new Stage(this);
  /** Only its clock is wanted, which runs while its strip is on the page. */
  beats = new Beats(
    () => {},
    () => this.animate(),
  );
  /** @type {Record<string, HTMLElement>} */
  parts = {
    steps: el("div", { class: "sq-buttons" }),
    diagram: el("div", { class: "sq-diagram" }),
    legend: el("span", { class: "sq-keys-row" }),
  };
  /** @type {HTMLElement} */
  element = el(
    "section",
    { class: "sq-view", "data-view": "graph", "aria-label": "The picture" },
    this.stage.element,
    this.parts.diagram,
    el("footer", { "data-no-terms": "" }, this.parts.legend, this.parts.steps),
    el("div", { hidden: "" }, this.beats.element),
  );
  /** @type {Shown | undefined} */
  shown;
  /** @type {import("../../../player/web/look.js").Look | undefined} */
  look;
  /** @type {Point} */
  pressed = [0, 0];
  step = 0;
  hasPushed = true;
  /** Whether one step leads on to the next. */
  isPlaying = false;

  /** @param {HTMLElement} field @param {() => void} onDraw */
  constructor(field, onDraw) {
    this.field = field;
    this.onDraw = onDraw;
    // A phone moves a click to what it takes for the target, but not the press.
    this.stage.element.addEventListener("pointerdown", ({ x, y }) => {
      const { left, top } = this.stage.element.getBoundingClientRect();
      this.pressed = [x - left, y - top];
    });
  }

  /** The edge nearest the last press, if one is near and edges are wanted. Lines are thin to hit. */
  pressedEdge() {
    const { run, pressed, stage } = this;
    if (!run || this.shown?.picking !== "edges") return undefined;
    const edges = bareScene(run.board).edges.map(({ variable, check }) => ({
      name: `${variable}-${check}`,
      far: toSegment(pressed, stage.drawing.at(variable), stage.drawing.at(check)),
    }));
    return edges.filter(({ far }) => far < REACH_PIXELS).sort((a, b) => a.far - b.far)[0]?.name;
  }

  /** The graph on show, if it is one, and its run. */
  get run() {
    const { picture, boards = [], marks = {} } = this.shown ?? {};
    if (!picture || "html" in picture) return undefined;
    let [board, own] = [boards[picture.board], marks];
    if (picture.isSwapped) {
      const right = Object.keys(marks).filter((name) => marks[name] === "settled");
      const swap = swapped(board, right);
      [board, own] = [swap.board, Object.fromEntries(swap.edges.map((edge) => [edge, "selected"]))];
    }
    const timeline = paperSchedule(board);
    const last = Math.min(picture.step, timeline.bounds.length - 1);
    return { drawing: picture, board, timeline, marks: own, last };
  }

  /** @param {Shown} shown @param {number} [from] A step to play on from, if the picture is new. */
  show(shown, from = Infinity) {
    const isNew = shown.picture !== this.shown?.picture;
    this.shown = shown;
    const last = this.run?.last ?? 0;
    if (isNew) this.go(Math.min(from + 1, last), from < last, true);
    else this.draw();
  }

  /** @param {number} step @param {boolean} isMoving @param {boolean} goesOn */
  go(step, isMoving, goesOn = false) {
    const { last = 0, drawing } = this.run ?? {};
    this.beats.begin(0, isMoving && drawing?.shows === "bounds" ? BEAT_MILLISECONDS : 0);
    this.isPlaying = goesOn && this.beats.duration > 0;
    this.step = goesOn && !this.isPlaying ? last : Math.max(0, Math.min(step, last));
    this.draw();
  }

  draw() {
    const { shown, run, parts, step, look } = this;
    const picture = shown?.picture;
    this.element.hidden = !picture;
    if (!shown || !picture || !look) return;
    this.element.dataset.picking = shown.picking;
    [this.stage.element.hidden, parts.diagram.hidden] = [!run, Boolean(run)];
    const keys = legendOf(picture).map(
      ([tone, glyph, meaning]) =>
        `<span><b class="sq-${tone}" aria-hidden="true">${glyph}</b>${meaning}</span>`,
    );
    rewrite(parts.legend, keys.join(""));
    rewrite(parts.steps, run?.last ? stepper(step, run.last) : "");
    rewrite(parts.diagram, "html" in picture ? picture.html : "");
    if (!run) return;
    this.hasPushed = this.beats.time >= PUSH;
    const moment = {
      step,
      hasPushed: this.hasPushed,
      hasMessages: shown.hasMessages || this.beats.time < REST,
    };
    const scene = sceneOf(run.drawing, run.board, run.timeline, moment, run.marks);
    const asked = shown.typing
      ? scene.nodes.find(({ name }) => name === run.drawing.about)
      : undefined;
    if (asked) asked.caption = shown.typing;
    const { drawing } = this.stage;
    this.stage.draw(scene, look);
    drawing.drawMessages(this.beats.time, false);
    for (const [name, element] of drawing.elements)
      element.ariaPressed = shown.picking ? String(name in run.marks) : null;
    if (asked) {
      const [left, top] = drawing.at(asked.name).map((pixels) => `${pixels}px`);
      Object.assign(this.field.style, { left, top });
    }
    this.onDraw();
  }

  animate() {
    const { time } = this.beats;
    if (time >= REST && this.isPlaying && this.step < (this.run?.last ?? 0))
      this.go(this.step + 1, true, true);
    else if (time >= REST || this.hasPushed !== time >= PUSH) this.draw();
    else this.stage.drawing.drawMessages(time, false);
  }

  // What the stage asks of its owner.

  /** @param {string} name @param {Point} place */
  moveNode(name, place) {
    const [boards, at] = [this.shown?.boards, this.run?.drawing.board];
    if (boards && at !== undefined) boards[at] = withNodeMoved(boards[at], name, place);
    this.draw();
  }
}

/** @param {Point} point @param {Point} a @param {Point} b */
function toSegment(point, a, b) {
  const along = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]);
  return distance(point, between(a, b, Math.max(0, Math.min(along / distance(a, b) ** 2, 1))));
}

/** It goes no further than the question has got. @param {number} step @param {number} last */
function stepper(step, last) {
  /** @param {number} to @param {string} glyph @param {string} label */
  const move = (to, glyph, label) =>
    button("step", glyph, {
      argument: String(to - step),
      isOn: to >= 0 && to <= last,
      more: `aria-label="${label}"`,
    });
  return `${move(step - 1, "‹", "Step back")}<output>after step ${step}</output>${move(step + 1, "›", "Step on")}`;
}
