// The Playground on the page: it draws the session, and turns clicks, drags and keys into changes.

import { linkParameters, withNodeMoved, withValue } from "../../../figures/web/board.js";
import { Sliders } from "../../../figures/web/sliders.js";
import { Stage } from "../../../figures/web/stage.js";
import { button } from "../../../figures/web/words.js";
import { Beats, PUSH, progress, REST } from "../../../player/web/beats.js";
import { el } from "../../../player/web/dom.js";
import { linkTerms } from "../../../player/web/glossary/linking.js";
import { onKey } from "../../../player/web/keys.js";
import { Lighting } from "../../../player/web/lighting.js";
import { pageUrl } from "../../../player/web/links.js";
import { fit } from "../../../player/web/look.js";
import { namesOf } from "../../../player/web/names.js";
import { rewrite } from "../../../player/web/rewriting.js";
import { Transport } from "../../../player/web/transport.js";
import { dropEdge } from "./modes/rewire.js";
import { MODES } from "./session.js";

/** @typedef {import("./modes/mode.js").Outcome} Outcome */
/** @typedef {import("../../../player/web/graph/placing.js").Point} Point */

const LEGEND = [
  ["ink", "○", "variable, with its lower…upper bounds"],
  ["ink", "□", "check, with its sum y"],
  ["upper", "▼", "upper loose"],
  ["lower", "▲", "lower loose"],
  ["settled", "●", "settled"],
];
const SIGNAL_TITLE =
  "<h2>The true signal x <small>Drag a dot. Its band runs from the lower bound to the upper.</small></h2>";

export class Playground {
  /** For keys.js. */
  keySheet = [
    ["← →, Space", "step back and forward; play"],
    ["B", "take the three beats of a step one at a time"],
    ["Tab", "go to the graph, a button or a value of x"],
    ["arrows, Enter", "in the graph: go from node to node, and click one"],
    ["Shift + arrows", "in the graph: move the node"],
    ["↑ ↓, 0 to 9", "on a value of x: change it"],
    ["Delete", "in Rewire: remove the selected node"],
    ["Esc", "select nothing"],
    ["Ctrl + Z, Ctrl + Y", "undo and redo"],
  ];
  listening = new AbortController();
  /** @type {ReturnType<typeof fit> | undefined} */
  look;
  hasPushed = true;

  /**
   * @param {HTMLElement} parent @param {import("./session.js").Session} session
   * @param {Record<string, string[]>} colours @param {() => void} onChange
   */
  constructor(parent, session, colours, onChange) {
    this.session = session;
    this.colours = colours;
    this.onChange = onChange;
    this.transport = new Transport(this);
    this.beats = new Beats(
      (beat) => this.transport.showBeat(beat),
      () => this.animate(),
    );
    this.stage = new Stage(this);
    this.sliders = new Sliders(session.opening.limits.value, (i, value, gesture) => {
      const { state } = session;
      this.apply({ state: { ...state, board: withValue(state.board, i, value) } }, gesture);
    });
    /** @type {Record<string, HTMLElement>} */
    this.parts = {
      modes: el("div", { class: "sq-modes", role: "group", "aria-label": "Mode" }),
      tools: el("div", { class: "sq-buttons" }),
      tip: el("p", { class: "sq-tip", role: "status" }),
      say: el("p", { class: "sq-say", "aria-live": "polite", tabindex: -1 }),
      panel: el("section", { class: "sq-panel", "aria-label": "Details", tabindex: 0 }),
      signal: el("section", { class: "sq-signal", html: SIGNAL_TITLE }, this.sliders.element),
    };
    const { modes, tools, tip, say, panel, signal } = this.parts;
    const keys = LEGEND.map(([tone, glyph, meaning]) =>
      el("span", {}, el("b", { class: `sq-${tone}`, "aria-hidden": "true" }, glyph), meaning),
    );
    /** @type {HTMLElement} */
    this.view = el(
      "section",
      { class: "sq-view", "data-view": "graph" },
      this.stage.element,
      el("footer", {}, ...keys),
    );
    const grid = el(
      "div",
      { class: "sq-grid" },
      this.transport.element,
      say,
      this.view,
      signal,
      panel,
    );
    const attributes = { class: "squeeze-player sq-live sq-playground", tabindex: -1 };
    /** @type {HTMLElement} */
    this.root = el("div", attributes, el("header", {}, modes, tools), tip, grid);
    Object.assign(this.root, { player: this });
    this.lighting = new Lighting(this.root);
    parent.append(this.root);
    this.resizing = new ResizeObserver(() => requestAnimationFrame(() => this.refit()));
    for (
      let node = /** @type {HTMLElement | null} */ (this.stage.element);
      node;
      node = node.parentElement
    ) {
      this.resizing.observe(node);
    }
    this.listen();
    this.refit();
  }

  listen() {
    const { signal } = this.listening;
    addEventListener("resize", () => this.refit(), { signal });
    document.addEventListener("keydown", (event) => this.onKey(event), { signal });
    this.root.addEventListener("click", (event) => this.onClick(event));
  }

