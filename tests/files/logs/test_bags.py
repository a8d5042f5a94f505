"""ROS 1 and ROS 2 bags, and MCAP files."""

import bz2
import struct

import lz4.frame
import numpy as np
import pytest
from rosbags import rosbag1, rosbag2
from rosbags.typesys import Stores, get_types_from_msg, get_typestore

from app.files.logs.sources import bag_packing, bags
from tests.files.logs.test_producers import OTHER, WXYZ, T
from tests.files.logs.test_sources import PLACES, read
from tests.samples import close, same_rotation


def write_bag(path, kind, compressed="NONE"):
    store = get_typestore(Stores.ROS1_NOETIC if kind == "bag" else Stores.LATEST)
    if kind == "bag":
        (writer := rosbag1.Writer(path)).set_compression(rosbag1.Writer.CompressionFormat.LZ4)
    else:
        writer = rosbag2.Writer(path, version=9, storage_plugin=rosbag2.StoragePlugin[kind])
        writer.set_compression(rosbag2.CompressionMode[compressed], rosbag2.CompressionFormat.ZSTD)

    def make(name, *values):
        return store.types[name.replace("/", "/msg/")](*values)

    def header(n):
        stamp = make("builtin_interfaces/Time", 50 + n // 10, n % 10 * 10**8)
        return make("std_msgs/Header", *([n] if kind == "bag" else []), stamp, "world")

    def transform(n, child, q):
        parts = make("geometry_msgs/Vector3", *PLACES[n]), make("geometry_msgs/Quaternion", *np.roll(q, -1))
        return make(
            "geometry_msgs/TransformStamped", header(n), child, make("geometry_msgs/Transform", *parts)
        )

    serialise = store.serialize_ros1 if kind == "bag" else store.serialize_cdr
    with writer:
        links = {}
        for n in range(40):
            both = transform(n, "arm", OTHER[n]), transform(n, "leg", WXYZ[n])
            messages = [
                ("/imu", make("geometry_msgs/QuaternionStamped", header(n), both[1].transform.rotation))
            ]
            messages += (
                [("/tf", each) for each in both]
                if kind == "bag"
                else [("/tf", make("tf2_msgs/TFMessage", list(both)))]
            )
            for topic, message in [*messages, ("/say", make("std_msgs/String", "hello"))]:
                if topic not in links:
                    links[topic] = writer.add_connection(topic, message.__msgtype__, typestore=store)
                writer.write(links[topic], 10**9 * (n + 1), serialise(message, message.__msgtype__))


@pytest.mark.parametrize("kind", ["bag", "SQLITE3", "MCAP"])
def test_a_bag_is_read_by_topic_and_frame_at_its_headers_stamps(tmp_path, kind):
    write_bag(path := tmp_path / ("a.bag" if kind == "bag" else "a"), kind)
    for place in (path, *(path.iterdir() if path.is_dir() else ())):
        for track in ("", "imu", "leg", "/tf:leg"):
            recording = read(place, track=track)
            same_rotation(recording.keys, WXYZ)
            close(recording.times, T)
    with pytest.raises(ValueError, match="only /imu, /tf"):
        read(path, track="/say")


def test_a_missing_extra_is_explained(tmp_path, monkeypatch):
    monkeypatch.setattr(bags, "find_spec", lambda name: None)
    with pytest.raises(ValueError, match=r"quatlab\[ros\]"):
        read(tmp_path / "a.bag", b"#ROSBAG V2.0\n")


@pytest.mark.parametrize(
    ("kind", "compressed"),
    [("SQLITE3", "FILE"), ("SQLITE3", "MESSAGE"), ("MCAP", "FILE"), ("MCAP", "STORAGE")],
)
def test_a_compressed_bag_is_read_from_its_folder_or_its_file(tmp_path, kind, compressed):
    write_bag(path := tmp_path / "a", kind, compressed)
    for place in (path, *path.glob("a*")):
        same_rotation(read(place).keys, WXYZ)


def write_messages(path, definition, messages, compressed="NONE"):
    """An MCAP bag with one topic, whose messages have these values."""
    store, kind = get_typestore(Stores.EMPTY), "own/msg/Message"
    store.register(get_types_from_msg(definition, kind))
    writer = rosbag2.Writer(path, version=9, storage_plugin=rosbag2.StoragePlugin.MCAP)
    writer.set_compression(rosbag2.CompressionMode[compressed], rosbag2.CompressionFormat.ZSTD)
    with writer:
        link = writer.add_connection("/own", kind, typestore=store)
        for n, values in enumerate(messages):
            writer.write(link, n + 1, store.serialize_cdr(store.types[kind](*values), kind))


def test_px4s_messages_have_the_scalar_first_and_their_own_clock(tmp_path):
    messages = [(n * 10**5, 0, q) for n, q in enumerate(WXYZ)]
    write_messages(tmp_path / "a", "uint64 timestamp\nuint64 timestamp_sample\nfloat64[4] q", messages)
    same_rotation((recording := read(tmp_path / "a")).keys, WXYZ)
    close(recording.times, T)


def write_blanks(path, compressed, size, count=1):
    write_messages(
        path, "float64[4] q\nuint8[] blank", [(WXYZ[0], np.zeros(size, np.uint8))] * count, compressed
    )


@pytest.mark.parametrize("compressed", ["FILE", "MESSAGE", "STORAGE"])
@pytest.mark.parametrize(("size", "count"), [(3_000_000, 1), (600_000, 8)])
def test_a_small_bag_that_unpacks_to_a_huge_size_is_refused(tmp_path, monkeypatch, compressed, size, count):
    monkeypatch.setattr(bag_packing, "LARGEST_CHUNK", 2_000_000)
    write_blanks(tmp_path / "a", compressed, size, count)
    with pytest.raises(ValueError, match="unpacks to more than 2 MB"):
        read(tmp_path / "a")


@pytest.mark.parametrize("library", [bz2, lz4.frame])
def test_the_chunks_of_ros_1_are_unpacked_whole_or_refused(monkeypatch, library):
    data = library.compress(bytes(2_500_000))
    assert bag_packing.Allowance(len(data)).unpacked(data) == bytes(2_500_000)
    monkeypatch.setattr(bag_packing, "LARGEST_CHUNK", 2_000_000)
    with pytest.raises(ValueError, match="unpacks to more than 2 MB"):
        bag_packing.Allowance(len(data)).unpacked(data)


def test_a_ros_1_bag_is_held_to_the_limit(tmp_path, monkeypatch):
    write_bag(tmp_path / "a.bag", "bag")
    monkeypatch.setattr(bag_packing, "LARGEST_CHUNK", 1000)
    with pytest.raises(ValueError, match="one of its chunks unpacks"):
        read(tmp_path / "a.bag")


def test_a_chunk_is_held_to_the_size_that_it_claims(tmp_path):
    write_blanks(tmp_path / "a", "STORAGE", 3_000_000)
    data = next((tmp_path / "a").glob("*.mcap")).read_bytes()
    size = data[data.index(b"\4\0\0\0zstd") - 12 :][:8]
    with pytest.raises(ValueError, match="more than the 99 bytes that it claims"):
        read(tmp_path / "b.mcap", data.replace(size, struct.pack("<Q", 99)))


def test_a_missing_file_and_a_foreign_mcap_are_named(tmp_path):
    write_blanks(tmp_path / "a", "NONE", 1)
    file = next((tmp_path / "a").glob("*.mcap"))
    with pytest.raises(ValueError, match="ROS 2 did not write"):
        read(tmp_path / "b.mcap", file.read_bytes().replace(b"ros2", b"ros1", 1))
    file.unlink()
    with pytest.raises(ValueError, match=f"{file.name} is missing"):
        read(tmp_path / "a")
