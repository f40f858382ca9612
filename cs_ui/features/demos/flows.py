"""The flows demo: the bounds on flows ranked by size, and how many are known."""

import math
from collections.abc import Sequence

import numpy as np

from cs_core.arrays import Floats, Indices
from cs_core.recovery.results import Status
from cs_ui.features.demos import measuring
from cs_ui.features.demos.measuring import C, N, Run
from cs_ui.features.demos.traffic import (
    CLOSE,
    HEAVY,
    IDLE_COLUMNS,
    Frame,
    Traffic,
    is_within,
    run_flows,
)
from cs_ui.figures.envelopes import BOUND_KEYS
from cs_ui.player import palette
from cs_ui.player.deck import Deck, Grid, Key, View
from cs_ui.player.figure import (
    Figure,
    PerStep,
    Spec,
    axis,
    box,
    filled,
    label,
    layout,
    per_step,
    polylines,
)
from cs_ui.text import counted, number, percent, toned

_GRID = Grid(["flows shares", "flows gauge", "say say"], "2fr 1fr", "minmax(0, 1fr) 7.6em auto")
_WITHIN = f"within {percent(CLOSE)}"


def flows_deck(k: int, sums: int) -> Deck:
    traffic = run_flows(k, sums)
    run = traffic.run
    keys = [
        *BOUND_KEYS,
        Key("▮", "band", "still possible"),
        Key("●", "ink", "true count"),
        Key("●", "settled-tint", _WITHIN),
        Key("◆", "settled", "exact"),
        *([Key("▮", "alarm-tint", "stalled")] if run.status == Status.STALLED else []),
    ]
    groups = [
        Key("━", "series-1", f"heavy: {HEAVY}+ packets"),
        Key("━", "series-2", "light"),
        Key("┅", "muted", "known exactly"),
    ]
    views = [
        View("flows", "Packets in each flow", {"flows": _ranked(traffic)}, legend=keys),
        View("shares", f"Flows known to {_WITHIN}", {"shares": _shares(traffic)}, (), groups),
        measuring.gauge_view(k, sums, "active"),
    ]
    sentences = [_opening(run), *(_progress(traffic, s) for s in range(1, run.last_step))]
    steps = measuring.as_steps([*sentences, _ending(traffic)], run.status)
    return Deck(f"flows {k} {sums}", steps, views, _GRID)


def _ranked(traffic: Traffic) -> Figure:
    run, columns = traffic.run, np.arange(len(traffic.ranks))
    most = max(float(run.frames[1].upper.max()), 10)
    zero, ceiling = -0.4, math.log10(most) + 0.4

    def heights(values: Floats) -> Floats:
        """A log scale laid out by hand, so that 0 and ∞ have a place on it."""
        return np.asarray(np.log10(np.clip(values, 10**zero, 10**ceiling)).round(3))

    powers = range(int(math.log10(most)) + 1)
    sizes = {"tickvals": [zero, *powers, ceiling]}
    names = ["0", *(number(10**power) for power in powers), "∞"]
    first_idle = len(columns) - IDLE_COLUMNS
    named = [0, *range(9, first_idle, 10)]
    ranks = {"tickvals": named, "ticktext": [f"{traffic.ranks[at] + 1:,}" for at in named]}
    figure = Figure(
        layout(
            (56, 6, 6, 36),
            hovermode="x",
            xaxis=axis((-1, len(columns)), "rank, heaviest first", showgrid=False, **ranks),
            yaxis=axis((zero - 0.2, ceiling + 0.2), "packets", ticktext=names, **sizes),
            annotations=[
                label("idle", len(columns), 0, yref="paper", xanchor="right", yanchor="top")
            ],
        ),
        note=f"{len(columns)} of the {N:,} flows: the heaviest, then ever fewer of the rest.",
    )
    bounds = [(heights(frame.lower), heights(frame.upper)) for frame in run.frames]
    truth = heights(traffic.sizes)

    def points(chosen: Sequence[Indices]) -> Spec:
        return per_step([{"x": at, "y": truth[at]} for at in chosen]) | {"mode": "markers"}

    close = [columns[is_within(CLOSE, frame.lower, frame.upper)] for frame in run.frames]
    figure.add("close", **points(close), marker={"color": palette.SETTLED_TINT, "size": 20})
    bands = [
        polylines(box(at - 0.36, at + 0.36, low[at], high[at]) for at in np.flatnonzero(low < high))
        for low, high in bounds
    ]
    tints = [palette.BAND] * run.last_step
    tints.append(palette.ALARM_TINT if run.status == Status.STALLED else palette.BAND)
    figure.add("band", **per_step(bands), **filled(palette.BAND) | {"fillcolor": PerStep(tints)})
    is_open = [frame.lower < frame.upper for frame in run.frames]
    for side, (role, colour) in enumerate((("lower", palette.LOWER), ("upper", palette.UPPER))):
        caps = [
            polylines(
                [(at - 0.45, pair[side][at]), (at + 0.45, pair[side][at])] for at in columns[on]
            )
            for pair, on in zip(bounds, is_open, strict=True)
        ]
        figure.add_line(role, colour, 3.5, **per_step(caps))
    dot = {"color": palette.INK, "size": 3.5}
    figure.add("truth", **points([columns[on] for on in is_open]), marker=dot)
    diamond = {"color": palette.SETTLED, "size": 7, "symbol": "diamond"}
    figure.add("settled", **points([columns[~on] for on in is_open]), marker=diamond)
    hovers = PerStep(
        [
            f"flow {rank + 1:,}: {_packets(low, high)}"
            for rank, low, high in zip(traffic.ranks, frame.lower, frame.upper, strict=True)
        ]
        for frame in run.frames
    )
    figure.add("targets", x=columns, y=truth, mode="none", hoverinfo="text", hovertext=hovers)
    return figure