  /** @param {MouseEvent} event */
  onClick({ target, detail }) {
    const { session } = this;
    const control = target instanceof Element && target.closest("[data-node], [data-action]");
    const {
      node,
      action = "",
      argument = "",
    } = /** @type {HTMLElement} */ (control)?.dataset ?? {};
    // After a click, the arrows should step again rather than work the control just used.
    const isSpent = target instanceof Element && target.closest("button, [data-node], label");
    if (detail && isSpent && !isSpent.closest("dialog")) this.focus();
    if (node) this.apply(session.mode.pick(session.context(), node));
    else if (!control || control.getAttribute("aria-disabled") === "true") return;
    else if (action === "mode") this.change(() => session.choose(argument));
    else if (action === "undo" || action === "redo") this.change(() => session.travel(action));
    else this.apply(session.outcomeOf(action, argument));
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
      event.preventDefault();
      this.change(() => this.session.travel(key === "y" || event.shiftKey ? "redo" : "undo"));
    } else if (key === "delete" || key === "backspace") {
      this.apply(this.session.outcomeOf("remove", ""));
    } else if (key === "escape") this.apply({ selected: null });
    else onKey(this, event);
  }

  focus() {
    this.root.focus({ preventScroll: true });
  }

  /** @param {Outcome} outcome @param {unknown} [gesture] */
  apply(outcome, gesture) {
    const keepsBeat = !outcome.state && outcome.step === undefined;
    const change = () => this.session.apply(outcome, gesture);
    if (keepsBeat) {
      change();
      this.draw();
    } else this.change(change, outcome.isMoving);
  }

  /** @param {() => void} make @param {boolean} isMoving */
  change(make, isMoving = false) {
    this.transport.pause();
    make();
    this.placeBeats();
    const moves = isMoving && this.session.step > 0;
    this.beats.begin(Number(moves && this.beats.isOneByOne), moves ? this.transport.pace : 0);
    this.draw();
  }

  // What the stage asks of its owner.

  /** @param {string} name @param {Point} place @param {unknown} gesture */
  moveNode(name, place, gesture) {
    const { state } = this.session;
    this.session.apply(
      { state: { ...state, board: withNodeMoved(state.board, name, place) } },
      gesture,
    );
    this.draw();
  }

  /** @param {number} variable @param {number} from @param {number | undefined} to */
  dropEdge(variable, from, to) {
    this.apply(dropEdge(this.session.context(), variable, from, to));
  }

  canRewire() {
    return !this.session.mode.isGame;
  }

  // What the transport and the keys ask of a player.

  get state() {
    return { step: this.session.step };
  }

  get lastStep() {
    return this.session.lastStep;
  }

  /** @param {number} step */
  go(step, beat = 0, pace = 0) {
    this.session.go(step);
    this.beats.begin(this.session.step ? beat : 0, pace);
    this.draw();
  }

  refit() {
    if (!this.root.isConnected) return;
    this.look = fit(this.root, this.colours, null, this.look);
    this.placeBeats();
    this.draw();
  }

  placeBeats() {
    if (this.session.mode.hasNoSteps) this.beats.element.remove();
    else if (!this.beats.element.isConnected) this.view.prepend(this.beats.element);
  }

  draw() {
    const { session, parts, root, transport } = this;
    const { mode, step, lastStep } = session;
    const context = session.context(this.beats.beat);
    const names = namesOf(session.state.board.names);
    if (this.look) this.look.names = names;
    Object.assign(root.dataset, { mode: session.name });
    rewrite(parts.modes, this.modeButtons());
    rewrite(parts.tools, this.tools());
    rewrite(parts.tip, session.notice || mode.tip, names);
    parts.tip.classList.toggle("sq-notice", Boolean(session.notice));
    rewrite(parts.say, `<span>${mode.sentence(context)}</span>`, names);
    rewrite(parts.panel, mode.panel(context), names);
    parts.signal.hidden = Boolean(mode.isGame || mode.hasNoSteps);
    transport.show(step, Array(lastStep + 1).fill({ label: "" }));
    // It stays while a schedule has no steps yet, so that the first click moves nothing.
    transport.element.hidden = Boolean(mode.hasNoSteps);
    linkTerms(root);
    this.drawScene();
    this.animate();
    Object.assign(root.dataset, { step, lastStep, selected: session.selected ?? "" });
    this.onChange();
  }

  drawScene() {
    const { session, beats, look } = this;
    this.hasPushed = beats.time >= PUSH;
    if (look)
      this.stage.draw(session.mode.scene(session.context(beats.beat, this.hasPushed)), look);
  }

  animate() {
    const { time, beat } = this.beats;
    const { state, timeline, step } = this.session;
    if (this.hasPushed !== time >= PUSH) this.drawScene();
    this.stage.drawing.drawMessages(time, beat === 3);
    const [before, after] = [timeline.bounds[Math.max(step - 1, 0)], timeline.bounds[step]];
    this.sliders.draw(
      state.board.x,
      before,
      after,
      progress(time, PUSH - 0.1, REST),
      this.look?.names,
    );
    this.lighting.refresh();
  }

  modeButtons() {
    const buttons = Object.entries(MODES).map(([argument, { title }]) =>
      button("mode", title, { argument, more: `aria-pressed="${argument === this.session.name}"` }),
    );
    return buttons.join("");
  }

  tools() {
    const { history, state, mode } = this.session;
    const query = Object.entries(linkParameters(state.board)).map((pair) => pair.join("="));
    // A plain link, since the app reads a scenario only when it loads.
    const url = pageUrl(`?${query.join("&")}`)?.replaceAll("&", "&amp;");
    const loss = state.board.names ? ", without names" : "";
    const open = url ? `<a href="${url}">Open in Step through${loss}</a>` : "";
    return [
      button("undo", "Undo", { isOn: history.past.length > 0 }),
      button("redo", "Redo", { isOn: history.future.length > 0 }),
      button("again", "Start again"),
      mode.isGame ? "" : open,
    ].join("");
  }

  destroy() {
    this.transport.pause();
    this.beats.begin(0, 0);
    this.listening.abort();
    this.resizing.disconnect();
    this.root.remove();
  }
}
