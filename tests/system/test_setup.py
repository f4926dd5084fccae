# SPDX-License-Identifier: GPL-2.0
"""From a wired display to one that says Hello, and that keeps its name and settings."""

import os
import shutil
import signal
from pathlib import Path

import pytest

from support import usb
from support.board import Board
from support.commands import output_of
from support.framebuffer import glass
from support.lcdctl import lcdctl, running
from support.paths import BUILD
from support.person import Person
from support.udev import settle
from support.waiting import eventually

pytestmark = pytest.mark.long
ETC = Path("/etc/auxlcd")
OLED = dict(select=-1, reset=-1)


@pytest.fixture(autouse=True)
def machine(tmp_path, monkeypatch):
    """The guest has no systemd, so a script notes what it is asked, and starts an attach."""
    stand_in = tmp_path / "systemctl"
    stand_in.write_text(f"""#!/bin/sh
echo "$@" >>{tmp_path}/asked
[ $1 != restart ] || {{ lcdctl attach /dev/${{2#*@}} >/dev/null 2>&1 & echo $! >{tmp_path}/pid; }}
""")
    stand_in.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    ETC.mkdir(exist_ok=True)
    yield
    for folder in ETC, "/boot/firmware", "/dev/serial":
        shutil.rmtree(folder, ignore_errors=True)


def wire(board):
    board.labels["i2c1"]["status"] = "okay"
    board.boot()
    return next(Path("/sys/bus/i2c/devices").glob("i2c-*")).name.removeprefix("i2c-")


def lit_box(sim):
    return glass(sim).getbbox()


def says_hello(sim):
    return (Path("/sys/class/auxlcd/lcd0/shown").read_text().split(), lit_box(sim)[:3]) == (
        ["Hello"], (0, 0, 29))


@pytest.mark.parametrize("panel", ["ssd1306-128x64", "sh1106-128x64"])
def test_an_oled_is_told_from_its_lookalike(board, panel, tmp_path):
    sim = board.sim(panel, "i2c", **OLED)
    bus = wire(board)
    assert "0x3c" in lcdctl("setup", "--yes", "--bus", bus, status=4)
    person = Person("--bus", bus)
    person.question()
    assert not sim.state.lit and not list(ETC.iterdir())
    person.answer("up to 1.3 inches").question()
    assert lit_box(sim) == (0, 0, 128, 64)
    person.answer("A whole frame", "y", "y").finish()
    assert says_hello(sim) and "enable --now auxlcd-screens" in (tmp_path / "asked").read_text()
    written = (ETC / "ports.conf").read_text()
    assert written.endswith(f"/i2c/0x3c model={panel}\n")
    assert "set up already" in Person("--bus", bus).answer("n", "n").finish()
    assert (ETC / "ports.conf").read_text() == written


def test_a_thin_oled_upside_down_on_a_pi(board):
    shutil.copytree(BUILD / "overlays", "/boot/firmware/overlays")
    Path("/boot/firmware/config.txt").write_text("[pi5]\n")
    sim = board.sim("ssd1306-128x32", "i2c", **OLED)
    Person("--bus", wire(board)).answer("up to 1.3 inches", "Broken", "0.91", "upside down", "y",
                                        "n").finish()
    assert lit_box(sim)[2:] == (128, 32) and lit_box(sim)[0] > 90
    line = Path("/boot/firmware/config.txt").read_text().removeprefix("[pi5]\n[all]\n")
    assert line.startswith("dtoverlay=ssd1309fb-i2c,panel=ssd1306-128x32,i2c-path=/")
    assert line.endswith(",rotate=180\n")


def test_a_20x4_takes_four_questions_and_ctrl_c_frees_it(board):
    sim = board.sim("hd44780-pcf8574", "i2c", columns=20, rows=4)
    bus = wire(board)
    person = Person("--bus", bus).answer("usual backpack")
    person.question()
    person.process.send_signal(signal.SIGINT)
    person.finish(-signal.SIGINT)
    assert "no display" in lcdctl("list", status=3)

    person = Person("--bus", bus).answer("usual backpack", "do not fit", "20x4")
    person.question()
    assert [(row[0], row[19]) for row in sim.text] == [(digit, ">") for digit in "1234"]
    person.answer("Japanese", "y", "n").finish()
    sim.shows("Hello", "", "", "")


def test_a_module_on_a_usb_cable(board, tmp_path):
    sim = board.sim("ok162-12-usb", None, "--port", usb.far_end())
    usb.plug(True)
    link = Path("/dev/serial/by-id/usb-FTDI-port0")
    link.parent.mkdir(parents=True)
    link.symlink_to(usb.PORT)
    try:
        Person().answer("y", "y", "n").finish()
        sim.shows("Hello", "")
        assert (ETC / "ports.conf").read_text() == f"{link}\n"
        assert "is at usb-" in lcdctl("set")
    finally:
        if (tmp_path / "pid").exists():
            os.kill(int((tmp_path / "pid").read_text()), signal.SIGTERM)
        eventually(Path("/dev/lcd0").exists, False)


@pytest.mark.two_cpus
def test_two_named_displays_come_back_in_the_other_order(board, udev):
    lcd = board.sim("hd44780-pcf8574", "i2c", columns=20, rows=4)
    oled = board.sim("ssd1306-128x64", "i2c", **OLED)
    Person("--yes", "--bus", wire(board)).answer(
        "usual backpack", "do not fit", "20x4", "Japanese", "up to 1.3", "A whole frame").finish()
    lcdctl("set", "-d", "lcd0", "name=rear", "wrap=1")
    lcdctl("set", "-d", "lcd1", "name=front", "brightness=50", "shift_seconds=600")
    assert "does not take wrap=maybe" in lcdctl("set", "-d", "rear", "scroll=1", "wrap=maybe",
                                                status=2)
    assert "scroll=0\n" in lcdctl("set", "-d", "rear")

    board.remove()
    settle()
    lines = (ETC / "ports.conf").read_text().splitlines(keepends=True)
    (ETC / "ports.conf").write_text("".join(reversed(lines)))
    again = Board(board.serial)
    wire(again)
    board.loader = again.loader
    eventually(Path("/dev/auxlcd/rear").exists)
    settle()
    assert [os.readlink(f"/dev/auxlcd/{name}")[3:] for name in ("front", "front.fb", "rear")] == [
        "lcd0", os.readlink("/dev/oled0"), "lcd1"]
    assert "shift_seconds=600\t" in lcdctl("set", "-d", "front")
    output_of("sh", "-c", "echo 'A line that needs two rows' >/dev/auxlcd/rear")
    lcd.shows("A line that needs tw", "o rows", "", "")
    oled.reaches(brightness=50)
    lcdctl("digits", "-d", "front", "8")
    assert lit_box(oled)[3] - lit_box(oled)[1] > 40

    own = ETC / "screens-rear.d/own"
    own.parent.mkdir()
    own.write_text("#!/bin/sh\necho My own\n")
    own.chmod(0o755)
    with running("lcdctl", "screens", "--wait", "-d", "rear"):
        lcd.shows("My own", "", "", "")
