// Small helpers for the page and its address bar.

/** Build an element. Children that are strings stay text; only `html` is parsed. */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "html") node.innerHTML = value;
    else if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== null) node.setAttribute(name, value);
  }
  node.append(...children.filter((child) => child !== null && child !== undefined));
  return node;
}

export function menu(label, choices, value, onChange) {
  const options = Object.entries(choices).map(([key, text]) => el("option", { value: key }, text));
  const select = el("select", { "aria-label": label, title: label }, ...options);
  select.value = value;
  select.addEventListener("change", () => onChange(select.value));
  return select;
}

/** Set some URL parameters in place; null removes one. */
export function writeToUrl(parameters) {
  const query = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(parameters)) {
    if (value === null || value === undefined) query.delete(name);
    else query.set(name, value);
  }
  const search = "?" + query.toString().replaceAll("%3A", ":").replaceAll("%2C", ",");
  try {
    if (search !== location.search) history.replaceState(history.state, "", search + location.hash);
  } catch {
    // Safari refuses more than 100 changes in a short while; the next one catches up.
  }
}

export function saveFile(name, blob) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
