// The buttons at the right of a page's header. Each has a key, and lives in the link.

import { el, writeToUrl } from "../../player/web/dom.js";

/**
 * @param {string} pair What the link holds while it is on, as "present=1".
 * @param {string} key @param {[string, string]} labels While it is off, and on.
 * @param {(isOn: boolean) => void} apply Called now, and on every change.
 */
export function addSwitch(pair, key, labels, apply) {
  const [name, value] = pair.split("=");
  let isOn = new URLSearchParams(location.search).get(name) === value;
  const button = el("button", { "data-switch": name });
  const show = () => {
    button.replaceChildren(labels[Number(isOn)], el("kbd", { "aria-hidden": "true" }, key));
    button.dataset.on = String(isOn);
    apply(isOn);
  };
  const toggle = () => {
    isOn = !isOn;
    writeToUrl({ [name]: isOn ? value : null });
    button.blur();
    show();
  };
  button.addEventListener("click", toggle);
  addEventListener("keydown", (event) => {
    const { target, altKey, ctrlKey, metaKey } = event;
    const isTyping = target instanceof Element && target.matches("select, input:not([type=range])");
    if (event.key.toUpperCase() === key && !(isTyping || altKey || ctrlKey || metaKey)) toggle();
  });
  document.querySelector(".sq-switches")?.prepend(button);
  show();
}
