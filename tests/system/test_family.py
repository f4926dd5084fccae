# SPDX-License-Identifier: GPL-2.0
"""The models that are known only from tables, and legacy firmware."""

from pathlib import Path

import pytest

from support.lcdctl import lcdctl

LEGACY = 0x21


def test_the_largest_module(board, bus):
    lcd = board.orbital("lk404-55", bus)
    rows = [letter * 40 for letter in "abcd"]
    assert (lcd["model"], lcd.show("\n".join(rows))) == ("LK404-55", rows)
    with lcd.keypad() as keypad:
        for key, code in (1, "A"), (30, 0x290 + 29), (33, 0x2c0 + 2), (55, 0x2c0 + 24):
            lcd.sim.ask(f"press {key}")
            keypad.expect([code])


def test_a_vfd_has_four_levels(board):
    lcd = board.orbital("vk202-25")
    for level, shown in (255, 255), (130, 191), (100, 127), (1, 63), (0, 0):
        lcd.light(level)
        assert lcd.sim.state.brightness == shown
    lcd["saved/brightness"] = 100
    assert lcd.sim.state.saved["brightness"] == 127
    assert not (lcd.sysfs / "saved/contrast").exists()


def test_legacy_firmware(board, bus):
    lcd = board.orbital("lcd2041", bus, firmware=LEGACY, legacy_i2c=1)
    lcd.write("old")
    with lcd.gpo(0) as line:
        line.set(1)
    state = lcd.sim.state
    assert (state.gpo, state.eeprom_writes, lcd.sim.text) == ([1], 0, ["old", "", "", ""])
    assert "firmware lacks it" in lcdctl("save", "customer", "mine", status=1)
    assert not list(Path("/sys/bus/nvmem/devices").iterdir())


def test_legacy_key_codes(board):
    lcd = board.orbital(type=0x34, panel="lcd", firmware=LEGACY)
    with lcd.keypad() as keypad:
        for key in "ABEL":
            lcd.sim.ask(f"press {key}")
            keypad.expect(key)


@pytest.mark.parametrize("firmware, parameters, model", [
    (0x57, "", "OLED0821"), (LEGACY, "", "LCD2021"), (0x57, "width=20", "LCD2021")])
def test_an_ambiguous_type(board, firmware, parameters, model):
    lcd = board.orbital("lcd2041", parameters=parameters, type=3, rows=2, firmware=firmware)
    assert lcd["model"] == model


@pytest.mark.parametrize("options, message", [
    ({"type": 0x2a}, "GLK19264-7T-1U is a graphic module"),
    ({"type": 0x10, "firmware": LEGACY}, "GLC12232 is a graphic module"),
    ({"type": 0x4f}, "does not tell the size")])
def test_refusals(board, log, options, message):
    board.overlay("mtxorb-uart")
    sim = board.sim("lcd2041", "uart0", **options)
    board.boot()
    log.expect(message)
    log.allow("failed with error")
    assert (Path("/dev/lcd0").exists(), sim.state.eeprom_writes) == (False, 0)
