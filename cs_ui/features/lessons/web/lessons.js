// The Lessons page: it draws a sitting, and turns clicks and keys into answers.

import { el } from "../../../player/web/dom.js";
import { linkTerms } from "../../../player/web/glossary/linking.js";
import { Lighting } from "../../../player/web/lighting.js";
import { fit } from "../../../player/web/look.js";
import { rewrite } from "../../../player/web/rewriting.js";
import { Picks } from "./answering.js";
import { isPicked, readNumber, SHOWN } from "./marking.js";
import { PictureView } from "./picture.js";
import { forgetAll, sharesDone } from "./progress.js";
import * as screens from "./screens.js";
import { Toolbar } from "./toolbar.js";

/** A presenter's clicker sends the last two. @type {Record<string, number>} */
const TURNS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };

export class Lessons {
  listening = new AbortController();
  /** @type {HTMLInputElement} */
  field = el("input", {
    type: "text",
    inputmode: "decimal",
    enterkeyhint: "go",
    autocomplete: "off",
    maxlength: 24,
    "aria-label": "Your answer",
    class: "sq-answer",
  });
  /** @type {Record<string, HTMLElement>} */
  parts = {
    list: el("nav", { class: "sq-lesson-list", "aria-label": "Lessons" }),
    title: el("h1"),
    trail: el("nav", { class: "sq-trail", "aria-label": "Questions" }),
    ask: el("div", { class: "sq-ask", tabindex: -1 }),
    reply: el("div", { class: "sq-reply" }),
    response: el("div", { class: "sq-response", role: "status" }),
    onward: el("div", { class: "sq-buttons" }),
  };
  picks = new Picks();
  /** Something to say that is no verdict. */
  notice = "";
  /** The sitting and screen last drawn. @type {unknown[]} */
  drawn = [];

  /** @param {HTMLElement} parent @param {import("./course.js").Course} course */
  constructor(parent, course) {
    this.course = course;
    this.view = new PictureView(this.field, () => this.lighting?.refresh());
    this.toolbar = new Toolbar(course, (instance) => this.open(course.lesson, instance));
    const { list, title, trail, ask, reply, response, onward } = this.parts;
    /** @type {HTMLElement} */
    this.actions = el("div", { class: "sq-actions" }, onward);
    /** @type {HTMLElement} */
    this.words = el("div", { class: "sq-words", tabindex: -1 }, ask, reply, response, this.actions);
    /** @type {HTMLElement} */
    this.root = el(
      "div",
      { class: "squeeze-player sq-live sq-lessons", tabindex: -1 },
      list,
      el("header", {}, title, trail),
      el("div", { class: "sq-sitting" }, this.words, this.view.element),
      this.toolbar.element,
    );
    this.lighting = new Lighting(this.root);
    parent.append(this.root);
    const { signal } = this.listening;
    addEventListener("resize", () => this.refit(), { signal });
    document.addEventListener("keydown", (event) => this.onKey(event), { signal });
    this.root.addEventListener("click", (event) => this.onClick(event));
    this.resizing = new ResizeObserver(() => requestAnimationFrame(() => this.refit()));
    for (const element of [this.view.stage.element, title, parent]) this.resizing.observe(element);
  }

