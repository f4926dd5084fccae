# SPDX-License-Identifier: GPL-2.0
"""Who may do what, under the real udev and a later rule like Raspberry Pi OS's."""

import os
import stat
import subprocess
from pathlib import Path

import pytest

from support.commands import output_of
from support.controls import CODES, Controls, Foreign
from support.lcdctl import lcdctl, press, result, running
from support.udev import GROUPS, settle
from support.units import bridge

pytestmark = [pytest.mark.two_cpus, pytest.mark.long]


def member_of(*groups):
    return dict(user=1000, group=1000, extra_groups=[GROUPS[name] for name in groups])


def may(test, path, *groups):
    return not subprocess.run(["test", test, path], **member_of(*groups)).returncode


def test_each_group(board, udev):
    controls = Controls(board, "relative-axis", enter=CODES["enter"], power=116)
    lcd = board.orbital("lk204-25")
    controls.settle()
    chip, = (f"/dev/{chip.name}" for chip in lcd.device.glob("gpiochip*"))
    with Foreign([28, 30]) as keyboard, lcd.keypad() as keypad:
        settle()
        for node in keypad.path, controls.node("enter"), controls.node("knob"):
            assert [may("-r", node, *who) for who in ([], ["video"], ["input"])] == [0, 1, 1]
        assert not may("-r", keyboard.node, "video")
        assert not may("-r", controls.node("power"), "video")
    assert [may("-w", chip, *who) for who in ([], ["video"], ["gpio"])] == [0, 1, 1]
    for name in "contents", "shown", "glyphs":
        assert [may("-r", lcd.sysfs / name, *who) for who in ([], ["video"])] == [0, 1]
    assert "join the group video" in lcdctl("screenshot", "-", status=1, **member_of())

    with running("lcdctl", "menu", "Tea", **member_of("video")) as menu:
        lcd.sim.shows(">Tea", "", "", "")
        press(lcd, "F")
        assert result(menu) == ("Tea\n", 0)
    assert "no problem" in lcdctl("doctor", **member_of("video"))
    output_of("setfacl", "-b", keypad.path)
    assert "may not read the keys" in lcdctl("doctor", status=1, **member_of("video"))

    with bridge(OPTIONS="--outputs"):
        Path("/run/auxlcd-bridge/serial").write_bytes(b"\xfeW\x02")
        lcd.sim.reaches(gpo=[0, 1, 0, 0, 0, 0])


def test_a_write_to_a_display_that_is_away_does_not_keep_it_out(board, udev):
    for name in "lcd0", "oled0":
        Path("/dev", name).write_text("Too early")
    board.overlay("mtxorb-uart")
    sim = board.sim("ok162-12", "uart0")
    board.panel(parameters="text=off")
    settle()
    assert all(stat.S_ISCHR(os.stat(f"/dev/{name}").st_mode) for name in ("lcd0", "oled0"))
    output_of("sh", "-c", "echo Hello >/dev/lcd0", **member_of("video"))
    sim.shows("Hello", "")


def test_dev_lcd_is_made_at_boot():
    assert "auxlcd lcd c10:156" in output_of("kmod", "static-nodes", "-fdevname", "-o/dev/fd/1")


def test_no_user_can_hold_up_the_consoles_helper():
    lcdctl("console", "--settle")
    holders = [subprocess.Popen(["flock", path, "sh", "-c", "echo; read -r _"], **member_of(),
                                stdin=subprocess.PIPE, stdout=subprocess.PIPE)
               for path in ("/run", "/run/auxlcd.lock")]
    try:
        assert [holder.stdout.readline() for holder in holders] == [b"\n", b""]
        lcdctl("console", "--settle")
    finally:
        for holder in holders:
            holder.communicate()
