# SPDX-License-Identifier: GPL-2.0
"""Matrix Orbital modules: attaching, the light, and the EEPROM."""

import errno
import os
from pathlib import Path

import pytest

from support.commands import output_of
from support.display import TextDisplay, store
from support.errors import fails_with

MODELS = {"lcd0821": 8, "oled0821": 8, "ok162-12": 16}


@pytest.mark.parametrize("model", MODELS)
def test_each_model_is_recognised_and_filled(board, bus, model):
    lcd = board.orbital(model, bus)
    width = MODELS[model]
    assert [lcd[name] for name in ("model", "columns", "rows", "firmware", "online")] == \
        [model.upper(), str(width), "2", "5.7", "1"]
    assert (lcd.sysfs / "contrast").exists() == (model == "lcd0821")
    assert (lcd.sysfs / "header_mode").exists() == (model == "ok162-12")
    rows = ["0123456789ABCDEF"[:width], "abcdefghijklmnop"[:width]]
    assert lcd.show("\n".join(rows)) == rows

    lcd.light(77)
    assert lcd.sim.state.brightness == 77
    lcd.light(4, "bl_power")
    assert lcd.sim.state.brightness == 0
    lcd.light(0, "bl_power")
    assert (lcd.sim.state.brightness, lcd.sim.text) == (77, rows)


def test_contrast(board, bus):
    lcd = board.orbital("lcd0821", bus)
    lcd["contrast"] = 253
    lcd.sim.reaches(contrast=253)
    with fails_with(errno.EINVAL):
        lcd["contrast"] = 256
    assert lcd["contrast"] == "253"


def test_the_backlight_escapes(board):
    lcd = board.orbital("lcd0821")
    assert lcd.show("\x1b[L-text") == ["text", ""]
    assert lcd.sim.state.brightness == 0
    lcd.write("\x1b[L*")
    assert lcd.sim.state.brightness == 255
    lcd.sim.reaches(brightness=0)
    assert lcd.show("\x1b[Ld") == ["", ""]
    assert lcd.show("\x1b[LD") == ["text", ""]


def test_backlight_off_leaves_an_oled_legible(lcd):
    assert lcd.show("\x1b[L-text") == ["text", ""]
    assert 0 < lcd.sim.state.brightness < 64


@pytest.mark.parametrize("remember", [0, 1])
def test_only_switching_remember_off_writes_the_eeprom(board, bus, remember):
    lcd = board.orbital(bus=bus, remember=remember)
    lcd["refresh_seconds"] = 1
    lcd.write("\x1b[LG01f;\0\x1b[LC\x1b[LB\x1b[L-")
    lcd.light(9)
    lcd["header_mode"] = "gpo"
    with lcd.gpo(2) as line:
        line.set(1)
    lcd.sim.ask("power cycle")
    lcd.sim.shows("\0", "")
    assert (lcd.sim.state.eeprom_writes, lcd.sim.state.remember) == (1, 0)


@pytest.mark.parametrize("model", MODELS)
def test_a_named_model_needs_no_reply(board, log, model):
    lcd = board.orbital(model, parameters=f"model={model}", no_tx=1)
    assert lcd.show("one way") == ["one way", ""]
    assert (lcd["online"], lcd["firmware"]) == ("1", "unknown")
    log.expect("no reply so far")


def test_a_size_stands_in_for_a_reply(board):
    lcd = board.orbital("lcd2041", parameters="width=20,height=4", no_tx=1)
    assert lcd.show("a\nb\nc\n" + "d" * 30) == ["a", "b", "c", "d" * 20]


def test_the_module_knows_best_what_it_is(board, log):
    lcd = board.orbital("ok162-12", parameters="model=lcd0821")
    assert lcd["model"] == "OK162-12"
    log.expect("configured as LCD0821, but answers as OK162-12")


@pytest.mark.parametrize("line, message", [
    ("mtxorb-uart", "no reply at 19200 baud: check"),
    ("mtxorb-i2c", r"no reply \(.*\): check"),
    ("mtxorb-uart,width=41", "display-width-chars must be 1 to 40"),
    ("mtxorb-uart,height=0", "display-height-chars must be 1 to 4"),
    ("mtxorb-uart,speed=300", "current-speed must be"),
    ("mtxorb-uart,charset=greek", 'auxlcd,charset is "greek"'),
    ("mtxorb-uart,model=ok162-12,header=both", "must be keypad or gpo"),
    ("mtxorb-i2c,model=ok162-12,poll=1", "poll-interval must be"),
])
def test_a_failed_probe_says_why(board, log, line, message):
    board.overlay(line)
    board.boot()
    log.expect(message)
    log.allow("failed with error")
    assert not Path("/dev/lcd0").exists()


def test_speed(board):
    lcd = board.orbital(parameters="speed=115200", baud=115200)
    assert lcd.show("fast") == ["fast", ""]


def test_address(board):
    lcd = board.orbital(bus="i2c", parameters="addr=0x2e", address=0x2e)
    assert lcd.show("moved") == ["moved", ""]


def test_i2c_without_a_device_tree_node(board):
    board.labels["i2c_arm"]["status"] = "okay"
    sim = board.sim("oled0821", "i2c")
    board.boot()
    adapter, = Path("/sys/bus/i2c/devices").glob("i2c-*")
    store(adapter / "new_device", "mtxorb 0x28")
    assert TextDisplay(0, sim).show("by hand") == ["by hand", ""]
    assert '"GPO1"' in output_of("gpioinfo")


def test_byte_pacing(board, parameter):
    parameter("mtxorb_i2c", "byte_gap_us", 625)
    lcd = board.orbital("lcd0821", "i2c")
    lcd.write("\f")
    lcd.sim.ask("mark")
    assert lcd.show("abc") == ["abc", ""]
    assert lcd.sim.state.bytes_in == 3 * 2


def test_a_nak_at_any_byte_is_reported_and_repainted(board, log):
    log.allow("offline")
    lcd = board.orbital(bus="i2c")
    for position in range(0, 17, 2):
        lcd.write("\f")
        lcd.sim.set(nak_after=position)
        with lcd.open() as file:
            file.write(f"\x1b[LG1{position:02x};\x1b[2;9H\1end".encode())
            try:
                os.fsync(file.fileno())
            except OSError as error:
                assert error.errno == errno.EREMOTEIO
        lcd.sim.shows("", "        \1end")
        assert lcd.sim.state.glyphs[1][8] == f"{position:02x}" + "00" * 7
        # What follows the lost bytes ends up as the broken command's arguments.
        lcd.sim.ask("forgive")
    assert (lcd.sim.state.faults, lcd.sim.state.eeprom_writes) == (9, 1)