def _shares(traffic: Traffic) -> Figure:
    frames = traffic.run.frames
    steps = list(range(len(frames)))
    whole = {"dtick": 1} if len(steps) < 8 else {}
    figure = Figure(
        layout(
            (40, 10, 6, 36),
            xaxis=axis((0, steps[-1]), "step", showgrid=False, **whole),
            yaxis=axis((-0.03, 1.05), tickformat=".0%"),
        )
    )
    for group, name, colour in ((1, "light", palette.SERIES_2), (0, "heavy", palette.SERIES_1)):
        if not traffic.totals[group]:
            continue
        for kind, line in (("exact", {"width": 1.5, "dash": "dot"}), ("close", {"width": 3})):
            shares = [round(getattr(f, kind)[group] / traffic.totals[group], 4) for f in frames]
            so_far = PerStep(shares[: step + 1] for step in steps)
            style = {"mode": "lines", "line": {"color": colour, **line}}
            figure.add(f"{name} {kind}", x=steps, y=so_far, **style)
    return figure


def _packets(low: float, high: float) -> str:
    if low == high:
        return f"exactly {counted(int(low), 'packet')}"
    return f"{number(low)} to {number(high)} packets"


def _opening(run: Run[Frame]) -> str:
    return (
        f"A router must count the packets in {N:,} flows (sender–receiver pairs), but has fast "
        f"memory for only <b>{measuring.sum_count(run.sums):,} counters</b>. So flows share: each "
        f"packet adds 1 to its flow’s {C} counters. Counter Braids untangled such counts with "
        "bounds much like these. Press <kbd>Space</kbd> to squeeze."
    )


def _progress(traffic: Traffic, step: int) -> str:
    frame, (heavy, light) = traffic.run.frames[step], traffic.totals
    side = "upper" if step % 2 else "lower"
    moved = toned(side, "Upper bounds fall" if step % 2 else "Lower bounds rise")
    return (
        f"{moved}. The heaviest flow has {_packets(frame.lower[0], frame.upper[0])}. "
        f"Known to {_WITHIN}: <b>{frame.close[0]:,} of {heavy:,} heavy flows</b> "
        f"and {frame.close[1]:,} of {light:,} light ones. Known exactly: {frame.exact[0]:,} heavy "
        f"and {frame.exact[1]:,} light."
    )


def _ending(traffic: Traffic) -> str:
    run, (heavy, light) = traffic.run, traffic.totals
    if run.status != Status.RECOVERED:
        close = run.frames[-1].close
        return (
            f"{measuring.unfinished(run, 'flow')} "
            f"{measuring.against_threshold(run, 'active flows', 'counters')} The bounds "
            f"still hold, and give {close[0]:,} of {heavy:,} heavy flows and {close[1]:,} of "
            f"{light:,} light ones to {_WITHIN}."
        )
    sentence = (
        f"{toned('settled', 'Every flow counted exactly')} in {counted(run.last_step, 'step')}, "
        f"from {measuring.sum_count(run.sums):,} counters."
    )
    if not heavy:
        return sentence
    first_heavy, first_light = (
        next(s for s, frame in enumerate(run.frames) if 2 * frame.close[group] >= total)
        for group, total in enumerate(traffic.totals)
    )
    why = ": a few packets of doubt matter little to a large count"
    return (
        f"{sentence} Half the heavy flows were {_WITHIN} by step {first_heavy}, and half the "
        f"light ones by step {first_light}{why if first_heavy < first_light else ''}. Size is no "
        "help in becoming exact, which depends only on which flows are active."
    )
