// Pixels on a canvas, and a recovery played on one.

import { el } from "../../../player/web/dom.js";
import { recovery } from "./camera.js";

/** @typedef {import("./camera.js").Moment} Moment */

export const BRIGHTEST = 9;
// A night sky is dark in either theme.
const NIGHT = [8, 11, 22];
const FOG = [38, 96, 150];
/** The first steps are slow enough to watch, and a long run then hurries. */
const [FIRST_MILLISECONDS, HASTE] = [600, 0.85];

/** From black through amber to white. @param {number} share From 0 to 1. */
export function glow(share) {
  if (!share) return NIGHT;
  return [120 + 190 * share, 80 + 170 * share, 50 + 170 * share ** 3];
}

export class Screen {
  timer = 0;

  /** @param {number} width @param {number} height @param {string} label */
  constructor(width, height, label) {
    /** @type {HTMLCanvasElement} */
    this.element = el("canvas", { width, height, role: "img", "aria-label": label });
  }

  /** @param {(pixel: number) => number[]} colour */
  paint(colour) {
    const { width, height } = this.element;
    const image = new ImageData(width, height);
    image.data.fill(255);
    for (let at = 0; at < width * height; at++) image.data.set(colour(at), 4 * at);
    this.element.getContext("2d")?.putImageData(image, 0, 0);
  }

  /** Each pixel at its lower bound, in fog while nothing is known to light it. @param {Moment} moment */
  show({ bounds: { lower, upper } }) {
    this.paint((i) => (lower[i] || !upper[i] ? glow(lower[i] / BRIGHTEST) : FOG));
  }

  /**
   * Shows step 0 of recovering x; the rest follow once the returned function is called.
   * @param {import("./camera.js").Graph} graph @param {number[]} x @param {(moment: Moment) => void} onStep
   * @param {number} pace Less than 1 to hurry.
   */
  cue(graph, x, onStep, pace = 1) {
    this.stop();
    const moments = recovery(graph, x);
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const advance = () => {
      /** @type {Moment} */
      const moment = moments.next().value;
      if (isStill && moment.step && !moment.isOver) return moment;
      this.show(moment);
      onStep(moment);
      return moment;
    };
    /** @param {Moment} moment */
    const follow = ({ step, isOver }) => {
      this.stop();
      const wait = isStill && step ? 0 : pace * FIRST_MILLISECONDS * HASTE ** step;
      if (!isOver) this.timer = setTimeout(() => follow(advance()), wait);
    };
    const first = advance();
    return () => follow(first);
  }

  stop() {
    clearTimeout(this.timer);
  }
}
