// The sidebar's "Copy link" button; or, with no button, keeps an option in the address bar.

import { el, writeToUrl } from "../../player/web/dom.js";

async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A class served over plain http has no clipboard API.
    const field = el("textarea", { style: "position:fixed;opacity:0" }, text);
    document.body.append(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    return copied;
  }
}

export default function ({ data, parentElement, setTriggerValue }) {
  if (!data.button) return writeToUrl(data.parameters);
  if (!parentElement.querySelector("button")) parentElement.append(el("button", { class: "sq-copy-link", "aria-live": "polite" }));
  const button = parentElement.querySelector("button");
  const label = (button.textContent = data.button === "save" ? "Save the scenario file" : "Copy link");
  button.onclick = async () => {
    if (data.button === "save") return setTriggerValue("save", { step: Number(new URLSearchParams(location.search).get("step")) || 0 });
    button.textContent = (await copyText(location.href)) ? "Link copied" : "Copy the address bar";
    setTimeout(() => (button.textContent = label), 2000);
  };
}
