// Lists every term, and scrolls to the one that the link names.

import { el } from "../../../player/web/dom.js";
import { SECTIONS } from "../../../player/web/glossary/terms.js";
import { fit } from "../../../player/web/look.js";
import { mounting } from "../../../player/web/mounting.js";

class Glossary {
  listening = new AbortController();

  /** @param {import("../../../player/web/mounting.js").Component<{}>} component */
  constructor({ parentElement, data }) {
    this.colours = data.colours;
    const sections = Object.entries(SECTIONS).map(([title, terms]) => {
      const entries = terms.map(({ id, name, meaning }) =>
        el("div", { id }, el("dt", {}, name), el("dd", { html: meaning })),
      );
      return el("section", {}, el("h2", {}, title), el("dl", {}, ...entries));
    });
    const attributes = { class: "squeeze-player sq-prose sq-glossary", "data-step": 0 };
    /** @type {HTMLElement} */
    this.root = el("div", attributes, el("h1", {}, "Glossary"), ...sections);
    parentElement.append(this.root);
    addEventListener("resize", () => this.refit(), { signal: this.listening.signal });
    this.refit();
    const wanted = [...this.root.querySelectorAll("[id]")].find(
      ({ id }) => `#${id}` === location.hash,
    );
    wanted?.setAttribute("aria-current", "true");
    wanted?.scrollIntoView({ block: "center" });
  }

  refit() {
    fit(this.root, this.colours, null, null);
  }

  destroy() {
    this.listening.abort();
    this.root.remove();
  }
}

export default mounting(
  (component) => new Glossary(component),
  (glossary) => glossary.refit(),
);
