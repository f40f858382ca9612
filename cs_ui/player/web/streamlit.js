// Mounts the player in a Streamlit page (component.py). Streamlit calls this on every new deck or theme.

const mounted = new WeakMap();
/** Where the viewer was in each story, for coming back from another page. */
const bookmarks = (window.squeezeBookmarks ??= new Map());

function loadPlotly(src) {
  return (window.squeezePlotly ??= new Promise((onload, onerror) => {
    document.head.append(el("script", { src, onload, onerror }));
  }));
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
  if (mount.encoded === data.deck) {
    player.refit();
  } else {
    mount.encoded = data.deck;
    Promise.all([readDeck(data.deck), loadPlotly(data.plotly)]).then(([deck]) => {
      if (mount.encoded !== data.deck) return;
      const last = bookmarks.get(path);
      player.load(deck, data.inLink && last?.story === deck.story ? last : data.start);
    });
  }
  return () => {
    // Streamlit also cleans up after a call that a newer one overtook, and they share the player.
    if (parentElement.isConnected) return;
    mount.encoded = null;
    mounted.delete(parentElement);
    player.destroy();
  };
}
