"""Holding a picture against its reference, in a way that forgives smoothing but not content."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from PySide6.QtGui import QImage

from tests.ui.user import pixels

_LEVELS_FORGIVEN = 28
_TILE, _MOST_IN_A_TILE = 16, 2
_STORED_STEP = 8


def _outside(picture, other):
    """The pixels whose colour lies far outside the range of the 3×3 pixels at their place in the other."""
    near = sliding_window_view(np.pad(other, ((1, 1), (1, 1), (0, 0)), "edge"), other.shape).reshape(
        9, *other.shape
    )
    return (np.maximum(near.min(axis=0) - picture, picture - near.max(axis=0)) > _LEVELS_FORGIVEN).any(
        axis=-1
    )


def _blurred(image):
    """Averaged over 2×2 pixels, so that a thin line is as dark on a pixel as between two."""
    rgb = np.pad(pixels(image)[..., :3].astype(np.int16), ((0, 1), (0, 1), (0, 0)), "edge")
    return (rgb[1:, 1:] + rgb[1:, :-1] + rgb[:-1, 1:] + rgb[:-1, :-1]) // 4


def changed_pixels(image, reference):
    """Where content differs. An edge may move by a pixel, and a stray pixel or two do not count."""
    new, old = _blurred(image), _blurred(reference)
    changed = _outside(new, old) | _outside(old, new)
    tiles = changed.reshape(-1, _TILE, changed.shape[1] // _TILE, _TILE)
    return (tiles & (tiles.sum(axis=(1, 3), keepdims=True) > _MOST_IN_A_TILE)).reshape(changed.shape)


def _save(rgb, path):
    data = np.ascontiguousarray(rgb, np.uint8)
    path.parent.mkdir(parents=True, exist_ok=True)
    assert QImage(data.data, data.shape[1], data.shape[0], QImage.Format.Format_RGB888).save(
        str(path), None, 0
    )


def save_reference(image, path):
    """With coarser colours, which halves the file."""
    _save(pixels(image)[..., :3] // _STORED_STEP * _STORED_STEP + _STORED_STEP // 2, path)


def save_difference(image, reference, changed, path):
    """The reference, the new picture, and the new one dimmed with its changes in red, one above the other."""
    new, old = pixels(image)[..., :3], pixels(reference)[..., :3]
    _save(np.vstack([old, new, np.where(changed[..., None], (255, 0, 0), new // 4)]), path)
