import base64
import io
import struct
import zlib

import numpy as np
import pytest
from PIL import Image

import cs_core as cs
from cs_ui.features.demos import measuring, own_image, scenes
from cs_ui.features.demos.decks import encoded_picture
from cs_ui.features.demos.flows import flows_deck
from cs_ui.features.demos.measuring import SIDE, N
from cs_ui.features.demos.own_image import cut, read_image
from cs_ui.features.demos.picture import OPEN, STALLED, fitting_cutoff, picture_deck, run_picture
from cs_ui.features.demos.traffic import run_flows
from cs_ui.scenario import link
from tests.ui.catalogue import NUMBERS as PARAMETERS
from tests.ui.deck_checks import check_deck

SUMS, NONZEROS = PARAMETERS["sums"][1], PARAMETERS["nonzeros"][1]


def shown(deck, name, step):
    view = next(view for view in deck.views if view.name == name)
    track = view.figures["image"].tracks["picture"]["source"]
    png = base64.b64decode(track["values"][track["at"][step]].split(",")[1])
    return np.array(Image.open(io.BytesIO(png)))


def saved(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def corner_mark():
    """White on black, in the top left corner."""
    image = Image.new("L", (96, 96))
    image.paste(255, (0, 0, 16, 16))
    return image


def test_the_images_are_the_librarys_bounds_and_end_as_the_picture():
    picture = scenes.star_field(NONZEROS)
    deck = picture_deck(picture, SUMS, "")
    check_deck(deck)
    graph = cs.make_graph("random", n=N, c=4, d=16)
    run = cs.trace(graph, graph.matrix @ picture.ravel().astype(float))
    assert len(deck.steps) == run.last_step + 1 > 15
    for step in (0, 1, 6):
        lower, upper = (side[step].reshape(SIDE, SIDE) for side in (run.lower, run.upper))
        assert np.array_equal(shown(deck, "lower", step), lower)
        assert np.array_equal(shown(deck, "upper", step), upper.clip(max=255))
        assert np.array_equal(shown(deck, "map", step) == OPEN, lower < upper)
    assert f"leaving {(lower < upper).sum():,} open" in deck.steps[6].sentence
    assert np.array_equal(shown(deck, "lower", -1), picture)
    assert "Recovered" in deck.steps[-1].sentence
    assert len(deck.encode()) < 2e6


@pytest.mark.slow
@pytest.mark.parametrize("sums", [6, 15, 25, 44])
def test_the_sliders_cross_the_threshold(sums):
    most = measuring.capacity(sums)
    assert run_picture(scenes.star_field(int(0.9 * most)), sums).status == "recovered"
    deck = picture_deck(scenes.star_field(int(1.1 * most)), sums, "")
    assert f"of {most:,}" in deck.steps[-1].sentence
    assert deck.steps[-1].tone == "alarm"
    assert (shown(deck, "map", -1) == STALLED).any()


@pytest.mark.parametrize("k", [100, 5000, measuring.MOST_NONZEROS])
def test_scenes_light_exactly_k_pixels(k):
    assert np.count_nonzero(scenes.star_field(k)) == k
    for text in ("", "Hi", "W" * 40, "two words\n<b>"):
        assert np.count_nonzero(scenes.lettering(text, k)) == k


def test_letters_the_font_lacks_are_named():
    assert scenes.missing_letters("Hi 世界, 世!") == "世界"


@pytest.mark.parametrize(
    ("mode", "kind"),
    [("1", "BMP"), ("P", "GIF"), ("RGB", "WEBP"), ("CMYK", "JPEG"), ("LA", "PNG"), ("F", "TIFF")],
)
def test_every_mode_gives_the_same_picture(mode, kind):
    own = read_image(saved(corner_mark().convert(mode), kind))
    assert not own.is_inverted
    assert np.array_equal(own.grey > 127, np.array(corner_mark().resize((SIDE, SIDE), 0)) > 0)


def test_sixteen_bits_are_scaled_not_clipped():
    values = np.zeros((SIDE, SIDE), np.uint16)
    values[0, :2] = 65535, 257 * 100
    assert read_image(saved(Image.fromarray(values))).grey[0, :3].tolist() == [255, 100, 0]


def test_exif_turns_the_image_upright():
    exif = Image.Exif()
    exif[0x0112] = 6  # a quarter turn clockwise
    grey = read_image(saved(corner_mark(), "JPEG", exif=exif)).grey
    assert grey[5, -5] > 200 > grey[5, 5]


@pytest.mark.parametrize(("ink", "hidden"), [(0, 0), (0, 255), (255, 255), (255, 0)])
def test_a_transparent_background_is_black(ink, hidden):
    image = Image.new("LA", (96, 96), (hidden, 0))
    image.paste((ink, 255), (0, 0, 16, 16))
    assert np.array_equal(read_image(saved(image)).grey, read_image(saved(corner_mark())).grey)


def test_dark_on_light_is_inverted_and_its_margins_stay_black():
    image = Image.new("L", (SIDE, 2), 255)
    image.putpixel((3, 0), 55)
    own = read_image(saved(image))
    assert own.is_inverted
    assert own.grey[own.grey > 0].tolist() == [200]
    assert read_image(saved(Image.new("L", (1, 5000)))).grey.shape == (SIDE, SIDE)


@pytest.mark.parametrize("side", [6000, 10_000, 100_000])
def test_too_many_pixels_are_refused_from_the_header(side):
    png = saved(corner_mark())
    header = b"IHDR" + struct.pack(">II", side, side) + png[24:29]
    with pytest.raises(cs.InputError, match="25 million pixels"):
        read_image(png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])


