// Mounts a page of the course site (markup.py), by the same call that the app makes.

import { el } from "../../player/web/dom.js";
import { addSwitch } from "./switches.js";

/** @type {{module: string, data: Record<string, unknown>, options: Record<string, unknown[]>}} */
const { module, data, options } = JSON.parse(
  document.getElementById("squeeze-data")?.textContent ?? "",
);

for (const [name, text] of new URLSearchParams(location.search)) {
  if (!Object.hasOwn(options, name)) continue;
  const value = options[name].find((each) => String(each) === text);
  if (value !== undefined) data[name] = value;
  else {
    const notice = `The link’s ${name} was ignored. This site has ${options[name].join(", ")}; the app, started with “squeeze”, may have more.`;
    document.querySelector("header")?.append(el("p", { role: "alert" }, notice));
  }
}

const [{ default: mount }] = await Promise.all([
  import(module),
  // Labels are placed by their widths, which the typeface decides.
  document.fonts.load('1em "Source Sans"'),
]);
const show = () =>
  mount({ data, parentElement: document.querySelector("main"), setTriggerValue() {} });

addSwitch("present=1", "P", ["Present", "Stop presenting"], (isOn) => {
  document.documentElement.classList.toggle("sq-presenting", isOn);
  for (const link of document.querySelectorAll("a")) {
    if (link.closest("header")) link.search = isOn ? "present=1" : "";
  }
  show();
});
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
