// Looks up the run that Python computed (run_data.py). No bound is computed here.

import { unpack } from "./payload.js";

export class Run {
  /** @type {number} */ n;
  /** @type {ArrayLike<number> | null} */ x;
  /** @type {ArrayLike<number>} */ y;
  /** @type {ArrayLike<number>} */ noise;
  /** The sums as measured, where `y` and `noise` were made from them. @type {ArrayLike<number> | null} */ givenY;
  /** @type {number} */ factor;
  /** @type {number[]} */ leftOut;
  /** @type {ArrayLike<number>} */ lowerRightAt;
  /** @type {ArrayLike<number>} */ upperRightAt;
  /** @type {ArrayLike<number>} */ settledAt;

  constructor(data) {
    Object.assign(this, unpack(data));
    this.lower = [new Float64Array(this.n)];
    this.upper = [new Float64Array(this.n).fill(Infinity)];
    for (let step = 1; step + 1 < this.firstMove.length; step++) {
      const [moving, resting] = step % 2 ? [this.upper, this.lower] : [this.lower, this.upper];
      const bounds = moving.at(-1).slice();
      for (let move = this.firstMove[step]; move < this.firstMove[step + 1]; move++) {
        bounds[this.moveVariable[move]] = this.moveValue[move];
      }
      moving.push(bounds);
      resting.push(resting.at(-1));
    }
  }

  checksOf(variable) {
    return [...this.edgeCheck.subarray(this.firstEdge[variable], this.firstEdge[variable + 1])];
  }

  /** @param {number} check @returns {number[]} */
  variablesOf(check) {
    if (!this.members) {
      this.members = Array.from(this.y, () => []);
      for (let i = 0; i < this.n; i++) for (const j of this.checksOf(i)) this.members[j].push(i);
    }
    return this.members[check];
  }

  /** The check whose offer moved this variable in this step, if any did. */
  winner(variable, step) {
    const first = this.firstMove[step];
    const at = this.moveVariable.subarray(first, this.firstMove[step + 1]).indexOf(variable);
    return at < 0 ? null : this.moveCheck[first + at];
  }

  /** The step at which a variable settles, as far as a viewer at `step` may know. Without x, the future is hidden.
   * @param {number} variable @param {number} step @returns {number} */
  settlesAt(variable, step) {
    return this.x ? this.settledAt[variable] : Math.min(this.settledAt[variable], step + 1);
  }

  /** The variables in the order of this name. Without x, it follows the bounds of the step.
   * @param {string} name @param {number} step @returns {Int32Array} */
  order(name, step) {
    const key = this.x || name === "index" ? name : `${name} ${step}`;
    if (key !== this.orderKey) {
      const [low, high] = this.x ? [this.x, this.x] : [this.lower[step], this.upper[step]];
      const bySize = (a, b) => low[a] - low[b] || high[a] - high[b] || 0;
      const byTime = (a, b) => this.settlesAt(a, step) - this.settlesAt(b, step);
      const compare = { value: (a, b) => bySize(b, a) || byTime(b, a), settling: (a, b) => byTime(a, b) || bySize(a, b) }[name];
      const indices = Array.from({ length: this.n }, (_, i) => i);
      this.ordered = Int32Array.from(compare ? indices.sort(compare) : indices);
      this.orderKey = key;
    }
    return this.ordered;
  }

  /** The variables to highlight for a node: itself, or a check's members.
   * @param {string | null} node @returns {number[]} */
  variablesAt(node) {
    if (!node) return [];
    return node[0] === "v" ? [Number(node.slice(1))] : this.variablesOf(Number(node.slice(1)));
  }
}

/** A variable is named v3, and a check c7. */
export function isNode(name) {
  return /^[vc]\d+$/.test(name);
}
