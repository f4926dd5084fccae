# SPDX-License-Identifier: GPL-2.0
"""Where the kernel's console ends up. These need a boot without fbcon=map:, so tests/run gives
them a guest of their own, and the file's name keeps them out of the others."""

import fcntl
import re
import shutil
import struct
from pathlib import Path

import pytest

from support.commands import output_of
from support.display import store
from support.framebuffer import glass
from support.lcdctl import lcdctl
from support.paths import TOP
from support.waiting import eventually

GET_MAP = 0x460f


def bind_switch():
    return next(folder / "bind" for folder in Path("/sys/class/vtconsole").iterdir()
                if "frame buffer" in (folder / "name").read_text())


def holders():
    """The names of the framebuffers that have a console."""
    if bind_switch().read_text() != "1\n":
        return set()
    with open("/dev/fb0") as file:
        numbers = {struct.unpack("Ii", fcntl.ioctl(file, GET_MAP, struct.pack("II", console, 0)))[1]
                   for console in range(1, 64)}
    return {Path(f"/sys/class/graphics/fb{number}/name").read_text().strip() for number in numbers}


@pytest.fixture
def plug_monitor(board):
    assert "fbcon=" not in Path("/proc/cmdline").read_text()
    shutil.copytree(TOP / "userspace/udev", "/run/udev/rules.d", dirs_exist_ok=True)
    yield lambda: output_of("modprobe", "vfb", "vfb_enable=1", "mode_option=320x200-8")
    # In the other order, fbcon would release a panel that it had not opened.
    board.remove()
    store(bind_switch(), 0)
    output_of("rmmod", "vfb")
    shutil.rmtree("/run/auxlcd-console", ignore_errors=True)


def udev_event(number):
    """Runs lcdctl as the rules ask, and returns all that they make of the framebuffer."""
    said = output_of("udevadm", "test", f"/sys/class/graphics/fb{number}")
    lcdctl(*re.search(r"'/usr/bin/lcdctl (.*)'", said)[1].split())
    return said


def has_console(sim):
    assert holders() == {"oled0"}
    store("/dev/tty1", "\x1bc\x1b[?25l\x1b[7m  \x1b[m")
    eventually(lambda: glass(sim).getbbox() is not None)
    return lcdctl("console") == "on\n"


def is_free(sim):
    store("/dev/tty1", "more text")
    return glass(sim).getbbox() is None and lcdctl("console") == "off\n"


def test_the_monitor_comes_first(board, plug_monitor):
    plug_monitor()
    board.overlay("ssd1309fb-spi")
    sim = board.sim("ssd1305", "spi0")
    board.boot()
    eventually(Path("/dev/fb1").exists)
    assert "/dev/oled0" in udev_event(1)
    assert holders() == {"Virtual FB"}

    assert "use sudo" in lcdctl("console", "on", status=1, user=1000)
    lcdctl("console", "on")
    lcdctl("console", "--settle")
    assert has_console(sim)
    lcdctl("console", "auto")
    assert holders() == {"Virtual FB"} and is_free(sim)


def test_by_default_it_keeps_off_and_waits_for_a_monitor(board, plug_monitor):
    panel = board.panel()
    assert has_console(panel.sim)
    assert "where it does not belong" in lcdctl("doctor", status=1)
    udev_event(0)
    assert holders() == set() and is_free(panel.sim)
    plug_monitor()
    lcdctl("console", "--settle")
    assert holders() == {"Virtual FB"} and is_free(panel.sim)


def test_the_panel_comes_first(board, plug_monitor, tmp_path):
    panel = board.panel(parameters="console=auto")
    lcdctl("console", "--settle")
    assert has_console(panel.sim)
    lcdctl("console", "off")
    assert holders() == set() and is_free(panel.sim)
    lcdctl("console", "auto")
    assert has_console(panel.sim)

    plug_monitor()
    (tmp_path / "cmdline").write_text("quiet fbcon=map:0\n")
    output_of("busybox", "mount", "--bind", tmp_path / "cmdline", "/proc/cmdline")
    lcdctl("console", "--settle")
    output_of("busybox", "umount", "/proc/cmdline")
    assert holders() == {"oled0"}

    udev_event(1)
    assert holders() == {"Virtual FB"} and is_free(panel.sim)
