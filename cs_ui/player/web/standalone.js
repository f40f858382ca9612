// Mounts the player in a page of its own (standalone.py).

import { el } from "./dom.js";
import { inflate, readDeck } from "./payload.js";
import { Player } from "./player.js";

window.squeezePages = {};
const embedded = JSON.parse(document.getElementById("squeeze-data").textContent);
document.head.append(el("script", {}, await inflate(embedded.plotly).text()));
new Player(document.querySelector("main"), { ownsKeys: true }).load(await readDeck(embedded.deck), embedded.start);
