import os
import shutil
import signal
import subprocess
import sys
import time
import zipfile

import pytest

from support import ASF, CANIMAGE, CANMATRIX, COMMAND, NTDB, edited, iso, json_lines, linux_only, run, saved


def archive(folder, count):
    for number in range(count):
        saved(
            folder / f"{number % 7}/{number}.txt",
            edited(CANMATRIX, EDITION_VERSIO=f"{number // 100 + 1}.{number % 100:02}"),
        )
    return folder


def content(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def records(folder):
    return sorted(name for name in content(folder) if name != ".isobridge-state")


def statuses(tmp_path, *options, status=0):
    run(
        "convert",
        tmp_path / "in",
        "-o",
        f"{tmp_path}/out/",
        "--report",
        tmp_path / "report",
        *options,
        status=status,
    )
    lines = json_lines((tmp_path / "report").read_text())
    return {os.path.basename(line["input"]): line["status"] for line in lines}


def test_zips_are_read_in_place_and_cannot_lead_outside(tmp_path):
    (tmp_path / "in").mkdir()
    with zipfile.ZipFile(tmp_path / "in/canimage_082o04_tif.zip", "w", zipfile.ZIP_DEFLATED) as delivery:
        delivery.writestr("082o04.tif", b"II*\0" + bytes(100_000))
        delivery.write(CANIMAGE, "082o04.txt")
        delivery.writestr("../../escape.txt", CANMATRIX.read_bytes())
        delivery.writestr("/absolute\\..\\path.txt", NTDB.read_bytes())
        delivery.write(ASF, "radar/p.h5")
        delivery.write(ASF.with_suffix(".xml"), "radar/p.xml")
    assert "4 converted, 1 passed over" in run("convert", tmp_path / "in", "-o", tmp_path / "out").err
    made = content(tmp_path / "out/canimage_082o04_tif")
    assert sorted(made) == ["082o04.iso.xml", "absolute/path.iso.xml", "escape.iso.xml", "radar/p.iso.xml"]
    assert made["radar/p.iso.xml"] == iso(ASF)


def test_other_files_are_passed_over_unless_they_are_named_or_failed_downloads(tmp_path):
    saved(tmp_path / "in/a.txt", NTDB.read_bytes())
    notes = saved(tmp_path / "in/readme.txt", "Scanned in 2003")
    saved(tmp_path / "in/a.aux.xml", "<PAMDataset/>")
    saved(tmp_path / "in/style.xsl", "<stylesheet><template match='MD_Metadata'/></stylesheet>")
    others = {"a.aux.xml": "passed over", "style.xsl": "passed over"}
    assert statuses(tmp_path) == {"a.txt": "converted"} | others
    assert "[unknown-format]" in run("convert", notes, NTDB, "-o", tmp_path / "other", status=1).err
    saved(tmp_path / "in/b.h5", "<html>Log in</html>")
    saved(tmp_path / "in/c.zip", b"PK\x03\x04 cut off")
    assert statuses(tmp_path, status=1) == {"a.txt": "skipped", "b.h5": "failed", "c.zip": "failed"} | others


def test_two_inputs_never_share_an_output_and_one_identifier_is_a_warning(tmp_path):
    for name, path in (("a.met", NTDB), ("a.txt", CANMATRIX), ("A.dat", CANIMAGE), ("a_2.txt", NTDB)):
        saved(tmp_path / "in" / name, path.read_bytes())
    done = run("convert", tmp_path / "in", "-o", tmp_path / "out")
    assert records(tmp_path / "out") == ["A.iso.xml", "a_2.iso.xml", "a_3.iso.xml", "a_4.iso.xml"]
    assert (done.err.count("[renamed]"), done.err.count("[same-identifier]")) == (2, 1)


def test_one_bad_file_stops_nothing_and_the_report_says_so(tmp_path):
    archive(tmp_path / "in", 30)
    saved(tmp_path / "in/bad.txt", edited(CANMATRIX, NTS="0"))
    done = run(
        "convert",
        tmp_path / "in",
        "-o",
        tmp_path / "out",
        "--report",
        tmp_path / "report",
        "--jobs",
        2,
        status=1,
    )
    *good, bad = json_lines((tmp_path / "report").read_text())
    assert good[0] == {
        "input": f"{tmp_path}/in/0/0.txt",
        "status": "converted",
        "outputs": [f"{tmp_path}/out/0/0.iso.xml"],
        "findings": [],
    }
    assert (bad["status"], bad["outputs"], bad["findings"][0]["code"]) == ("failed", [], "no-such-sheet")
    assert "30 converted, 1 failed" in done.err and "1  error    no-such-sheet" in done.err
    assert len(records(tmp_path / "out")) == 30


@linux_only
def test_a_file_that_crashes_its_worker_stops_nothing(tmp_path):
    archive(tmp_path / "in", 60)
    crashing = """
import os, signal
from isobridge import cli, formats
def format_of(source, stated, real=formats.format_of):
    return os.kill(os.getpid(), signal.SIGKILL) if source.name.endswith("/17.txt") else real(source, stated)
formats.format_of = format_of
cli.main()
"""
    done = subprocess.run(
        [sys.executable, "-c", crashing, "convert", tmp_path / "in", "-o", tmp_path / "out"],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1 and "17.txt: error: made its worker crash" in done.stderr
    assert "Traceback" not in done.stderr and len(records(tmp_path / "out")) == 59


def test_a_second_run_converts_only_what_changed(tmp_path):
    sheet = saved(tmp_path / "in/a.txt", CANMATRIX.read_bytes())
    shutil.copy(ASF, tmp_path / "in/b.h5")
    template = saved(tmp_path / "t.toml", "credit = 'one'")

    def converted(*options):
        return [name for name, status in statuses(tmp_path, *options).items() if status == "converted"]

    assert converted() == ["a.txt", "b.h5"]
    assert converted("--jobs", 2) == []
    before = sheet.stat()
    os.utime(saved(sheet, edited(CANMATRIX, PCT_OF_LAND="96")), ns=(before.st_atime_ns, before.st_mtime_ns))
    assert converted() == ["a.txt"]
    shutil.copy(ASF.with_suffix(".xml"), tmp_path / "in/b.xml")
    assert converted() == ["b.h5"]
    saved(tmp_path / "out/a.iso.xml", "spoiled")
    assert converted() == ["a.txt"]
    for options in (["--force"], ["--date-stamp", "2020"], ["--template", template]):
        assert converted(*options) == ["a.txt", "b.h5"]
    assert converted("--template", template) == []
    saved(template, "credit = 'two'")
    assert converted("--template", template) == ["a.txt", "b.h5"]


def test_outputs_inside_the_input_folder_do_not_become_inputs(tmp_path):
    for output in (archive(tmp_path / "a", 3) / "out", archive(tmp_path / "b", 3)):
        folder = tmp_path / output.relative_to(tmp_path).parts[0]
        run("convert", folder, "-o", output)
        assert run("convert", folder, "-o", output).err.startswith("3 skipped")


@linux_only
@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_after_a_kill_a_second_run_gives_what_an_undisturbed_one_does(stop, tmp_path):
    source, output = archive(tmp_path / "in", 400), tmp_path / "out"
    run("convert", source, "-o", tmp_path / "undisturbed")
    for count in (1, 90, 200):
        process = subprocess.Popen(
            [*COMMAND, "convert", source, "-o", output], stderr=subprocess.PIPE, text=True
        )
        while len(list(output.glob("*/*.xml"))) < count and process.poll() is None:
            time.sleep(0.002)
        process.send_signal(stop)
        assert "Traceback" not in process.communicate(timeout=30)[1]
        assert count > 1 or process.returncode == (130 if stop == signal.SIGINT else -stop)
        assert stop == signal.SIGKILL or not list(output.rglob("*.partial"))
    run("convert", source, "-o", output)
    assert content(output) == content(tmp_path / "undisturbed")


@linux_only
def test_a_terminal_gets_a_progress_bar(tmp_path):
    import pty

    ours, theirs = pty.openpty()
    arguments = ["convert", archive(tmp_path / "in", 3), "-o", tmp_path / "out"]
    subprocess.run([*COMMAND, *arguments], stderr=theirs, check=True, env=os.environ | {"TERM": "xterm"})
    assert b"Converting" in os.read(ours, 2**16)
