// Random pictures with more and more pixels lit. Each run leaves a dot, and the dots make a cliff.

import { counted, toned } from "../../../../figures/web/words.js";
import { el } from "../../../../player/web/dom.js";
import { rewrite } from "../../../../player/web/rewriting.js";
import { dealtGraph, shuffled } from "../camera.js";
import { Card } from "../figure.js";
import { BRIGHTEST, Screen } from "../screen.js";
import { lights } from "../word_lighting.js";

/** @typedef {import("../contents.js").Data} Data */

/** The slider counts these shares of the pixels. */
const NOTCH = 0.005;
const SLIDER = { name: "Pixels lit", min: 1, max: 20 };
const FIRST_NOTCH = 8;
const PACE = 0.25;

/** @param {number} share */
const percent = (share) => `${Number((100 * share).toFixed(1))}%`;

/** A larger share keeps the stars of a smaller. @param {number} n @param {number} share */
export function stars(n, share) {
  return shuffled(n, n).map((rank) => (rank < Math.round(share * n) ? 1 + (rank % BRIGHTEST) : 0));
}

/** @param {number} share @param {number} limit @param {import("../camera.js").Moment} moment */
export function outcome(share, limit, { step, open, isOver }) {
  if (!isOver) return { answer: `Step ${step}: ${counted(open, "pixel")} open.` };
  const side = `${percent(share)} is ${share < limit ? "below" : "above"} the threshold of ${percent(limit)}`;
  const link = share < limit === !open ? "and" : "yet";
  const end = open
    ? `${toned("alarm", "stalls")} with ${counted(open, "pixel")} open`
    : `is ${toned("settled", "recovered")} in ${counted(step, "step")}`;
  return { answer: `${side}, ${link} this picture ${end}.`, tone: open ? "alarm" : "settled" };
}

class Threshold extends Card {
  /** The share of its stars that a run has settled, and its tone, by the share of pixels lit. @type {Map<number, [number, string]>} */
  runs = new Map();
  /** @type {import("../camera.js").Graph | undefined} */
  graph;
  /** @type {HTMLElement} */
  chart = el("div", { class: "sq-cliff" });

  /** @param {Data} data */
  constructor(data) {
    super();
    this.data = data;
    this.screen = new Screen(
      data.camera.width,
      data.camera.height,
      "Random stars, as far as they are recovered",
    );
    this.canvas.append(
      el("div", { class: "sq-sky", "data-part": "stars" }, this.screen.element),
      this.chart,
    );
    this.dial = this.addDial(SLIDER, FIRST_NOTCH, (notch) => this.run(notch * NOTCH));
    this.whenSeen(() => this.graph || this.run(FIRST_NOTCH * NOTCH));
  }

  /** @param {number} share */
  run(share) {
    const { camera, threshold } = this.data;
    const n = camera.width * camera.height;
    this.graph ??= dealtGraph(n, camera);
    this.dial.say(`<b>${percent(share)}</b> of the pixels are lit`);
    const finished = [...this.runs].filter(([, [, tone]]) => tone);
    this.runs = new Map(finished);
    /** @param {import("../camera.js").Moment} moment */
    const onStep = (moment) => {
      const view = outcome(share, threshold, moment);
      const { lower, upper } = moment.bounds;
      const settled = lower.filter((value, i) => value && value === upper[i]).length;
      this.runs.set(share, [settled / (share * n), view.tone ?? ""]);
      this.verdict.element.ariaBusy = String(!moment.isOver);
      this.draw();
      this.say(view);
    };
    this.screen.cue(this.graph, stars(n, share), onStep, PACE)();
  }

  draw() {
    /** @param {number} share */
    const left = (share) => `left:${(100 * share) / (NOTCH * SLIDER.max)}%`;
    const { threshold } = this.data;
    const dots = [...this.runs].map(
      ([share, [settled, tone]]) =>
        `<i data-part="runs" data-tone="${tone}" style="${left(share)};bottom:${100 * settled}%"></i>`,
    );
    const ticks = [0, 0.02, 0.04, 0.06, 0.08, 0.1].map(
      (share) => `<small style="${left(share)}">${percent(share)}</small>`,
    );
    const line = `<b data-part="threshold" style="${left(threshold)}">threshold</b>`;
    rewrite(
      this.chart,
      `<span>all stars</span><span>none</span><div>${line}${ticks.join("")}${dots.join("")}</div>`,
    );
  }

  destroy() {
    super.destroy();
    this.screen.stop();
  }
}

/** @type {import("../contents.js").Chapter} */
export const threshold = {
  id: "threshold",
  title: "The threshold",
  prose: () => [
    "The theorems must cover the unluckiest signal, so they allow few nonzeros. A typical signal can have far more.",
    `This is the graph that measured the planet, now given ${lights("stars", "random stars")}. Blue pixels are still open. ${lights("runs", "Each run leaves a dot")}, for how many stars it settled.`,
    `On a large random graph, recovery does not fade away. It falls off a cliff, at a share of nonzeros called the ${lights("threshold", "threshold")}. More sums move the cliff to the right.`,
  ],
  ask: "Light more pixels, a notch at a time, until the run stalls.",
  figure: (data) => new Threshold(data),
};
