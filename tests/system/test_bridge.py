# SPDX-License-Identifier: GPL-2.0
"""The bridge's unit and its two configurations, as they are shipped."""

import fcntl
import os
import select
import shutil
import stat
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from support import lcdproc
from support.controls import CODES, Controls
from support.lcdctl import running
from support.paths import TOP
from support.units import bridge
from support.waiting import PATIENCE, eventually
from support.window import DIALOG, KEYS, GuestFile

EVIOCGRAB = 0x40044590
PORT = Path("/run/auxlcd-bridge/serial")
SHIPPED = TOP / "userspace/bridge"


@contextmanager
def script(**changes):
    """The port, as a script has it open."""
    with bridge(**changes), open(os.open(PORT, os.O_RDWR | os.O_NOCTTY), "r+b", 0) as port:
        yield port


def next_key(port):
    assert select.select([port], [], [], PATIENCE)[0]
    return port.read(1).decode()


@pytest.mark.parametrize("kind", ["i2c", "ws0010"])
def test_lcdd(board, kind):
    lcd = board.orbital(bus="i2c", parameters="navkeys") if kind == "i2c" else board.ws0010()
    with bridge():
        with running("/usr/sbin/LCDd", "-f", "-r", 0, "-c", SHIPPED / "LCDd.conf") as server:
            client = lcdproc.Client(13666)
            client.show(["From LCDproc", ""])
            client.send("widget_add s bar hbar", "widget_set s bar 1 2 3")
            eventually(lambda: (lcd.sim.text[0], lcd.sim.state.glyphs[1][0]),
                       ("From LCDproc", "18" * 8))
            client.show(["Björk café 21°C", ""])
            eventually(lambda: lcd["contents"].splitlines()[0], "Björk café 21°C ")
            eventually(lambda: lcd.sim.text[0][:3], "Bjö")

            if kind == "i2c":
                for key, name in zip("BEFGJ", ["Up", "Left", "Enter", "Right", "Down"]):
                    client.send(f"client_add_key -shared {name}")
                    lcd.sim.ask(f"press {key}")
                    client.wait_for(f"key {name}")
                lcd.sim.ask("press A")
                eventually(lambda: "Options" in lcd.sim.text[1])
        server.wait(PATIENCE)


def test_lcd4linux(board, tmp_path):
    lcd = board.ws0010()
    config = Path(shutil.copy(SHIPPED / "lcd4linux.conf", tmp_path))
    config.chmod(0o600)
    with bridge(), running("/usr/sbin/lcd4linux", "-F", "-q", "-f", config):
        # It loads every plugin first, which is long work for the emulator.
        eventually(lambda: (lcd.sim.text[0], lcd.sim.text[1][:5]), (os.uname().nodename, "Load "),
                   4 * PATIENCE)


def test_lcd4linux_with_a_model_of_its_own_and_no_unit(board, tmp_path):
    lcd = board.ws0010()
    with running("lcdsim", "--mirror", "/dev/lcd", "-otype=0", "--pty", tmp_path / "pty") as mirror:
        mirror.stdout.readline()
        with running(*lcdproc.lcd4linux_command(tmp_path, tmp_path / "pty", "LK162-12",
                                                ["'lcd4linux'", "6*7"])):
            eventually(lambda: lcd.sim.text, ["lcd4linux", "42"], 4 * PATIENCE)


def test_without_the_unit_the_brightness_and_the_outputs_are_left_alone(board, tmp_path):
    lcd = board.orbital(parameters="header=gpo")
    lcd.light(100)
    with lcd.gpo(0) as line:
        line.set(1)
    with running("lcdsim", "--mirror", "/dev/lcd", "--pty", tmp_path / "pty") as mirror:
        mirror.stdout.readline()
        with open(os.open(tmp_path / "pty", os.O_WRONLY | os.O_NOCTTY), "wb", 0) as port:
            port.write(b"\xfe\x99\xff\xfeV\x01\xfeXtext only")
            lcd.sim.shows("text only", "")
    lcd.sync()
    state = lcd.sim.state
    assert (state.brightness, state.gpo[0]) == (100, 1)


