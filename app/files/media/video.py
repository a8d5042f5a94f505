"""MP4 and GIF, written one frame at a time so that memory does not grow with their length."""

from collections.abc import Generator, Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeAlias

import av
import numpy as np
from numpy.typing import NDArray

Pixels: TypeAlias = NDArray[np.uint8]
"""Rows of red, green and blue."""

_LONG_SIDE, _SHORT_SIDE = 3840, 2160


def playable_size(size: tuple[int, int]) -> tuple[int, int]:
    """The picture size adjusted to what H.264 players accept: even sides, and no larger than 4K."""
    shrink = min(1, _LONG_SIDE / max(size), _SHORT_SIDE / min(size))
    width, height = (2 * max((round(side * shrink) + 1) // 2, 1) for side in size)
    return width, height


def _frame(pixels: Pixels, index: int, fps: int) -> av.VideoFrame:
    frame = av.VideoFrame.from_ndarray(pixels, format="rgb24")
    frame.pts, frame.time_base = index, Fraction(1, fps)
    return frame


def write_mp4(
    path: Path, frames: Iterable[Pixels], size: tuple[int, int], fps: int
) -> Generator[None, None, None]:
    """Write the frames as an H.264 video, yielding after each."""
    with av.open(str(path), "w", format="mp4", options={"movflags": "+faststart"}) as file:
        options = {
            "crf": "18",
            "preset": "veryfast",
            "profile": "high",
            "x264-params": "colorprim=bt709:transfer=bt709:colormatrix=bt709",
        }
        stream: Any = file.add_stream(
            "libx264", fps, options, width=size[0], height=size[1], pix_fmt="yuv420p"
        )
        for index, pixels in enumerate(frames):
            file.mux(
                stream.encode(_frame(pixels, index, fps).reformat(format="yuv420p", dst_colorspace="ITU709"))
            )
            yield
        file.mux(stream.encode(None))


def _source(graph: Any, frame: av.VideoFrame, fps: int) -> Any:
    return graph.add_buffer(
        width=frame.width, height=frame.height, format=frame.format.name, time_base=Fraction(1, fps)
    )


def write_gif(
    path: Path, frames: Iterable[Pixels], samples: Iterable[Pixels], fps: int
) -> Generator[None, None, None]:
    """Write a looping GIF, whose one palette is made from `samples`. Yields after each sample and frame."""
    palette_graph: Any = av.filter.Graph()
    for index, pixels in enumerate(samples):
        frame = _frame(pixels, index, fps)
        if not index:
            palette_graph.link_nodes(
                _source(palette_graph, frame, fps),
                palette_graph.add("palettegen"),
                palette_graph.add("buffersink"),
            ).configure()
        palette_graph.push(frame)
        yield
    palette_graph.push(None)
    palette = palette_graph.pull()
    palette.pts = 0
    graph: Any = av.filter.Graph()
    pictures, palettes, use = (
        _source(graph, frame, fps),
        _source(graph, palette, fps),
        graph.add("paletteuse", "dither=none"),
    )
    pictures.link_to(use, 0, 0)
    palettes.link_to(use, 0, 1)
    use.link_to(graph.add("buffersink"))
    graph.configure()
    palettes.push(palette)
    palettes.push(None)
    with av.open(str(path), "w", format="gif", options={"loop": "0"}) as file:
        stream: Any = file.add_stream("gif", fps, width=frame.width, height=frame.height, pix_fmt="pal8")
        for index, pixels in enumerate(frames):
            pictures.push(_frame(pixels, index, fps))
            file.mux(stream.encode(graph.pull()))
            yield
        file.mux(stream.encode(None))
