"""A picture from few sums: the two bounds as images, and the map of what is still open."""

import base64
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageColor

from cs_core.recovery.algorithm import Bounds
from cs_core.recovery.results import Status
from cs_ui.features.demos import measuring
from cs_ui.features.demos.measuring import DEGREES, SIDE, N, Run
from cs_ui.features.demos.own_image import cutoff_for
from cs_ui.features.demos.scenes import Grey
from cs_ui.player import palette
from cs_ui.player.deck import Deck, Grid, Key, View
from cs_ui.player.figure import Figure, PerStep, Spec, axis, hidden_axis, layout
from cs_ui.text import counted, toned

OPEN, STALLED = 254, 255
"""The map's last two shades. Those below are settled pixels, by brightness."""
_CAPTION = "#6B7686"
"""Legible on black and on white, and the same in both themes."""
_GRID = Grid(
    ["lower upper upper map", "say say course gauge"],
    "4.05fr 1.1fr 2.87fr 4.05fr",
    "minmax(0, 1fr) minmax(7.8em, auto)",
)
_CRAMPED_GRID = Grid(["lower upper map", "say say gauge"], "repeat(3, 1fr)", _GRID.rows)


@dataclass(frozen=True, eq=False)
class Frame:
    lower: Grey
    upper: Grey
    """Cut off at white, for drawing only: the algorithm is not told that 255 is the most."""
    map: Grey


def run_picture(picture: Grey, sums: int) -> Run[Frame]:
    def keep(bounds: Bounds) -> Frame:
        lower, upper = (np.minimum(side, 255).astype(np.uint8) for side in bounds)
        state = np.where(bounds.lower < bounds.upper, OPEN, np.minimum(lower, OPEN - 1))
        return Frame(*(part.reshape(SIDE, SIDE) for part in (lower, upper, state)))

    return measuring.measure(picture.ravel().astype(float), sums, keep)


def picture_deck(picture: Grey, sums: int, story: str, has_cutoff: bool = False) -> Deck:
    run = run_picture(picture, sums)
    maps = [frame.map for frame in run.frames]
    keys = [Key("■", "settled", "settled"), Key("□", "ink", "pale: still open")]
    if run.status == Status.STALLED:
        maps[-1] = np.where(maps[-1] == OPEN, STALLED, maps[-1]).astype(np.uint8)
        keys.append(Key("■", "alarm", "stalled"))
    # Settled light stays dim, so that what is open stands out from it.
    greens = np.linspace(_dark_rgb("settled-tint"), 0.7 * np.array(_dark_rgb("settled")), 256)
    greens[OPEN], greens[STALLED] = _dark_rgb("ink"), _dark_rgb("alarm")
    views = [
        _bound_view(run, "lower", "at least", "0", "light that is proved to be there"),
        _bound_view(run, "upper", "at most", "∞", "light that is not yet ruled out"),
        View(
            "map",
            "What is still open",
            {"image": _image_per_step(maps, greens.astype(np.uint8), "all open")},
            legend=keys,
        ),
        View("course", "Open, by step", {"course": _course(run.open_counts)}),
        measuring.gauge_view(run.k, sums, "lit"),
    ]
    sentences = [_opening(run), *(_progress(run, step) for step in range(1, run.last_step))]
    sentences.append(_ending(run))
    if has_cutoff and run.status == Status.STALLED and run.k > measuring.capacity(sums):
        advice = _not_sparse(picture, sums)
        sentences[0] = f"{advice} Press <kbd>→</kbd> to see how far the bounds get."
        sentences[-1] = f"{measuring.unfinished(run, 'pixel')} {advice}"
    steps = measuring.as_steps(sentences, run.status)
    return Deck(story, steps, views, _GRID, cramped_grid=_CRAMPED_GRID)


def _bound_view(run: Run[Frame], side: str, relation: str, start: str, meaning: str) -> View:
    frames = (getattr(frame, side) for frame in run.frames)
    image = _image_per_step(frames, _ramp(side), f"{relation} {start}")
    title = f"{toned(side, f'{side.capitalize()} bounds')}: {relation} this bright"
    return View(side, title, {"image": image}, legend=[Key("■", side, meaning)])


def fitting_cutoff(picture: Grey, sums: int) -> int:
    """A cut-off that leaves 5% fewer lit pixels than the threshold, or fewer still."""
    return cutoff_for(picture, int(0.95 * measuring.capacity(sums)))


def _dark_rgb(tone: str) -> tuple[int, ...]:
    """Zero is black in either theme, so the images always use the dark theme's colours."""
    return ImageColor.getrgb(palette.THEMES[tone][1])


def _ramp(tone: str) -> Grey:
    """256 colours from night through the tone to nearly white, with faint light lifted."""
    night, colour = np.array(_dark_rgb("paper")) / 2, np.array(_dark_rgb(tone))
    stops = np.array([night, colour, 255 - 0.3 * (255 - colour)])
    levels = np.linspace(0, 1, 256) ** 0.8
    channels = [np.interp(levels, (0, 0.62, 1), channel) for channel in stops.T]
    return np.stack(channels, axis=1).astype(np.uint8)


