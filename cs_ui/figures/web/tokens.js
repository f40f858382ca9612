// The token game. A few variables send their edges, as tokens, into as many checks as expansion
// demands. The viewer tries to leave no check with just one, which can be done only if ε ≤ 0.
//
//   const game = new TokenGame();   // or new TokenGame({ variables: [3, 8, 9], degree: 2, checks: 4 })
//   parent.append(game.element);    // under .squeeze-player and .sq-live, with tokens.css
//   game.draw(look);                // and again whenever the look changes

import { el } from "../../player/web/dom.js";
import { onDrag } from "../../player/web/dragging.js";
import { escapeText, UNNAMED } from "../../player/web/names.js";
import { Dial, glide, Sketch, Verdict } from "./sketch.js";
import { dealt, epsilonIs, forcedAlone, moved, verdict } from "./token_counts.js";
import { Cups, toneOf } from "./token_shapes.js";
import { counted, toned, variable } from "./words.js";

/** @typedef {import("../../player/web/look.js").Look} Look */
/** @typedef {import("../../player/web/graph/placing.js").Point} Point */
/**
 * @typedef {object} Setup Up to about 18 tokens fit on a phone.
 * @property {number[]} [variables] Their numbers; at least two.
 * @property {number} [degree] The tokens that each sends.
 * @property {number} [checks] How many are demanded at first: from half the tokens to all.
 */

const LEAST_TALLEST = 4;
/** @type {Record<string, number>} */
const ARROWS = { ArrowLeft: -1, ArrowRight: 1 };

export class TokenGame {
  sketch = new Sketch(
    "The checks. Arrows go from one to the next; Enter lifts its top token, or drops the one lifted.",
    (width, height, look) => this.paint(width, height, look),
  );
  verdict = new Verdict();
  /** @type {HTMLElement} */
  share = el("div", { class: "sq-share" });
  /** The token that is lifted. @type {number | undefined} */
  held;
  /** @type {Map<number, Point>} */
  places = new Map();
  /** The check that Tab stops at. */
  cursor = 0;
  /** The answer is not given away before a try. */
  showsShare = false;
  /** @type {Cups | undefined} */
  cups;

  /** @param {Setup} [setup] */
  constructor({ variables = [0, 1, 2, 3], degree = 3, checks = 8 } = {}) {
    this.variables = variables;
    this.tokens = variables.length * degree;
    this.stacks = dealt(variables.length, this.tokens, checks);
    this.dial = new Dial("ε", [Math.floor(this.tokens / 2), checks, this.tokens], () => {
      this.stacks = dealt(variables.length, this.tokens, this.dial.value);
      Object.assign(this, { held: undefined, cursor: 0, showsShare: true });
      this.update();
    });
    const parts = [this.sketch.element, this.verdict.element, this.dial.element, this.share];
    /** @type {HTMLElement} */
    this.element = el("div", { class: "sq-tokens" }, ...parts);
    this.listen(this.sketch.svg);
  }

  /** @param {SVGSVGElement} svg */
  listen(svg) {
    /** @param {EventTarget | null} target @param {string} name */
    const numberAt = (target, name) => {
      const owner = target instanceof Element && target.closest(`[data-${name}]`);
      return owner ? Number(owner.getAttribute(`data-${name}`)) : undefined;
    };
    svg.setAttribute("role", "group");
    svg.addEventListener("mousedown", (event) => event.preventDefault());
    svg.addEventListener("click", ({ target }) => {
      const cup = numberAt(target, "cup");
      if (cup !== undefined) this.press(cup, numberAt(target, "token"));
    });
    svg.addEventListener("keydown", (event) => {
      const { key } = event;
      const { length } = this.stacks;
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      this.cursor = numberAt(event.target, "cup") ?? 0;
      if (key === "Enter" || key === " ") this.press(this.cursor);
      else if (key in ARROWS) {
        this.cursor = (this.cursor + ARROWS[key] + length) % length;
        this.update();
      } else if (key === "Escape" && this.held !== undefined) this.drop(this.held);
      else return;
      event.preventDefault();
      event.stopPropagation();
    });
    onDrag(svg, (_, target) => {
      const token = numberAt(target, "token");
      if (token === undefined) return;
      return {
        move: (event) => this.carry(token, event),
        end: (isCancelled) => this.drop(token, isCancelled ? undefined : this.cupUnder(token)),
      };
    });
  }

  /** @param {number} cup */
  press(cup, token = this.stacks[cup].at(-1)) {
    if (this.held !== undefined) return this.drop(this.held, cup);
    this.held = token;
    this.update();
  }

