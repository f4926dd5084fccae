# SPDX-License-Identifier: GPL-2.0
"""lcdctl doctor --report, and that it asks what --checks lists."""

import re
import shutil
import signal
import subprocess

import pytest

from support.lcdctl import lcdctl
from support.paths import TOOLS
from support.pi import Pi
from support.waiting import PATIENCE, eventually

CHECK = r"^Open point: (.*)\n((?:(?:Commands|By hand): .*\n)+)"
TEXT, GRAPHIC = "Character displays", "Graphic displays"
WHOLE_BYTES = "SOC1602B with eight data lines or on its serial bus"
# An overlay, the model that its driver reports, and the listed checks for it.
DISPLAYS = [
    ("mtxorb-i2c", "OK162-12", ["Matrix Orbital", "Matrix Orbital on I2C", TEXT]),
    ("mtxorb-uart", "LCD0821", ["Matrix Orbital", "Matrix Orbital on a serial line", TEXT]),
    ("mtxorb-uart", "Adafruit", ["Adafruit backpack", TEXT]),
    ("ws0010-spi", "SOC1602B", ["SOC1602B", WHOLE_BYTES, "SOC1602B on its serial bus", TEXT]),
    ("ws0010-parallel,wide", "SOC1602B", ["SOC1602B", WHOLE_BYTES, "SOC1602B on GPIOs", TEXT]),
    ("ws0010-parallel", "SOC1602B", ["SOC1602B", "SOC1602B on GPIOs", TEXT]),
    ("hd44780-parallel", "HD44780", ["HD44780", TEXT]),
    ("hd44780-backpack", "HD44780", ["HD44780", "HD44780 on a backpack", TEXT]),
    ("ssd1309fb-spi", None, ["DG223A", GRAPHIC]),
    ("ssd1309fb-i2c,panel=ssd1306-128x32", None, ["SSD1306 and SH1106", GRAPHIC]),
    ("ssd1309fb-i2c,panel=sh1106-128x64", None, ["SSD1306 and SH1106", GRAPHIC]),
]


def listed_checks():
    parts = re.split(r"^## (.*)\n", lcdctl("doctor", "--checks"), flags=re.M)[1:]
    return [(module, check) for module, text in zip(parts[::2], parts[1::2])
            for check in re.findall(CHECK + r"Right if: (.*)", text, re.M)]


def with_display(folder, line, model):
    pi = Pi(folder)
    pi.overlay(line)
    device, = pi.boot()
    if model:
        pi.text_display(device, model)
    else:
        pi.framebuffer(0, "oled0", device)
        pi.write("sys/class/backlight/oled0/brightness", "77\n")
    # Time need not pass for anybody here.
    pi.program("sleep", "")
    return pi


def start(pi, program=TOOLS / "lcdctl"):
    return subprocess.Popen([program, "doctor", "--report"], text=True, **pi.options(),
                            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                            start_new_session=True)


def walk(pi, answers, *program):
    """Returns the report, and what was said on the way."""
    with start(pi, *program) as process:
        report, talk = process.communicate(answers, 4 * PATIENCE)
    assert process.returncode == 0, talk
    return report, talk


def test_every_listed_check_is_for_some_display():
    assert {module for module, _ in listed_checks()} == \
        {module for _, _, modules in DISPLAYS for module in modules}


@pytest.mark.parametrize("line, model, modules", DISPLAYS)
def test_it_asks_what_is_listed_and_leaves_all_as_it_was(tmp_path, line, model, modules):
    pi = with_display(tmp_path, line, model)
    report, talk = walk(pi, "y\n" * 99)
    steps = re.findall(CHECK + r"((?s:.*?))(?=\nOpen point|\Z)", talk, re.M)
    rows = [row for module, row in listed_checks() if module in modules]
    assert [step[:2] for step in steps] == [row[:2] for row in rows]
    for (question, check, rest), (_, _, right_if) in zip(steps, rows):
        # This folder has no output to switch.
        assert f"Right if: {right_if}\n" in rest or "lcdctl gpo" in check
        assert f"\n- {question}: " in report
        assert not ("Run it?" in rest and re.search("save|reboot|dtoverlay", check))
    assert "no option" not in talk and "usage" not in talk and "not found" not in talk
    assert (pi.folder / f"sys/class/backlight/{'lcd0' if model else 'oled0'}/brightness") \
        .read_text().startswith("77")
    if model:
        assert (pi.folder / "sys/class/auxlcd/lcd0/charset").read_text() == "japanese\n"
        assert b"Before" in (pi.folder / "dev/lcd0").read_bytes()


