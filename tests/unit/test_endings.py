# SPDX-License-Identifier: GPL-2.0
"""What a module is left with when its driver goes, or the system halts."""

import errno

import pytest

from support.errors import fails_with

MINUTE = 60000


@pytest.mark.parametrize("ending", ["unbind", "halt"])
def test_outputs_that_we_switched_on_go_off(board, bus, ending):
    lcd = board.orbital("lk204-25", bus)
    lcd["saved/gpo"] = "3 1"
    lcd.ask("power cycle")
    lcd.wait(3000)
    lcd.ask("gpo 0 1")
    assert lcd.state.gpo == [1, 0, 1, 0, 0, 0]
    lcd.ask(ending)
    assert lcd.state.gpo == [0, 0, 1, 0, 0, 0]


def test_no_output_comes_on_after_a_halt(board):
    lcd = board.orbital("lcd0821")
    lcd.ask("halt")
    with fails_with(errno.ESHUTDOWN):
        lcd.ask("gpo 0 1")
    assert lcd.state.gpo == [0]


@pytest.mark.parametrize("model, later", [("ok162-12", ""), ("vk202-25", ""), ("lcd0821", "Bye")])
def test_after_a_halt_only_an_lcd_keeps_its_text(board, bus, model, later):
    lcd = board.orbital(model, bus)
    lcd.write("Bye", sync=False)
    writes = lcd.state.eeprom_writes
    lcd.ask("halt")
    assert lcd.text == ["Bye", ""]
    lcd.wait(2 * MINUTE)
    assert (lcd.text, lcd.state.eeprom_writes) == ([later, ""], writes)


def test_a_halt_does_not_light_an_oled_that_is_off(lcd):
    lcd.light(0)
    lcd.ask("halt")
    assert not lcd.state.lit


def test_an_oled_without_a_timer_goes_dark_at_once(board):
    for lcd, later in (board.ws0010(), ""), (board.hd44780(), "Bye"):
        lcd.write("Bye")
        lcd.ask("halt")
        assert lcd.text == [later, ""]


def test_unbinding_leaves_an_oled_lit(lcd):
    lcd.write("Stays")
    lcd.unbind()
    lcd.wait(2 * MINUTE)
    assert lcd.text == ["Stays", ""]