  /** @param {number} token @param {PointerEvent} event */
  carry(token, { x, y }) {
    const { svg } = this.sketch;
    const { left, top } = svg.getBoundingClientRect();
    const disc = /** @type {Element} */ (svg.querySelector(`[data-token="${token}"]`));
    this.places.set(token, [x - left, y - top]);
    disc.setAttribute("transform", `translate(${x - left} ${y - top})`);
    if (disc !== svg.lastChild) svg.append(disc);
  }

  /** @param {number} token */
  cupUnder(token) {
    const { left, pitch } = /** @type {Cups} */ (this.cups);
    const cup = Math.floor(((this.places.get(token)?.[0] ?? 0) - left) / pitch);
    return cup in this.stacks ? cup : undefined;
  }

  /** With no check, it goes back. @param {number} token @param {number} [cup] */
  drop(token, cup) {
    const { stacks, variables } = this;
    const stays = cup === undefined || stacks[cup].includes(token);
    const next = stays ? stacks : moved(stacks, variables.length, token, cup);
    const owner = variable(variables[token % variables.length]);
    this.held = undefined;
    this.stacks = next ?? stacks;
    this.showsShare ||= !stays && verdict(this.stacks).isOver;
    this.update(next ? "" : `${owner} is in that check already. Try another token or check.`);
  }

  /** @param {Look} look */
  draw(look) {
    this.sketch.look = look;
    this.places.clear();
    this.update();
  }

  /** @param {string} [refusal] */
  update(refusal = "") {
    const { tokens, stacks, places } = this;
    const { svg } = this.sketch;
    const { html, tone } = verdict(stacks);
    this.verdict.say(
      (this.sketch.look?.names ?? UNNAMED).inHtml(refusal) || html,
      refusal ? "alarm" : tone,
    );
    const demand = `${tokens} tokens must reach ${counted(stacks.length, "check")}`;
    this.dial.say(`<b>${epsilonIs(tokens, stacks.length)}</b>: ${demand}`);
    const forced = forcedAlone(tokens, stacks.length);
    const alone = `Always alone: ${toned("settled", `${forced} of ${tokens}`)} tokens`;
    this.share.innerHTML = `<i style="--share:${forced / tokens}"></i><span>${alone}</span>`;
    this.share.style.visibility = this.showsShare ? "" : "hidden";

    const hadFocus = svg.contains(document.activeElement);
    this.places = new Map();
    this.sketch.draw();
    for (const [token, to] of this.places) {
      const [from, disc] = [places.get(token), svg.querySelector(`[data-token="${token}"]`)];
      if (from && disc && String(from) !== String(to)) glide(disc, from, to);
    }
    const stop = svg.querySelector("[tabindex='0']");
    if (hadFocus && stop instanceof SVGElement) stop.focus({ preventScroll: true });
  }

  /** @param {number} width @param {number} height @param {Look} look */
  paint(width, height, look) {
    const { stacks, variables, held } = this;
    const tallest = Math.max(LEAST_TALLEST, ...stacks.map(({ length }) => length));
    const box = { left: 2, top: 4, width: width - 4, height: height - 8 };
    const cups = new Cups(stacks.length, tallest, box, look);
    cups.expect(variables.map((i) => `v${i}`));
    this.cups = cups;
    const parts = stacks.map((stack, cup) => {
      const owners = stack.map((token) => `v${variables[token % variables.length]}`);
      const discs = stack.map((token, level) => {
        const at = cups.at(cup, token === held && stack.length < tallest ? tallest - 1 : level);
        const tone = token === held ? "ink" : toneOf(stack.length);
        this.places.set(token, at);
        return cups.tokenSvg(at, tone, owners[level], `data-token="${token}"`);
      });
      const name = `Check ${cup + 1}: ${owners.map((owner) => escapeText(look.names.spoken(owner))).join(", ") || "empty"}`;
      const state = `aria-pressed="${stack.some((token) => token === held)}"`;
      const control = `role="button" tabindex="${cup === this.cursor ? 0 : -1}" ${state}`;
      return [
        `<g data-cup="${cup}" aria-label="${name}" ${control}>${cups.cupSvg(cup, stack.length)}</g>`,
        `<g data-cup="${cup}" aria-hidden="true">${discs.join("")}</g>`,
      ];
    });
    // Every token goes over every check, so that none is hidden on its way.
    return [0, 1].flatMap((layer) => parts.map((part) => part[layer])).join("");
  }
}

/** As a deck's LiveView. @type {import("../../player/web/live_view.js").Create} */
export default function create(element, setup) {
  const game = new TokenGame(setup);
  element.append(game.element);
  // The variables of a made-up game are not the user's.
  const made = { names: { value: UNNAMED } };
  return (_, look) => game.draw(setup?.variables ? look : Object.create(look, made));
}