def test_the_report(tmp_path):
    pi = with_display(tmp_path, "ws0010-parallel,wide", "SOC1602B")
    pi.program("dmesg", "echo '[1.0] usb 1-1: secret'; echo '[2.0] ws0010 character-oled: hello'")
    report, _ = walk(pi, "Yes, ten times\nn\n\nn\na square\n\nnothing at all\n")
    for line in ["Linux: 6.12.47+rpt-rpi-v8 on ", "System: Debian GNU/Linux 13 (trixie)\n",
                 "Board: Raspberry Pi 4\n", "model: SOC1602B\n", "size: 16x2\n", "bus: platform\n",
                 "- Start-up after a warm restart: right: ten times\n",
                 "- Dimming at 3.3 V: skipped\n", "fourth font table: WRONG: a square\n",
                 "on a Pi 5 too: nothing at all\n", "is /WR: skipped\n",
                 "dtoverlay=ws0010-parallel,wide\n", "no problem found\n",
                 "character-oled: hello\n"]:
        assert line in report
    assert re.search(r"^lcdctl: \d+\.\d+", report, re.M)
    assert not re.search("c0ffee42|PARTUUID|secret|dwc2", report)


def test_ctrl_c_puts_a_setting_back_and_still_reports(tmp_path):
    pi = with_display(tmp_path, "ws0010-parallel,wide", "SOC1602B")
    charset = pi.folder / "sys/class/auxlcd/lcd0/charset"
    with start(pi) as process:
        process.stdin.write("y\nn\ny\n")
        process.stdin.flush()
        next(line for line in process.stderr if line.startswith("Right if: The sign"))
        assert charset.read_text() == "european\n"
        eventually(lambda: process.send_signal(signal.SIGINT) or process.poll(), 0)
        assert "warm restart: right\n" in process.stdout.read()
    assert charset.read_text() == "japanese\n"


def test_ctrl_c_during_a_check_ends_the_questions_with_the_panel_on(tmp_path):
    pi = with_display(tmp_path, "ssd1309fb-i2c,panel=ssd1306-128x32", None)
    # This folder's panel cannot be drawn on. The checks use the lcdctl beside the program.
    pi.program("lcdctl", "echo $1 >>commands")
    pi.program("sleep", "kill -INT 0")
    program = shutil.copy(TOOLS / "lcdctl", tmp_path / "programs/doctor")
    report, talk = walk(pi, "n\n" + "y\n" * 99, program)
    assert (tmp_path / "commands").read_text().split() == ["print", "off", "on"]
    assert talk.count("Open point") == 2 and "- A refresh is invisible: skipped\n" in report


def test_a_panel_with_text_is_checked_as_a_panel(tmp_path):
    pi = with_display(tmp_path, "ssd1309fb-spi,text", None)
    child = "sys/devices/platform/display0/ssd1309fb-text.0"
    pi.write(f"{child}/modalias", "platform:ssd1309fb-text\n")
    pi.text_display(child, "ssd1305-128x32")
    assert "## oled0\nsize: 128x32\n" in pi.doctor("--report")
    walk(pi, "y\n" * 99)
    assert b"Before" in (pi.folder / "dev/lcd0").read_bytes()


def test_a_report_without_a_display(tmp_path):
    pi = Pi(tmp_path)
    assert "problem: no overlay is configured" in pi.doctor("--report")
    assert "no display lcd3" in pi.doctor("--report", "-d", "lcd3", status=3)
