"""HDF5 files as people really have them."""

import subprocess
import sys

import h5py
import hdf5plugin
import numpy as np
import pytest

import isobridge

from make_products import GRANULE, asf_pixels, write_asf
from support import codes, errors_of, iso, run, saved

SCENE = f"{GRANULE}/metadata/master_image"


def as_text(change):
    return lambda value: change(value) if isinstance(value, bytes) else value


STORAGE = {
    "str": as_text(bytes.decode),
    "padded with blanks": as_text(lambda value: np.bytes_(value + b"   ")),
    "padded with zeros": as_text(lambda value: np.array(value, "S200")),
    "one-element arrays": lambda value: np.array([value]),
    "big-endian": lambda value: (
        value if isinstance(value, bytes) else np.array(value, value.dtype.newbyteorder(">"))
    ),
    "numbers as strings": lambda value: value if isinstance(value, bytes) else np.bytes_(repr(value.item())),
}


@pytest.mark.parametrize("name", STORAGE)
def test_storage_does_not_change_the_record(name, tmp_path):
    clean, change = write_asf(tmp_path / "clean.h5"), STORAGE[name]
    with (
        h5py.File(clean) as source,
        h5py.File(tmp_path / "other.h5", "w", userblock_size=16384, track_order=True) as target,
    ):
        names = []
        source.visit(names.append)
        for path in ["/", *reversed(names)]:
            node = source[path]
            if isinstance(node, h5py.Dataset):
                target[path] = node[()] if node.shape else change(node[()])
            copy = target[path] if path in target else target.create_group(path)
            copy.attrs.update({key: change(value) for key, value in node.attrs.items()})
    assert iso(tmp_path / "other.h5") == iso(clean)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda data: data[: len(data) // 2], "truncated"),
        (lambda data: data[:30], "truncated"),
        (lambda data: data[:5], "truncated"),
        (lambda data: b"<!DOCTYPE html>\n<html><body>Sign in<br></body></html>", "login page"),
    ],
)
def test_a_bad_download_is_named(spoil, words, tmp_path):
    path = saved(tmp_path / "bad.h5", spoil(write_asf(tmp_path / "a.h5").read_bytes()))
    (error,) = errors_of(path)
    assert words in error.message and "again" in error.message


def test_nothing_outside_the_file_is_read_and_cycles_end(tmp_path):
    with h5py.File(tmp_path / "other.h5", "w") as other:
        other["secret"] = np.bytes_("SECRET")
    saved(tmp_path / "raw.bin", b"SECRET")
    path = write_asf(tmp_path / "a.h5")
    with h5py.File(path, "r+") as file:
        scene = file[SCENE]
        scene["linked"] = h5py.ExternalLink(str(tmp_path / "other.h5"), "secret")
        scene["by_way_of"] = h5py.SoftLink(f"/{SCENE}/linked")
        scene.create_dataset("stored", (1,), "S6", external=[(str(tmp_path / "raw.bin"), 0, 6)])
        scene["circle"], scene["soft_circle"] = file[GRANULE], h5py.SoftLink(f"/{SCENE}/soft_circle")
    assert b"SECRET" not in iso(path)
    assert sorted(codes(isobridge.read(path).findings)) == ["external", "external", "link", "link", "link"]


def test_a_missing_filter_stops_only_the_pixels_and_names_the_extra(tmp_path):
    path = write_asf(tmp_path / "a.h5")
    with h5py.File(path, "r+") as file:
        del file[f"{GRANULE}/data/correlation"]
        file.create_dataset(
            f"{GRANULE}/data/correlation", data=asf_pixels(12, 10)["correlation"], **hdf5plugin.Zstd()
        )
    without = [
        sys.executable,
        "-c",
        "import sys; sys.modules['hdf5plugin'] = None; from isobridge.cli import main; main()",
    ]
    assert subprocess.run([*without, "convert", path], capture_output=True).returncode == 0
    refused = subprocess.run([*without, "convert", "--stats", path], capture_output=True, text=True)
    assert (
        refused.returncode == 1
        and "filter 32015" in refused.stderr
        and "isobridge[filters]" in refused.stderr
    )
    assert "Mean of the valid pixels" in run("convert", "--stats", path).out