def test_a_script_at_any_speed_with_brightness_and_outputs(board):
    lcd = board.orbital(parameters="header=gpo")
    lcd.light(100)
    with lcd.gpo(2) as line:
        line.set(1)
    with script(OPTIONS="--outputs") as port:
        assert (PORT.group(), stat.S_IMODE(PORT.stat().st_mode)) == ("video", 0o660)
        for speed in 9600, 115200:
            subprocess.run(["stty", str(speed)], stdin=port, check=True)
            port.write(b"\xfeX%d\xfeG\x01\x02C:\\" % speed)
            eventually(lambda: lcd["contents"].split(), [str(speed), "C:\\"])
        eventually(lambda: lcd.sim.text[0], "115200")
        lcd.sim.reaches(brightness=100, gpo=[0, 0, 1, 0, 0, 0, 0])

        port.write(b"\xfe\x99\xff\xfeV\x03\xfeW\x07")
        lcd.sim.reaches(brightness=255, gpo=[0, 0, 0, 0, 0, 0, 1])
        # With no number, as for a module that has one output.
        port.write(b"\xfeW\xfeXbare\xfe\x99\x50")
        lcd.sim.reaches(brightness=80, gpo=[1, 0, 0, 0, 0, 0, 1])
        lcd.sim.shows("bare", "")


def test_keys_go_to_a_dialog_first_and_all_survives_a_replug(lcd):
    with script() as port:
        port.write(b"\xfeXkept")
        lcd.sim.shows("kept", "")
        with GuestFile(lcd).window(flags=DIALOG | KEYS).write("alert"), lcd.keypad() as keypad:
            lcd.sim.ask("press F")
            keypad.expect("F")
        lcd.sim.ask("press L")
        assert next_key(port) == "L"

        lcd.unbind()
        port.write(b" on")
        lcd.bind()
        lcd.sim.shows("kept on", "")
        lcd.sim.ask("press B")
        assert next_key(port) == "B"


def test_a_key_comes_up_though_another_program_took_its_release(lcd):
    with script() as port, lcd.keypad() as keypad:
        port.write(b"\xfe\x7e\x01\xfeXup and down")
        lcd.sim.shows("up and down", "")
        lcd.sim.ask("down F")
        assert next_key(port) == "F"
        fcntl.ioctl(keypad.fd, EVIOCGRAB, 1)
        lcd.sim.ask("up F")
        assert next_key(port) == "f"


@pytest.mark.parametrize("model, options, key", [
    ("lk204-25", {"type": 0x38, "keys": 24}, "X"), ("lk204-25", {}, "Y"), ("lk404-55", {}, "w")])
def test_the_last_key_of_each_matrix(board, model, options, key):
    lcd = board.orbital(model, **options)
    with script() as port:
        lcd.sim.ask(f"press {ord(key) - ord('A') + 1}")
        assert next_key(port) == key


@pytest.mark.parametrize("options, letters", [("", "BJEGFAC"), ("lk204-7t-1u", "BHDCEAG")])
def test_a_rack_panels_keys_go_by_their_meaning(board, options, letters):
    lcd = board.orbital("lk204-7t-1u")
    with script(OPTIONS=options) as port:
        for key, letter in zip("BHDCEAG", letters):
            lcd.sim.ask(f"press {key}")
            assert next_key(port) == letter


@pytest.mark.parametrize("named", [False, True])
def test_every_button_and_knob_counts(board, named):
    controls = Controls(board, "relative-axis", down=CODES["down"], enter=CODES["enter"])
    board.ws0010()
    controls.settle()
    options = [f"--keypad {controls.node(name)}" for name in ("down", "enter", "knob") if named]
    with script(OPTIONS=" ".join(options)) as port:
        controls.press("down enter")
        controls.turn(1)
        assert [next_key(port) for _ in range(3)] == ["J", "F", "G"]


def test_the_unit_leaves_the_outputs_alone_and_prints_no_colour(board):
    lcd = board.orbital(parameters="header=gpo")
    with lcd.gpo(0) as line:
        line.set(1)
    with script() as port:
        port.write(b"\xfeV\x01\xfeW\x02\xfeX\xfe\xd0RGB\xfe\xd1\x10\x02text")
        lcd.sim.shows("text", "")
    assert lcd.sim.state.gpo == [1, 0, 0, 0, 0, 0, 0]


def test_an_output_that_cannot_be_switched_off_is_logged(board):
    lcd = board.orbital(parameters="header=gpo")
    with lcd.gpo(0), bridge(OPTIONS="--outputs", stderr=subprocess.PIPE) as process:
        PORT.write_bytes(b"\xfeV\x01")
        assert any("cannot switch output 1 of lcd0 off" in line for line in process.stderr)
