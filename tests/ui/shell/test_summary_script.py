"""The sidebar's findings, as the browser asks for them."""

from tests.node import evaluate

TWO_GRAPHS = """async () => {
    const shown = { line: [], slider: [] };
    const done = {};
    const answered = new Promise((resolve) => { done.resolve = resolve; });
    globalThis.document = { querySelector: () => ({ hasAttribute: () => true }) };
    globalThis.fetch = async (url) => ({ json: async () => ({ url, isSearched: true }) });
    const follow = (name, url) => followSummary({ isConnected: true }, { url }, (summary) => {
        if (summary.isSearched) shown[name].push(summary.url);
        if (shown.line.length) done.resolve();
    });
    follow("line", "new");
    follow("slider", "old");
    await answered;
    return shown;
}"""


def test_a_part_left_over_from_the_last_graph_does_not_lend_it_its_findings():
    assert evaluate("shell/web/summary.js", TWO_GRAPHS, None)["line"] == ["new"]
