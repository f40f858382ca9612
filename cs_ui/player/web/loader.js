// The one script that travels with a Streamlit component (component.py). It hands each call on to
// the component's own module, which the browser fetches once and keeps.

/**
 * @typedef {object} Component What Streamlit passes to a component's script.
 * @property {{modules: string[], showsFailure: boolean}} data The first module is the component.
 * @property {HTMLElement} parentElement
 */
/** @typedef {(component: Component) => unknown} Mount */

/**
 * Calls that wait on one promise go on in the order they came, so the newest data comes last.
 * @type {Map<string, Promise<Mount>>}
 */
const loads = new Map();

/**
 * Asks for all the modules at once. Left to itself, a browser would find them level by level.
 * @param {string[]} urls
 * @returns {Promise<Mount>}
 */
async function load(urls) {
  const [entry] = await Promise.all(urls.map((url) => import(url)));
  return entry.default;
}

/**
 * A browser may remember a failed import until the page is reloaded, so no retry is offered.
 * @param {HTMLElement} parent
 * @param {string} url
 */
function showFailure(parent, url) {
  const notice = document.createElement("p");
  notice.role = "alert";
  notice.textContent =
    `The page’s scripts did not load from ${new URL(".", url)}. Check the connection to the ` +
    "server, and that any proxy passes that address on. Then reload the page.";
  parent.replaceChildren(notice);
}

/** @type {Mount} */
export default async function (component) {
  const { data, parentElement } = component;
  const urls = data.modules.map((path) => new URL(path, document.baseURI).href);
  const loading = loads.get(urls[0]) ?? load(urls);
  loads.set(urls[0], loading);
  const mount = await loading.catch((error) => console.error(error));
  // The visitor may have left for another page meanwhile.
  if (!parentElement.isConnected) return;
  if (mount) return mount(component);
  if (data.showsFailure) showFailure(parentElement, urls[0]);
}