def _image_per_step(frames: Iterable[Grey], colours: Grey, at_start: str) -> Figure:
    """An image a step. Each bound moves only every other step, and is encoded once."""
    sources: list[str] = []
    before = None
    for frame in frames:
        is_same = before is not None and np.array_equal(frame, before)
        sources.append(sources[-1] if is_same else _png(frame, colours))
        before = frame
    across, down = (hidden_axis(span, fixedrange=True) for span in ((0, SIDE), (SIDE, 0)))
    figure = Figure(layout((0, 0, 2, 2), xaxis=across, yaxis=down))
    figure.add("picture", type="image", source=PerStep(sources))
    del figure.data[0]["x"], figure.data[0]["y"]
    # The first image is one flat colour, which would pass for a failure to load.
    figure.add(
        "caption",
        x=[SIDE / 2],
        y=[SIDE / 2],
        text=PerStep([at_start if step == 0 else ""] for step in range(len(sources))),
        mode="text",
        textfont={"size": 34, "weight": 600, "color": _CAPTION},
    )
    return figure


def _png(frame: Grey, colours: Grey) -> str:
    image, file = Image.fromarray(frame), io.BytesIO()
    image.putpalette(colours.tobytes())
    image.save(file, "PNG", compress_level=3)
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()


def _course(counts: Sequence[int]) -> Figure:
    steps = list(range(len(counts)))
    # At step 0 every pixel is open; counting them would flatten the rest of the curve.
    heights, top = [None, *counts[1:]], max(counts[1], 1)
    whole: Spec = {"dtick": 1} if len(steps) < 10 else {}
    ticks: Spec = {"tickvals": [0, top], "ticktext": ["0", f"{top:,}"]}
    figure = Figure(
        layout(
            (50, 10, 4, 20),
            xaxis=axis((0.8, steps[-1] + 0.2), showgrid=False, fixedrange=True, **whole),
            yaxis=axis((-0.08 * top, 1.1 * top), fixedrange=True, **ticks),
        )
    )
    so_far = PerStep(heights[: step + 1] for step in steps)
    figure.add_line("so far", palette.INK, 2.5, x=steps, y=so_far)
    figure.add(
        "now",
        x=PerStep([step] for step in steps),
        y=PerStep([height] for height in heights),
        mode="markers",
        marker={"color": palette.INK, "size": 9},
    )
    figure.add(
        "off the scale",
        x=[(steps[-1] + 1) / 2],
        y=[top / 2],
        text=PerStep([f"↑ all {N:,}" if step == 0 else ""] for step in steps),
        mode="text",
        textfont={"size": 12, "color": palette.MUTED},
    )
    return figure


def _opening(run: Run[Frame]) -> str:
    return (
        f"A picture of {N:,} pixels is hidden here. All we have is "
        f"<b>{measuring.sum_count(run.sums):,} sums</b>, each of {DEGREES[run.sums]} pixels picked "
        f"at random. So far a pixel could be anything from {toned('lower', 'black')} to "
        f"{toned('upper', 'infinitely bright')}. Press <kbd>Space</kbd> to squeeze."
    )


def _progress(run: Run[Frame], step: int) -> str:
    before, after = run.open_counts[step - 1 : step + 1]
    settling = toned("settled", counted(before - after, "settles", "settle"))
    tally = f"{settling}, leaving {after:,} open"
    if step == 1:
        return f"No pixel is brighter than its smallest sum, so a sum of 0 is all black: {tally}."
    if step % 2:
        # A bound that falls, but stays above white, is drawn as before.
        is_seen = (run.frames[step].upper < run.frames[step - 1].upper).any()
        effect = "the fog thins" if is_seen else "upper bounds fall, though not below white"
        return (
            "Light proved to be in one pixel cannot be in the others of its sums, so "
            f"{toned('upper', effect)}: {tally}."
        )
    lit = int(np.count_nonzero(run.frames[step].lower))
    return (
        "Light that the rest of a sum cannot hold must be in the pixel left over, so "
        f"{toned('lower', f'{lit:,} of the {run.k:,} lit pixels')} show: {tally}."
    )


def _ending(run: Run[Frame]) -> str:
    if run.status != Status.RECOVERED:
        standing = measuring.against_threshold(run, "lit pixels", "sums")
        return f"{measuring.unfinished(run, 'pixel')} {standing}"
    lit = f"only {counted(run.k, 'is', 'are')} lit, though nobody said which"
    return (
        f"{toned('settled', 'Recovered exactly')} in {counted(run.last_step, 'step')}: the two "
        f"images agree, so no other picture has these {measuring.sum_count(run.sums):,} sums. They "
        f"fix all {N:,} pixels because {lit if run.k else 'none is lit'}."
    )


def _not_sparse(picture: Grey, sums: int) -> str:
    cutoff = fitting_cutoff(picture, sums)
    if cutoff < picture.max():
        cure = f"A cut-off of {cutoff} leaves the brightest {int((picture > cutoff).sum()):,}."
    else:
        cure = (
            f"No cut-off can part the {int((picture == cutoff).sum()):,} that are brightest: "
            f"try {'more sums or ' if sums < max(DEGREES) else ''}thin lines."
        )
    return (
        f"<b>This image is not sparse enough</b>: {np.count_nonzero(picture):,} pixels are lit, "
        f"however faintly, and the {measuring.THRESHOLD} is {measuring.capacity(sums):,}. {cure}"
    )
