// Mounts the player in a Streamlit page (component.py). Streamlit calls this on every new deck or theme.

const mounted = new WeakMap();
/** Where the viewer was in each story, for coming back from another page. */
const bookmarks = (window.squeezeBookmarks ??= new Map());

function loadPlotly(src) {
  return (window.squeezePlotly ??= new Promise((onload, onerror) => {
    document.head.append(el("script", { src, onload, onerror }));
  }));
}

function offerRetry(mount, retry) {
  window.squeezePlotly = null;
  const again = el("button", { onclick: retry }, "Try again");
  mount.notice = el("p", { class: "sq-failed", role: "alert" }, "The drawing library did not load. Check the connection to the server. ", again);
  mount.player.root.before(mount.notice);
}

function bookmark({ step, node, view }, deck) {
  bookmarks.set(location.pathname, { story: deck.story, step, node, view });
  writeToUrl({ step: deck.steps.length > 1 ? step : null, node, view: view.map((pair) => pair.join(":")).join(",") || null });
}

export default function ({ data, parentElement, setTriggerValue }) {
  if (!mounted.has(parentElement)) mounted.set(parentElement, { player: new Player(parentElement, {}) });
  const mount = mounted.get(parentElement);
  const { player } = mount;
  const path = location.pathname;
  Object.assign(player.host, {
    downloads: data.downloads,
    ownsKeys: data.inLink,
    onState: data.inLink ? (state, deck) => path === location.pathname && bookmark(state, deck) : null,
    onEvent: data.reports ? (event) => setTriggerValue("event", event) : null,
  });
  async function open() {
    const hasPlotly = loadPlotly(data.plotly).then(() => true, () => false);
    const [deck, canDraw] = await Promise.all([readDeck(data.deck), hasPlotly]);
    if (mount.encoded !== data.deck) return;
    mount.notice?.remove();
    if (!canDraw) return offerRetry(mount, open);
    const last = bookmarks.get(path);
    player.load(deck, data.inLink && last?.story === deck.story ? last : data.start);
  }
  if (mount.encoded === data.deck) {
    player.refit();
  } else {
    mount.encoded = data.deck;
    open();
  }
  return () => {
    // Streamlit also cleans up after a call that a newer one overtook, and they share the player.
    if (parentElement.isConnected) return;
    mount.encoded = null;
    mounted.delete(parentElement);
    player.destroy();
  };
}