  /** @param {MouseEvent} event */
  onClick({ target, detail }) {
    if (!(target instanceof Element)) return;
    const control = target.closest("[data-node], [data-action]");
    const { node, action, argument = "" } = /** @type {HTMLElement} */ (control)?.dataset ?? {};
    const picked = node ?? (target.closest(".sq-stage") && this.view.pressedEdge());
    // The second half of a double click would land on whatever took the button's place.
    const isSpent = detail > 1 && action !== "step" && action !== "another";
    if (picked) this.pick(picked);
    else if (action && !isSpent && control?.ariaDisabled !== "true") this.act(action, argument);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const { key, target } = event;
    const { sitting } = this.course;
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented || !sitting)
      return;
    const isTyping = target instanceof Element && target.closest("input, select, textarea");
    const scrolls = key.startsWith("Page") && !this.view.look?.leastFont;
    if (key === "Enter" && target === this.field) this.act("submit", "");
    else if (key in TURNS && !scrolls && (!isTyping || key.startsWith("Page")))
      this.act("go", String(sitting.at + TURNS[key]));
    else return;
    event.preventDefault();
  }

  /** @param {string} name */
  pick(name) {
    if (name === this.view.run?.drawing.about && this.field.isConnected) this.field.focus();
    this.notice = this.picks.toggle(name);
    this.draw();
  }

  /** @param {string} action @param {string} argument */
  act(action, argument) {
    const { course, view, toolbar } = this;
    const { sitting } = course;
    this.notice = "";
    toolbar.isAskingToForget = action === "forget";
    if (action === "step") view.go(view.step + Number(argument), argument === "1");
    else if (action === "lesson") course.open(argument, course.instance);
    else if (action === "another") course.open(course.lesson, course.nextInstance);
    else if (action === "worksheet") this.notice = course.saveWorksheet();
    else if (action === "go") sitting?.go(Number(argument));
    else if (action === "choose") return this.answer(argument);
    else if (action === "show") return this.answer(SHOWN);
    else if (action === "submit") return this.answer(this.entered());
    if (action === "forgotten") forgetAll();
    if (action === "again" || action === "forgotten") sitting?.startAgain();
    this.draw();
  }

  /** @param {string} lesson @param {number} instance */
  open(lesson, instance) {
    this.course.open(lesson, instance);
    this.draw();
  }

  entered() {
    const isTyped = this.course.sitting?.question?.kind === "number";
    return isTyped ? String(readNumber(this.field.value)) : this.picks.answer;
  }

  /** @param {string} given */
  answer(given) {
    const { sitting } = this.course;
    if (!sitting?.question) return;
    const { before } = sitting.question;
    this.notice = sitting.answer(given);
    this.draw(before && "step" in before ? before.step : undefined);
    const next = sitting.isAsking ? this.field : this.parts.onward.querySelector("button");
    if (next?.isConnected) next.focus({ preventScroll: true });
    if (sitting.isAsking) this.field.select();
    this.actions.scrollIntoView({ block: "nearest" });
  }

  refit() {
    if (!this.root.isConnected) return;
    this.view.look = fit(this.root, this.course.data.colours, null, this.view.look);
    this.draw();
  }

  /** @param {number} [playFrom] */
  draw(playFrom) {
    const { course, parts, root, field } = this;
    const { sitting, lesson, instance, data } = course;
    const [isFirst, isNew] = [
      !this.drawn.length,
      sitting !== this.drawn[0] || sitting?.at !== this.drawn[1],
    ];
    this.drawn = [sitting, sitting?.at];
    if (isNew) [this.picks, field.value] = [new Picks(sitting), ""];
    const isClosing = sitting && sitting.at === sitting.last;
    const waiting = sitting ? "" : screens.waiting(lesson, course.isConnected);
    const ask = isClosing
      ? screens.closing(sitting, lesson, data)
      : sitting
        ? screens.asking(sitting)
        : waiting;
    const notice = this.notice && `<p class="sq-notice" data-no-terms>${this.notice}</p>`;
    const isPresenting = Boolean(this.view.look?.leastFont);
    rewrite(parts.list, screens.lessonList(data.titles, lesson, sharesDone()));
    rewrite(parts.title, data.titles[lesson]);
    rewrite(parts.trail, sitting ? screens.trail(sitting) : "");
    rewrite(parts.ask, ask);
    rewrite(parts.reply, sitting ? screens.replying(sitting, this.picks.names) : "");
    rewrite(parts.response, (sitting ? screens.response(sitting) : "") + notice);
    rewrite(parts.onward, sitting ? screens.onward(sitting, isPresenting) : "");
    this.toolbar.draw();
    const outcome = sitting?.outcomes[sitting.at - 1] ?? "";
    const kind = sitting?.question?.kind ?? "";
    Object.assign(root.dataset, { lesson, instance, outcome, kind });
    this.drawPicture(playFrom);
    linkTerms(root);
    Object.assign(root.dataset, { step: sitting?.at ?? -1, lastStep: sitting?.last ?? -1 });
    if (isNew && !isFirst) this.arrive();
  }

  /** @param {number} [playFrom] */
  drawPicture(playFrom) {
    const { field, view, course } = this;
    const { question, exercise, isAsking, at } = course.sitting ?? {};
    const opening = at === 0 ? exercise?.cover : null;
    const picture = question ? (!isAsking && question.after) || question.before : opening;
    const home =
      isAsking &&
      question?.kind === "number" &&
      (question.sign ? view.stage.element : this.actions);
    if (!home) field.remove();
    else if (field.parentElement !== home) home.prepend(field);
    const about = picture && "about" in picture ? picture.about : null;
    const name = about?.replace("v", "x").replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
    field.placeholder = question?.sign && name ? name : "Your answer";
    view.show(
      {
        picture,
        boards: exercise?.boards ?? [],
        marks: this.picks.marks,
        hasMessages: Boolean(question?.after) && !isAsking,
        picking: question && isAsking && isPicked(question) ? question.kind : "",
        typing: home && question?.sign ? `${name} ${question.sign} ?` : "",
      },
      playFrom,
    );
  }

  /** Puts the reader at the top of a new screen, and a keyboard in its field. */
  arrive() {
    const { field, root, words, parts } = this;
    const hasKeyboard = matchMedia("(pointer: fine)").matches && !this.view.look?.leastFont;
    if (!document.activeElement?.closest(".sq-toolbar"))
      (field.isConnected && hasKeyboard ? field : parts.ask).focus({ preventScroll: true });
    words.scrollTop = 0;
    if (root.classList.contains("sq-narrow")) parts.list.scrollIntoView({ block: "nearest" });
  }

  destroy() {
    this.view.beats.begin(0, 0);
    this.listening.abort();
    this.resizing.disconnect();
    this.root.remove();
  }
}
