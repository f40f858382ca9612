// Turns a page's class into the default export that the app and the course site call (script.py).

/**
 * @template Data
 * @typedef {object} Component
 * @property {Data & {colours: Record<string, string[]>}} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setTriggerValue On the site, nobody hears it.
 */

/**
 * The export is called again for every rerun and for a new theme, and then only updates the page.
 * @template Data
 * @template {{destroy: () => void}} Page
 * @param {(component: Component<Data>) => Page} create
 * @param {(page: Page, data: Component<Data>["data"]) => void} update
 * @returns {(component: Component<Data>) => () => void}
 */
export function mounting(create, update) {
  /** @type {WeakMap<HTMLElement, Page>} */
  const mounted = new WeakMap();
  return (component) => {
    const { data, parentElement } = component;
    const page = mounted.get(parentElement) ?? create(component);
    mounted.set(parentElement, page);
    update(page, data);
    return () => {
      // Streamlit also cleans up after a call that a newer one overtook.
      if (!parentElement.isConnected && mounted.delete(parentElement)) page.destroy();
    };
  };
}
