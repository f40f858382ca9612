"""The demos' decks, encoded and remembered."""

import hashlib

import numpy as np

from cs_ui.caching import lru_cached
from cs_ui.features.demos.flows import flows_deck
from cs_ui.features.demos.measuring import SIDE
from cs_ui.features.demos.picture import picture_deck
from cs_ui.features.demos.plate.deck import plate_deck
from cs_ui.features.demos.scenes import Grey


def encoded_picture(picture: Grey, sums: int, has_cutoff: bool) -> bytes:
    # Every pixel is in the key, so one visitor can never be shown another's image.
    return _encoded_picture(picture.tobytes(), sums, has_cutoff)


@lru_cached(megabytes=60)
def _encoded_picture(pixels: bytes, sums: int, has_cutoff: bool) -> bytes:
    picture = np.frombuffer(pixels, np.uint8).reshape(SIDE, SIDE)
    story = f"picture {hashlib.sha256(pixels).hexdigest()} {sums}"
    return picture_deck(picture, sums, story, has_cutoff).encode()


@lru_cached(megabytes=10)
def encoded_flows(k: int, sums: int) -> bytes:
    return flows_deck(k, sums).encode()


@lru_cached(megabytes=10)
def encoded_plate(infected: int, factor: float, plate: int) -> bytes:
    return plate_deck(infected, factor, plate).encode()
