# SPDX-License-Identifier: GPL-2.0
"""The shipped screens at each size, and what lcdctl screens does over time."""

import subprocess
import time

import pytest

from support import showcase
from support.lcdctl import ForeignKeys, lcdctl, running
from support.paths import TOOLS
from support.pictures import frames, split
from support.screens import rows, screens
from support.showcase import EXTREME, SCREENS, Machine

MACHINES = pytest.mark.parametrize("machine", [Machine(), EXTREME, Machine(cpu=0, heat=0)],
                                   ids=["usual", "extreme", "idle"])


@MACHINES
@pytest.mark.parametrize("size", ["8x2", "16x1", "16x2", "16x4", "20x4"])
def test_no_row_is_too_long(size, machine):
    for script in SCREENS:
        shown = showcase.screen(script, size, machine)
        assert max(map(len, shown), default=0) <= int(size.split("x")[0]), (script, shown)
        assert any(shown) or size == "16x1"


@MACHINES
@pytest.mark.parametrize("size", ["128x32", "128x64"])
def test_each_uses_the_whole_glass(size, machine):
    for script in SCREENS:
        picture = showcase.screen(script, size, machine)
        left, top, right, bottom = picture.getbbox()
        assert right - left > 80 and bottom - top > picture.height * 0.7, script
        # A script that fails leaves its name in the corner.
        assert picture.crop((0, 0, 36, 8)) != frames("print", "screen", size="36x8")[0], script


def test_the_dashboard():
    assert showcase.screen(SCREENS[0], "20x4") == [
        "raspberrypi     48°C", "192.168.1.23", "CPU  37% ████······▕", "RAM  21%   Disk  73%"]
    assert showcase.screen(SCREENS[0], "20x4", EXTREME) == [
        "a-very-long-h… 100°C", "192.168.100.200", "CPU 100% " + "█" * 11, "RAM 100%   Disk 100%"]


def test_disks_that_do_not_fit_take_turns():
    def titles(second):
        machine = Machine(disks=EXTREME.disks, time=f"2027-01-01 00:00:0{second}")
        return tuple(showcase.screen(SCREENS[3], "20x4", machine)[::2])

    assert {title.split()[0] for second in (0, 2) for title in titles(second)} >= {
        "Disk", "Family", "srv"}


def test_a_program_is_told_how_busy_the_processor_is(folder):
    (folder / "proc").mkdir()
    (stat := folder / "proc/stat").write_text("cpu  10 0 0 90 0 0 0 0 0 0\n")
    (folder / "a").write_text("echo $CPU ${CPU_HISTORY%% *}")
    (folder / "a").chmod(0o755)
    with running("lcdctl", "screens", folder,
                 env={**showcase.display("16x2"), "AUXLCD_ROOT": folder}) as process:
        assert rows(process, 1) == ["10 10"]
        stat.write_text("cpu  50 0 35 110 5 0 0 0 40 0\n")
        assert rows(process, 1)[0].startswith("75 ")


def hours(start, end):
    return "-".join(time.strftime("%H:%M", time.gmtime(time.time() + 3600 * each))
                    for each in (start, end))


def test_at_night_no_program_runs_until_a_key_which_only_wakes(folder):
    with ForeignKeys(folder / "keys") as keys, screens(
            folder, "--night", hours(-1, 1), "--sleep=1", "--each=99", "--keypad", keys.path,
            a="echo A", b="echo B") as show:
        assert rows(show, 1) == [""]
        keys.press("down")
        assert rows(show, 2) == ["A", ""]


def test_by_day_it_is_lit(folder):
    with screens(folder, "--night", hours(1, -1), a="echo A") as show:
        assert rows(show, 1) == ["A"]


@pytest.mark.parametrize("text", ["23:00", "25:00-07:00", "07:00-07:00", "23:00-07:00x", ""])
def test_bad_hours(text):
    assert "such as 23:00-07:00" in lcdctl("screens", "-d", "-", "--night", text, "/", status=2)


@pytest.mark.parametrize("text, places", [("Still", 6), ("\n\n\ngypsy", 3)])
def test_on_dots_the_picture_moves_as_far_as_loses_no_pixel(folder, text, places):
    (folder / "a").write_text(f"echo '{text}'")
    (folder / "a").chmod(0o755)
    pictures = []
    with subprocess.Popen([TOOLS / "lcdctl", "screens", "--each=0.01", "--goodbye=", folder],
                          env=showcase.display("128x32"), stdout=subprocess.PIPE) as process:
        while len(pictures) < 12 or len({each.getbbox() for each in pictures}) < places:
            pictures += split(process.stdout.read(len(b"P4\n128 32\n") + 512))
        process.terminate()
    assert len({picture.crop(picture.getbbox()).tobytes() for picture in pictures}) == 1
