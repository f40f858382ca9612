// Under a lesson: its instance, starting again, the worksheet, and the games.

import { button } from "../../../figures/web/words.js";
import { el } from "../../../player/web/dom.js";
import { pageLink } from "../../../player/web/links.js";
import { rewrite } from "../../../player/web/rewriting.js";
import { isKept } from "./progress.js";

export class Toolbar {
  isAskingToForget = false;
  /** @type {HTMLElement} */
  buttons = el("div", { class: "sq-buttons" });
  /** The instance that the field was last given. */
  shown = -1;

  /** @param {import("./course.js").Course} course @param {(instance: number) => void} onChoose */
  constructor(course, onChoose) {
    this.course = course;
    const { instances, instanceCount } = course.data;
    /** @type {HTMLInputElement | HTMLSelectElement} */
    this.field = instances.length
      ? el("select", {}, ...instances.map((number) => el("option", {}, String(number))))
      : el("input", { type: "number", min: 0, max: instanceCount - 1, required: "" });
    this.field.addEventListener("change", () => {
      if (this.field.reportValidity()) onChoose(Number(this.field.value));
    });
    const title = "The same number always gives the same questions, here and on the worksheet.";
    const label = el("label", { title }, "Question set ", this.field);
    /** @type {HTMLElement} */
    this.element = el("div", { class: "sq-toolbar" }, label, this.buttons);
  }

  draw() {
    const { instance, data } = this.course;
    if (this.shown !== instance) this.field.value = String(instance);
    this.shown = instance;
    const games = Object.entries(data.games).map(([mode, title]) =>
      pageLink(`playground?mode=${mode}`, title),
    );
    const parts = [
      data.instances.length === 1 ? "" : button("another", "Another one"),
      button("again", "Start this one again"),
      this.isAskingToForget
        ? button("forgotten", "Yes, forget every answer")
        : button("forget", "Forget all progress"),
      button("worksheet", "Worksheet and answer key"),
      ...games,
      isKept() ? "" : "<small>This browser does not let the page keep your progress.</small>",
    ];
    rewrite(this.buttons, parts.join(""));
  }
}
