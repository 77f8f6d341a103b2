"""Turning frames into H.264 or GIF, with PyAV. Importing this loads FFmpeg."""

import contextlib
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path

import av
import av.filter
from av.container import OutputContainer
from av.filter.context import FilterContext

from orbitviz.errors import InputError
from orbitviz.figure.export.raster import Pixels
from orbitviz.i18n import tr

_PIXEL_FORMAT = "bgra"  # Qt's 32-bit RGB, on the little-endian machines that PySide6 runs on
# Converted by BT.709 and labelled so: left to guess, players shift every colour.
_TO_YUV = "out_color_matrix=bt709:out_range=tv:flags=bilinear+accurate_rnd+full_chroma_int"
_H264 = {
    "crf": "16",
    "preset": "veryfast",
    "x264-params": "bframes=1:rc-lookahead=3:sync-lookahead=0",  # each frame held is memory
    "colorspace": "bt709",
    "color_primaries": "bt709",
    "color_trc": "iec61966-2-1",
    "color_range": "tv",
}

Size = tuple[int, int]


def encode_mp4(frames: Iterable[Pixels], path: Path, size: Size, fps: int, title: str) -> None:
    graph = av.filter.Graph()
    source = _source(graph, size, fps)
    _finish(graph, source, graph.add("scale", _TO_YUV), graph.add("format", "yuv420p"))
    with _container(path, "mp4", {"movflags": "+faststart"}) as container:
        container.metadata["title"] = title
        stream = container.add_stream("libx264", fps, _H264)
        assert isinstance(stream, av.VideoStream)
        codec = stream.codec_context
        codec.width, codec.height, codec.pix_fmt = *size, "yuv420p"
        codec.thread_type, codec.thread_count = "FRAME", 2  # the live view needs a core too
        _encode(_filtered(graph, source, frames, fps), container, stream)


def encode_gif(
    frames: Iterable[Pixels], path: Path, size: Size, fps: int, samples: Iterable[Pixels]
) -> None:
    """One palette, chosen from `samples`, serves every frame, so that nothing flickers."""
    with _container(path, "gif", {"loop": "0"}) as container:
        palette = _palette(samples, size, fps)
        graph = av.filter.Graph()
        source, colours = _source(graph, size, fps), _source(graph, (16, 16), fps)
        mapping = graph.add("paletteuse", "dither=none:diff_mode=rectangle")
        colours.link_to(mapping, 0, 1)
        _finish(graph, source, mapping)
        colours.push(palette)
        colours.push(None)
        stream = container.add_stream("gif", fps)
        assert isinstance(stream, av.VideoStream)
        codec = stream.codec_context
        codec.width, codec.height, codec.pix_fmt = *size, "pal8"
        _encode(_filtered(graph, source, frames, fps), container, stream)


def _palette(samples: Iterable[Pixels], size: Size, fps: int) -> av.VideoFrame:
    graph = av.filter.Graph()
    source = _source(graph, size, fps)
    _finish(graph, source, graph.add("palettegen"))
    [palette] = _filtered(graph, source, samples, fps)
    return palette


@contextlib.contextmanager
def _container(path: Path, kind: str, options: dict[str, str]) -> Iterator[OutputContainer]:
    try:
        with av.open(str(path), "w", kind, container_options=options) as container:
            yield container
    except OSError:
        raise  # whoever chose the path says what is wrong with it
    except (av.FFmpegError, av.codec.codec.UnknownCodecError) as error:
        raise InputError(tr("The video cannot be encoded: {error}", error=error)) from None


def _source(graph: av.filter.Graph, size: Size, fps: int) -> FilterContext:
    form = f"video_size={size[0]}x{size[1]}:pix_fmt={_PIXEL_FORMAT}:pixel_aspect=1"
    return graph.add("buffer", f"{form}:time_base=1/{fps}:frame_rate={fps}")


def _finish(graph: av.filter.Graph, *chain: FilterContext) -> None:
    graph.link_nodes(*chain, graph.add("buffersink")).configure()


def _filtered(
    graph: av.filter.Graph, source: FilterContext, frames: Iterable[Pixels], fps: int
) -> Iterator[av.VideoFrame]:
    def ready() -> Iterator[av.VideoFrame]:
        with contextlib.suppress(BlockingIOError, EOFError):
            while True:
                yield graph.vpull()

    for number, pixels in enumerate(frames):
        frame = av.VideoFrame.from_numpy_buffer(pixels, _PIXEL_FORMAT)  # a copy keeps the GIL
        frame.pts, frame.time_base = number, Fraction(1, fps)
        source.push(frame)
        yield from ready()
    source.push(None)
    yield from ready()


def _encode(
    frames: Iterable[av.VideoFrame], container: OutputContainer, stream: av.VideoStream
) -> None:
    for frame in frames:
        container.mux(stream.encode(frame))
    container.mux(stream.encode(None))
