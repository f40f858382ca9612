// The token game: more than half as many checks as edges forces a check that sees just one.

import { TokenGame } from "../../../../figures/web/tokens.js";
import { Card } from "../figure.js";
import { lights } from "../word_lighting.js";

class Count extends Card {
  game = new TokenGame();

  constructor() {
    super();
    this.element.replaceChildren(this.game.element);
    this.game.sketch.element.dataset.part = "tokens";
    this.game.dial.element.dataset.part = "epsilon";
  }

  draw() {
    if (this.look) this.game.draw(this.look);
  }
}

/** @type {import("../contents.js").Chapter} */
export const count = {
  id: "count",
  title: "Why one half?",
  prose: () => [
    `Draw each edge of a set as a ${lights("tokens", "token, dropped into its check")}. Say 12 tokens reach 8 checks. One in each check leaves 4 spare, which can double up only 4 checks. So 8&nbsp;−&nbsp;4 = 4 tokens stay alone.`,
    `On an expander the checks number at least ${lights("epsilon", "½&nbsp;+&nbsp;ε")} of the tokens, so at most ½&nbsp;−&nbsp;ε are spare. The same subtraction leaves a share <b>2ε</b> alone.`,
    "Every variable sends the same number of tokens, called c. So at least a share 2ε of the set’s <i>variables</i> are alone in some check.",
  ],
  ask: "Move the tokens so that every check is used, and none holds just one. Can you?",
  figure: () => new Count(),
};
