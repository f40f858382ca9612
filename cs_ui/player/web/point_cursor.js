// Reaches a plot's clickable points by keyboard. Nodes are left out: [ and ] select those.

import { el } from "./dom.js";
import { isNode } from "./run.js";

const CURSOR_MOVES = { ArrowRight: 1, ArrowLeft: -1, ArrowDown: 10, ArrowUp: -10, End: Infinity, Home: -Infinity };

function pickablePoints(traces) {
  return traces.flatMap(({ customdata, hovertext }, curveNumber) =>
    (customdata ?? []).flatMap((name, pointNumber) =>
      name && !isNode(name) ? [{ name, text: hovertext?.[pointNumber] ?? name, curveNumber, pointNumber }] : [],
    ),
  );
}

export class PointCursor {
  constructor(plot, onPick) {
    this.plot = plot;
    this.onPick = onPick;
    this.at = 0;
    this.element = el("p", { class: "sq-cursor", "aria-live": "polite" });
    plot.addEventListener("focus", () => plot.matches(":focus-visible") && this.show());
    plot.addEventListener("blur", () => this.hide());
    plot.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Call after every new figure. Only a plot with something to pick is a stop for Tab. */
  refresh() {
    const { plot } = this;
    this.points = pickablePoints(plot.data);
    plot.role = this.points.length ? "application" : "img";
    if (this.points.length) plot.tabIndex = 0;
    else plot.removeAttribute("tabindex");
    if (this.points.length && this.isShown) this.show();
  }

  onKey(event) {
    if (!this.isShown || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter") this.onPick(this.points[this.at].name);
    else if (Object.hasOwn(CURSOR_MOVES, event.key)) this.show(CURSOR_MOVES[event.key]);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  show(move = 0) {
    this.isShown = true;
    this.at = Math.max(0, Math.min(this.at + move, this.points.length - 1));
    const { text, curveNumber, pointNumber } = this.points[this.at];
    Plotly.Fx.hover(this.plot, [{ curveNumber, pointNumber }]);
    const spoken = el("span", { class: "sq-unseen", html: text.replaceAll("<br>", ", ").replace(/<[^>]*>/g, "") }, ". ");
    this.element.replaceChildren(spoken, "Arrows move, Enter picks");
  }

  hide() {
    if (this.isShown) Plotly.Fx.unhover(this.plot);
    this.isShown = false;
    this.element.replaceChildren();
  }
}
