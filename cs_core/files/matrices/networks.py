"""GraphML and GML, through networkx."""

from cs_core.errors import InputError
from cs_core.files.archives import damage_refused
from cs_core.files.request import Request
from cs_core.graphs.graph import Graph


def read(text: str, format: str, request: Request) -> Graph:
    import networkx as nx  # Slow to import, and seldom needed.

    if "<!ENTITY" in text:
        raise request.error("it defines XML entities. Save it again without them.")
    with damage_refused(request.name, "GraphML" if format == "graphml" else "GML"):
        if format == "graphml":
            network = nx.parse_graphml(text.lstrip())
        else:
            network = nx.parse_gml(text, label="label" if " label " in text else "id")
    try:
        return Graph.from_networkx(network)
    except InputError as error:
        raise request.error(str(error)) from None
