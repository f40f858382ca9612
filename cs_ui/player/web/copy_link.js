// The sidebar's "Copy link" button, which also keeps the settings in the address bar.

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

export default function ({ data, parentElement }) {
  writeToUrl(data.parameters);
  if (!data.hasButton || parentElement.querySelector("button")) return;
  const button = el("button", { class: "sq-copy-link", "aria-live": "polite" }, "Copy link");
  button.onclick = async () => {
    button.textContent = (await copyText(location.href)) ? "Link copied" : "Copy the address bar";
    setTimeout(() => (button.textContent = "Copy link"), 2000);
  };
  parentElement.append(button);
}
