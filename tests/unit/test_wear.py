# SPDX-License-Identifier: GPL-2.0
"""Outside a save, the EEPROM is written only to get Remember off."""

from contextlib import suppress

import pytest

LEGACY = 0x21
MOST_WRITES = 4


def use(lcd, seconds):
    """Every kind of command that Remember would save."""
    for number in range(seconds):
        lcd.write(f"\f\x1b[LG0{number % 31:02x};\0\x1b[L{'Cc'[number % 2]}{number}", sync=False)
        lcd.ask(f"light 0 {1 + number}")
        lcd.wait(1000)


def assert_unworn(lcd):
    use(lcd, 12)
    first = lcd.state
    assert (first.remember, first.saved["remember"], lcd["online"]) == (0, 0, "1")
    assert first.eeprom_writes <= MOST_WRITES
    lcd.ask("power cycle")
    use(lcd, 12)
    assert (lcd.state.eeprom_writes, lcd.text[0]) == (first.eeprom_writes, "\00011")


@pytest.mark.parametrize("parameters", ["", "model=ok162-12"])
def test_a_module_that_is_still_starting(board, bus, parameters):
    lcd = board.module(remember=1)
    for boot_ms in range(0, 1300, 100):
        with lcd.branch():
            lcd.set(boot_ms=boot_ms)
            lcd.ask("power cycle")
            assert_unworn(lcd.bind(bus, parameters))


def test_one_that_is_still_starting_and_cannot_answer(board):
    lcd = board.module(remember=1, no_tx=1, boot_ms=1100).bind("uart", "model=ok162-12")
    assert_unworn(lcd)


@pytest.mark.parametrize("busy", [False, True])
def test_a_module_that_is_powered_later(board, bus, busy):
    lcd = board.module(remember=1, boot_ms=300)
    lcd.ask("power off")
    lcd.bind(bus, "model=ok162-12")
    for delay in range(0, 11000, 730):
        with lcd.branch():
            lcd.later(delay, "power on")
            use(lcd, 12) if busy else lcd.wait(12000)
            assert_unworn(lcd)


@pytest.mark.parametrize("late", [False, True])
def test_a_module_that_answers_on_the_other_bus(board, late):
    lcd = board.module(remember=1)
    lcd.ask("inject fea000")
    lcd.wait(300)
    lcd.ask("power off" if late else "power on")
    lcd.bind("uart", "model=ok162-12" * late)
    lcd.wait(100)
    lcd.ask("power on")
    lcd.wait(11000)
    assert_unworn(lcd)


@pytest.mark.parametrize("model, options", [
    ("lk204-25", {}), ("vk202-25", {}), ("lk204-25", {"type": 0x38, "keys": 24})])
def test_legacy_firmware_that_has_remember(board, model, options):
    assert_unworn(board.module(model, firmware=LEGACY, remember=1, **options).bind("uart"))


def test_a_flapping_link_costs_no_write(board, bus):
    lcd = board.orbital(bus=bus, remember=1)
    lcd["refresh_seconds"] = 1
    for number in range(200):
        lcd.ask("power off")
        lcd.write(f"\f{number}", sync=False)
        lcd.wait(number % 11 * 97)
        lcd.ask("power on")
        lcd.wait(number % 13 * 61)
    lcd.wait(4000)
    assert (lcd.state.eeprom_writes, lcd.text[0]) == (1, "199")
    lcd.ask("forgive")


@pytest.mark.parametrize("fault", ["nak_after", "cut_after"])
def test_a_fault_at_every_byte_of_the_first_contact(board, bus, fault):
    lcd = board.module(remember=1)
    for position in range(60 * (fault != "nak_after" or bus == "i2c") + 1):
        with lcd.branch():
            lcd.set(boot_ms=300, **{fault: position})
            lcd.bind(bus, "model=ok162-12")
            use(lcd, 3)
            lcd.wait(22000)
            state = lcd.state
            assert (state.saved["remember"], state.remember) == (0, 0), position
            assert state.eeprom_writes <= MOST_WRITES, position


def test_a_module_that_falls_silent_at_each_confirmation(board):
    lcd = board.module(remember=1, reply_limit=5).bind("uart", "model=ok162-12")
    for _ in range(2 * MOST_WRITES):
        # The first limit that lets it say what it is leaves nothing for the confirmation.
        writes = lcd.state.eeprom_writes
        for replies in range(30):
            lcd.set(reply_limit=replies)
            with suppress(OSError):
                lcd.sync()
            if lcd.state.eeprom_writes > writes:
                break
    assert lcd.state.eeprom_writes == MOST_WRITES
    assert "cannot confirm that Remember is off" in lcd.log


@pytest.mark.parametrize("start", ["fe98", "fe4e01", "fed5"])
def test_a_module_that_was_left_within_a_command_that_saves(board, start):
    lcd = board.module(remember=1)
    lcd.ask(f"inject {start}")
    lcd.bind("uart").settle()
    assert lcd.state.saved["remember"] == 0
    lcd.ask("forgive")
