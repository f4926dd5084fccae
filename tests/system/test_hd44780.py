# SPDX-License-Identifier: GPL-2.0
"""The HD44780's overlays and real buses. Its logic is tested in tests/unit."""

from pathlib import Path

import pytest

from support import data
from support.display import TextDisplay, store
from support.sim import assignments
from support.waiting import eventually

PINS = "e_pin=4,rs_pin=12,d4_pin=23,d5_pin=24,d6_pin=25,d7_pin=16"


def test_two_of_each_kind_side_by_side(board):
    displays = {
        "0027": ("backpack,speed=400000", "hd44780-pcf8574", {}),
        "003f": ("backpack,addr=0x3f,wiring=mjkdz,width=20,height=4,charset=a02", "hd44780-pcf8574",
                 {"address": 0x3f, "wiring": "mjkdz", "columns": 20, "rows": 4, "rom": "a02"}),
        "0020": ("backpack,mcp23008,height=1,linear", "hd44780-mcp23008", {"rows": 1, "linear": 1}),
        "lcd@15": ("parallel,wide,height=1", "hd44780", {"data_lines": 8, "rows": 1}),
        "lcd@4": (f"parallel,{PINS},height=4", "hd44780",
                  {"strobe": 4, "select": 12, "d4": 23, "d5": 24, "d6": 25, "d7": 16, "rows": 4}),
    }
    sims = {}
    for name, (line, model, options) in displays.items():
        board.overlay(f"hd44780-{line}")
        sims[name] = board.sim(model, "gpio" if model == "hd44780" else "i2c",
                               *(f"-o{option}" for option in assignments(options)))
    board.boot()
    for number in range(len(displays)):
        lcd = TextDisplay(number, None)
        name, = [name for name in sims if lcd.device.name.endswith(name)]
        lcd.sim = sims.pop(name)
        rows = [f"{number} row {row}: 21ä{'0123456789'[:len(text) - 12]}"
                for row, text in enumerate(lcd.sim.state.rows)]
        assert lcd.show("\n".join(rows)) == rows


@pytest.mark.parametrize("parameters, options, lit", [
    ("light_pin=18", {"start": "half-byte"}, 255),
    ("light_low,rw_pin=16", {"read": 16}, 0)])
def test_gpios_with_a_backlight(board, parameters, options, lit):
    lcd = board.display(f"hd44780-parallel,{parameters}", "hd44780", "gpio", light=18, **options)
    if "read" in options:
        # Far slower than is legal, so only the busy flag will do.
        lcd.sim.set(oscillator_khz=2)
    assert (lcd.show("one\ntwo"), lcd.sim.state.brightness) == (["one", "two"], lit)
    lcd.light(0)
    lcd.sim.reaches(brightness=255 - lit)
    assert lcd.sim.text == ["one", "two"]


def test_new_device(board):
    board.labels["i2c_arm"]["status"] = "okay"
    sim = board.sim("hd44780-pcf8574", "i2c", columns=16, rows=4)
    board.boot()
    adapter, = Path("/sys/bus/i2c/devices").glob("i2c-*")
    store(adapter / "new_device", "hd44780-16x4 0x27")
    rows = [letter * 16 for letter in "abcd"]
    assert TextDisplay(0, sim).show("\n".join(rows)) == rows
    store(adapter / "delete_device", "0x27")
    eventually(lambda: Path("/dev/lcd0").exists(), False)


def test_the_buss_clock_decides_the_cost(board):
    lcd = board.display("hd44780-backpack,speed=100000", "hd44780-pcf8574", "i2c")
    first, *others = data.text_frames("clock")[:11]
    lcd.write("\n".join(first))
    lcd.sim.ask("mark")
    for rows in others:
        lcd.write("\f" + "\n".join(rows))
    assert lcd.sim.state.rows == others[-1] and lcd.sim.state.bytes_in / len(others) <= 12.8
