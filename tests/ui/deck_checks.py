"""Checks that hold for every deck."""

import copy
import json
import zlib

import plotly.graph_objects as go


def check_deck(deck):
    """It encodes, every track covers every step, and Plotly accepts every figure."""
    plain = json.loads(zlib.decompress(deck.encode()))
    areas = set(" ".join(plain["grid"]["areas"]).split())
    assert {
        part.get("area") or part["name"] for part in plain["views"] + plain["panels"]
    } == areas - {
        "say",
        "listing",
        "inspector",
    }
    for view in plain["views"]:
        for figure in view.get("figures", {}).values():
            if drawing := figure["graph"]:
                nodes = figure["data"][0]["customdata"]
                assert {node for edge in drawing["edges"] for node in edge} <= {*nodes}
                scenes = drawing["scenes"]
                assert len(scenes["at"]) == len(plain["steps"]) if scenes else plain["run"]
            data = copy.deepcopy(figure["data"])
            checked = go.Figure(data=data, layout=figure["layout"])
            for role, tracks in figure["tracks"].items():
                assert {len(track["at"]) for track in tracks.values()} == {len(plain["steps"])}
                last = {path: track["values"][-1] for path, track in tracks.items()}
                checked.update_traces(last, selector={"meta": role})
    return plain