def test_bad_files_are_explained():
    for contents, message in (
        (b"", "not an image"),
        (b"<svg/>", "not an image"),
        (saved(corner_mark())[:60], "damaged"),
        (bytes(own_image.MOST_MEGABYTES * 2**20 + 1), "20 MB"),
    ):
        with pytest.raises(cs.InputError, match=message):
            read_image(contents)


def test_a_dense_image_is_explained_and_the_advised_cutoff_recovers_it():
    photo = np.random.default_rng(0).integers(1, 256, (SIDE, SIDE), dtype=np.uint8)
    cutoff = fitting_cutoff(photo, SUMS)
    ending = picture_deck(photo, SUMS, "", has_cutoff=True).steps[-1].sentence
    assert "not sparse enough" in ending
    assert f"cut-off of {cutoff}" in ending
    assert run_picture(cut(photo, cutoff), SUMS).status == "recovered"
    flat = picture_deck(np.full_like(photo, 99), SUMS, "", has_cutoff=True)
    assert "No cut-off can part" in flat.steps[0].sentence


def test_pictures_one_pixel_apart_never_share_a_deck():
    black = np.zeros((SIDE, SIDE), np.uint8)
    other = black.copy()
    other[150, 77] = 1
    assert encoded_picture(black, SUMS, True) != encoded_picture(other, SUMS, True)


def test_heavy_flows_are_close_first_but_exact_no_sooner():
    traffic = run_flows(NONZEROS, SUMS)
    heavy, light = traffic.totals
    x = cs.make_signal("flows", n=N, k=NONZEROS)
    graph = cs.make_graph("random", n=N, c=4, d=16)
    run = cs.trace(graph, graph.matrix @ x)
    close = run.upper[2] <= 1.05 * run.lower[2]
    assert (close[x >= 100].sum(), heavy) == (traffic.run.frames[2].close[0], 57) == (56, 57)
    assert round(traffic.run.frames[2].close[1] / light, 2) == 0.09
    equal = cs.trace(graph, graph.matrix @ (x > 0).astype(float))
    assert np.array_equal(run.lower == run.upper, equal.lower == equal.upper)


@pytest.mark.parametrize(
    ("k", "sums", "ending"),
    [(100, 50, "exactly"), (5000, 25, "exactly"), (6000, 25, "Stalled"), (16_000, 6, "Stalled")],
)
def test_flows_decks(k, sums, ending):
    deck = flows_deck(k, sums)
    check_deck(deck)
    assert ending in deck.steps[-1].sentence


def test_bad_links_fall_back():
    readers = {name: parameter for name, (parameter, _) in PARAMETERS.items()}
    values, notices = link.read({"sums": "26", "text": "x" * 41, "nonzeros": "250"}, readers)
    assert (values, len(notices)) == ({"nonzeros": 250}, 2)
