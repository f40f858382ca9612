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
    `Draw each edge of a set as a ${lights("tokens", "token, dropped into its check")}. On an expander they must reach at least ${lights("epsilon", "½ + ε")} times as many checks as there are tokens.`,
    "Giving each check its first takes a share ½ + ε of the tokens. Only ½ − ε are spare, and each can join just one of those. So (½&nbsp;+&nbsp;ε)&nbsp;− (½&nbsp;−&nbsp;ε) = <b>2ε</b> of the tokens stay alone.",
    "Every variable sends the same number of tokens, called c. So at least a share 2ε of the set’s <i>variables</i> are alone in some check.",
  ],
  ask: "Move the tokens so that every check is used, and none holds just one. Can you?",
  figure: () => new Count(),
};
