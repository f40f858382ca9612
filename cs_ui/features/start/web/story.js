// The story on the page: its sections, the order in which they are drawn, and the clicker.

import { el } from "../../../player/web/dom.js";
import { linkTerms } from "../../../player/web/glossary/linking.js";
import { withMentions } from "../../../player/web/lighting.js";
import { fit } from "../../../player/web/look.js";
import { mounting } from "../../../player/web/mounting.js";
import { CHAPTERS } from "./contents.js";
import { onward } from "./onward.js";
import { WordLighting } from "./word_lighting.js";

/** @typedef {import("./contents.js").Data} Data */

/** The least size of the text, and how many times that a section is wide and tall. */
const READING = { pixels: 17.5, wide: 64, tall: 48 };
const PRESENTING = { pixels: 19, wide: 58, tall: 38 };
/** @type {Record<string, number>} */
const CLICKER = { PageDown: 1, PageUp: -1 };

class Story {
  listening = new AbortController();
  /** @type {ReturnType<typeof fit> | undefined} */
  look;
  timer = 0;

  /** @param {import("../../../player/web/mounting.js").Component<Data>} component */
  constructor({ parentElement, data }) {
    this.colours = data.colours;
    this.figures = CHAPTERS.map((chapter) => chapter.figure(data));
    /** @type {HTMLElement[]} */
    this.sections = [...CHAPTERS.map((_, at) => this.section(at, data)), onward()];
    /** @type {HTMLElement} */
    this.root = el("div", { class: "squeeze-player sq-live sq-prose sq-story" }, ...this.sections);
    parentElement.append(this.root);
    linkTerms(this.root);
    for (const word of this.root.querySelectorAll("[data-lights]:not(:has([data-term]))")) {
      word.setAttribute("tabindex", "0");
    }
    const { signal } = this.listening;
    addEventListener("resize", () => this.refit(), { signal });
    document.addEventListener("keydown", (event) => this.onKey(event), { signal });
    this.refit();
    this.root.dataset.step = "0";
    this.sections.find(({ id }) => `#${id}` === location.hash)?.scrollIntoView();
  }

  /** @param {number} at @param {Data} data @returns {HTMLElement} */
  section(at, data) {
    const { id, title, prose, ask } = CHAPTERS[at];
    const figure = this.figures[at];
    const onclick = (/** @type {Event} */ event) => this.onAnchor(event, id);
    const anchor = el("a", { href: `#${id}`, onclick }, `${at} of ${CHAPTERS.length - 1}`);
    const paragraphs = prose(data).map((html) => el("p", { html: withMentions(html) }));
    const words = el(
      "div",
      { class: "sq-words" },
      at ? anchor : null,
      el(at ? "h2" : "h1", {}, title),
      ...paragraphs,
      el("p", { class: "sq-ask", html: withMentions(ask) }),
    );
    const section = el("section", { id, tabindex: -1 }, words, figure.element);
    const lighting = new WordLighting(section);
    figure.onDrawn = () => lighting.refresh();
    return section;
  }

  /** The app would take a new history entry for another scenario. @param {Event} event @param {string} id */
  onAnchor(event, id) {
    event.preventDefault();
    this.sections.find((section) => section.id === id)?.scrollIntoView();
    history.replaceState(history.state, "", `#${id}`);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const way = CLICKER[event.key];
    const hasModifier = event.altKey || event.ctrlKey || event.metaKey;
    if (!way || hasModifier || !this.look?.leastFont) return;
    event.preventDefault();
    const section = this.sections[this.current + way];
    section?.focus({ preventScroll: true });
    section?.scrollIntoView({ block: section === this.sections[0] ? "end" : "start" });
  }

  /** The last section that begins in the upper half of the window. */
  get current() {
    const isBegun = this.sections.map((each) => each.getBoundingClientRect().top < innerHeight / 2);
    return Math.max(isBegun.lastIndexOf(true), 0);
  }

  refit() {
    const { root } = this;
    const place = this.look ? this.current : 0;
    const look = fit(root, this.colours, null, this.look);
    if (look === this.look) return;
    const hasSwitched = look.leastFont !== this.look?.leastFont;
    this.look = look;
    const { pixels, wide, tall } = look.leastFont ? PRESENTING : READING;
    const size = Math.max(pixels, Math.min(root.clientWidth / wide, innerHeight / tall));
    root.style.setProperty("--text", `${size}px`);
    if (hasSwitched && place) this.sections[place].scrollIntoView();
    this.dress([...this.figures], look);
  }

  /** One figure a task, so that the first is painted without waiting for the rest.
   * @param {Story["figures"]} waiting @param {ReturnType<typeof fit>} look */
  dress(waiting, look) {
    clearTimeout(this.timer);
    waiting.shift()?.dress(look);
    this.root.ariaBusy = String(waiting.length > 0);
    if (waiting.length) this.timer = setTimeout(() => this.dress(waiting, look));
  }

  destroy() {
    clearTimeout(this.timer);
    this.listening.abort();
    for (const figure of this.figures) figure.destroy();
    this.root.remove();
  }
}

export default mounting(
  (component) => new Story(component),
  (story) => story.refit(),
);
