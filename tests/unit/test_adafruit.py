# SPDX-License-Identifier: GPL-2.0
"""Adafruit's backpack: named, and taken for a Matrix Orbital module that cannot answer."""

import errno

import pytest

from support.errors import fails_with

MINUTE = 60000


@pytest.fixture
def lcd(board):
    return board.orbital("adafruit", parameters="model=adafruit,speed=9600")


@pytest.fixture
def unnamed(board):
    lcd = board.orbital("adafruit", parameters="width=16,height=2,speed=9600")
    yield lcd
    # It is asked what it is, in vain.
    lcd.ask("forgive")


def test_text_glyphs_and_outputs(lcd):
    rows = ["0123456789abcdeŁ", "ABCDEFGHIJKLMNOP"]
    first, second = lcd.show("\n".join(rows))
    assert (first[:15], second) == (rows[0][:15], rows[1])
    assert lcd.state.glyphs[0][15] == "08080a0c18080f00"
    for line in 0, 3:
        lcd.ask(f"gpo {line} 1")
    assert (lcd["model"], lcd["online"], lcd.state.gpo) == ("Adafruit", "1", [1, 0, 0, 1])


def test_a_larger_glass(board):
    lcd = board.orbital("adafruit", parameters="model=adafruit,speed=9600,width=20,height=4",
                        columns=20, rows=4)
    assert lcd.show("a\nb\nc\n" + "d" * 20) == ["a", "b", "c", "d" * 20]


@pytest.mark.parametrize("which", ["lcd", "unnamed"])
def test_each_cursor_by_itself(request, which):
    lcd = request.getfixturevalue(which)
    lcd["refresh_seconds"] = 1
    for escape, cursors in ("C", (1, 0)), ("B", (1, 1)), ("c", (0, 1)), ("b", (0, 0)):
        lcd.write(f"\x1b[L{escape}")
        for _ in range(2):
            assert (lcd.state.underline, lcd.state.blink) == cursors
            lcd.wait(1500)


@pytest.mark.parametrize("which", ["lcd", "unnamed"])
def test_an_hour_of_use_costs_one_write_and_shows_no_junk(request, which):
    lcd = request.getfixturevalue(which)
    lcd["refresh_seconds"] = 10
    lcd.wait(MINUTE)
    assert lcd.text == ["", ""]
    for minute in range(60):
        lcd.write(f"\f{minute}\x1b[L{'+-'[minute % 2]}")
        if minute % 10 == 0:
            lcd.ask("power cycle")
        lcd.wait(MINUTE)
        assert lcd.text == [str(minute), ""]
    assert lcd.state.eeprom_writes == 1


def test_a_true_module_known_only_by_its_size_still_heals(board):
    lcd = board.orbital("lcd2041", parameters="width=20,height=4", no_tx=1)
    lcd.write("a\nb\nc\nd")
    lcd.ask("power cycle")
    lcd["refresh_seconds"] = 1
    lcd.wait(1500)
    assert lcd.text == ["a", "b", "c", "d"]


def test_levels(lcd):
    lcd.light(40)
    lcd["contrast"] = 150
    lcd.sync()
    assert (lcd.state.brightness, lcd.state.contrast, lcd.state.eeprom_writes) == (40, 150, 1 + 2)
    for level in 0, 40:
        lcd.light(level)
        assert (lcd.state.brightness, lcd.state.eeprom_writes) == (level, 1 + 2)


def test_a_fade_is_saved_at_its_ends_only(lcd):
    for level in range(200, 9, -1):
        lcd.light(level)
        lcd.wait(20)
    lcd.wait(1500)
    assert (lcd.state.brightness, lcd.state.eeprom_writes) == (10, 1 + 2)


def test_endless_changes_are_rationed_and_the_last_arrives(lcd):
    for step in range(1200):
        lcd.light(1 + step % 200)
        lcd.wait(MINUTE // 10)
    assert lcd.state.eeprom_writes <= 1 + 50 + 4
    lcd.wait(31 * MINUTE)
    assert lcd.state.brightness == 200


def test_saved_settings(lcd):
    lcd.write("\x1b[L-")
    for name, value in [("colour", "ff8000"), ("size", "20x4"), ("contrast", 99), ("gpo", "4 1"),
                        ("bank_glyph", "1 2 " + "0a" * 8)]:
        lcd[f"saved/{name}"] = value
    lcd.sync()
    assert lcd.state.brightness == 0
    lcd.ask("power cycle")
    state = lcd.state
    assert (state.colour, state.size, state.contrast, state.gpo) == \
        ([255, 128, 0], [20, 4], 99, [0, 0, 0, 1])


def test_what_would_harm_it_is_refused(lcd):
    for name, value in ("size", "21x4"), ("size", "16x0"), ("size", "16x2x"), ("colour", "red"):
        with fails_with(errno.EINVAL):
            lcd[f"saved/{name}"] = value
    for name in "startup_screen", "baud", "lock", "remembered", "i2c_address":
        with fails_with(errno.ENOENT):
            lcd[f"saved/{name}"] = 1
    for command in b"\xfe\x52", b"\xfe\x99\x10", b"\xfe\xd0\1\2\3":
        with fails_with(errno.EPERM):
            lcd["command"] = command
    assert lcd.state.eeprom_writes == 1


def test_a_width_that_it_cannot_have(board):
    module = board.module("adafruit")
    with fails_with(errno.EINVAL):
        module.bind("uart", "model=adafruit,width=40")
    assert "at most 20 columns" in module.log


def test_a_refresh_does_not_undo_a_saved_level(lcd):
    lcd["refresh_seconds"] = 1
    lcd.light(40)
    lcd["saved/brightness"] = 200
    lcd.wait(3000)
    assert lcd.state.brightness == 200
    lcd.light(41)
    assert lcd.state.brightness == 41


def test_a_backpack_that_was_given_only_a_size_is_spared_too(unnamed):
    lcd = unnamed
    before = lcd.state.eeprom_writes
    for level in range(1, 200):
        lcd.light(level)
    assert lcd["late_levels"] == "brightness"
    lcd.wait(1500)
    assert (lcd.state.brightness, lcd["late_levels"]) == (199, "")
    assert lcd.state.eeprom_writes - before == 2
