"""Someone's own image, as a square of brightnesses on black."""

import io
import warnings
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageOps

from cs_core import InputError
from cs_ui.features.demos.measuring import SIDE
from cs_ui.features.demos.scenes import Grey

FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF")
MOST_MEGABYTES = 20
MOST_PIXELS = 25_000_000


@dataclass(frozen=True, eq=False)
class OwnImage:
    grey: Grey
    is_inverted: bool
    """It was dark on light, and only black counts as zero."""


def read_image(contents: bytes) -> OwnImage:
    if len(contents) > MOST_MEGABYTES * 2**20:
        raise InputError(f"The file is past the limit of {MOST_MEGABYTES} MB. Save it smaller.")
    too_many = f"past the limit of {MOST_PIXELS // 10**6} million pixels. Scale it down."
    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            image = Image.open(io.BytesIO(contents), formats=FORMATS)
        # Only the header has been read so far.
        if image.width * image.height > MOST_PIXELS:
            raise InputError(f"The image is {image.width:,} × {image.height:,}, {too_many}")
        image.draft("L", (2 * SIDE, 2 * SIDE))
        grey = np.array(_fitted(_brightness(ImageOps.exif_transpose(image))))
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise InputError(f"The image is {too_many}") from None
    except Image.UnidentifiedImageError:
        raise InputError(f"This is not an image in one of {', '.join(FORMATS)}.") from None
    except Exception:  # Pillow's decoders raise many kinds of error on a damaged file.
        raise InputError("The image is damaged or cut short. Save it again as PNG.") from None
    is_inverted = bool(np.median(grey) > 127)
    square = np.zeros((SIDE, SIDE), np.uint8)
    height, width = grey.shape
    top, left = (SIDE - height) // 2, (SIDE - width) // 2
    square[top : top + height, left : left + width] = 255 - grey if is_inverted else grey
    return OwnImage(square, is_inverted)


def cut(grey: Grey, cutoff: int) -> Grey:
    """Pixels no brighter than the cut-off become black."""
    return np.where(grey > cutoff, grey, 0).astype(np.uint8)


def cutoff_for(grey: Grey, k: int) -> int:
    """The lowest cut-off that leaves at most k pixels lit."""
    return int(np.sort(grey, axis=None)[-k - 1])


def _brightness(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        # Pillow would clip these to 255, rather than scale them.
        values = np.nan_to_num(np.asarray(image, np.float32), posinf=0, neginf=0).clip(0)
        return Image.fromarray(np.rint(values / (values.max() or 1) * 255).astype(np.uint8))
    if image.mode == "LAB":
        return image.getchannel("L")
    if not image.has_transparency_data:
        return image.convert("L")
    grey, alpha = image.convert("RGBA").convert("LA").split()
    # What is transparent is background, so it takes the shade opposite to the drawing's.
    shades = grey.histogram(alpha)
    backdrop = Image.new("L", image.size, 255 if sum(shades[:128]) > sum(shades[128:]) else 0)
    return Image.composite(grey, backdrop, alpha)


def _fitted(image: Image.Image) -> Image.Image:
    scale = SIDE / max(image.size)
    width, height = (max(round(length * scale), 1) for length in image.size)
    # Smoother filters would light up the black around every edge.
    return image.resize((width, height), Image.Resampling.BOX)
