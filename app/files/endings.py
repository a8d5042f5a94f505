"""The endings of file names that promise a format, so that no file is written in another."""

from collections.abc import Collection
from pathlib import Path

_FORMATS = """
    quatlab csv tsv tab txt tum gltf glb json jsonl ndjson geojson xml yaml yml toml ini html htm md tex py
    xls xlsx xlsm xlsb ods numbers doc docx odt rtf ppt pptx odp pdf ps eps
    npy npz mat h5 hdf5 nc parquet feather arrow pkl pickle db db3 sqlite bin
    bag mcap ulg g2o bvh c3d gpx kml fbx dae usd usda usdz abc blend stl obj ply
    png jpg jpeg gif bmp tif tiff webp svg mp4 mov avi mkv webm wav mp3
    zip gz bz2 xz zst tar tgz 7z
"""


def refuse_other_format(path: Path, own: Collection[str]) -> None:
    """Raise ValueError if the name ends like a format that is not among `own`. Endings such as .dat name none."""
    ending = path.suffix.lower()
    if ending not in own and ending[1:] in _FORMATS.split():
        raise ValueError(
            f"Cannot write {path}: {ending} is another format, so end the name in {', '.join(own)}."
        )
