# SPDX-License-Identifier: GPL-2.0
"""What a driver makes of its properties and of the module's answer, and why it refuses."""

import errno

import pytest

from support.errors import fails_with

LEGACY = 0x21


def assert_refused(module, bus, parameters, error, message):
    with module.branch():
        with fails_with(error):
            module.bind(bus, parameters)
        assert message in module.log, parameters


def test_a_bad_property_is_named(board):
    module = board.module()
    for parameters, message in [
            ("width=0", "display-width-chars must be 1 to 40"),
            ("width=41", "display-width-chars must be 1 to 40"),
            ("height=5", "display-height-chars must be 1 to 4"),
            ("charset=greek", 'auxlcd,charset is "greek"'),
            ("header=both", 'header-mode is "both"'),
            ("lock=0x20", "data-lock must be a sum"),
            ("speed=976", "current-speed must be 977 to 153800"),
            ("speed=153801", "current-speed must be 977 to 153800"),
            ("key_codes=4142", "key-codes must be 24 different bytes"),
            ("key_codes=" + "41" * 24, "key-codes must be 24 different bytes")]:
        assert_refused(module, "uart", parameters, errno.EINVAL, message)
    assert_refused(module, "i2c", "poll=0", errno.EINVAL, "poll-interval must be")
    assert_refused(module, "uart", "model=lk999", errno.ENOENT, 'no model is called "lk999"')


def test_a_bad_property_of_a_panel_is_named(board):
    panel = board.module("ssd1306-128x64")
    for parameters, message in [
            ("rotation=45", "rotation must be 0, 90, 180 or 270"),
            ("offset=1", "col-offset must be at most 0 on the ssd1306-128x64")]:
        assert_refused(panel, "panel i2c", f"panel=ssd1306-128x64,{parameters}", errno.EINVAL,
                       message)


def test_silence_is_explained_for_each_bus(board):
    module = board.module()
    module.ask("power off")
    assert_refused(module, "uart", "", errno.ENODEV, "no reply at 19200 baud: check the power")
    assert_refused(module, "i2c", "width=16", errno.ENODEV, "the pull-ups and the address")


@pytest.mark.parametrize("options, error, message", [
    ({"type": 0x2a}, errno.EOPNOTSUPP, "GLK19264-7T-1U is a graphic module"),
    ({"type": 0x4f}, errno.EINVAL, "type 0x4f does not tell the size")])
def test_a_module_that_cannot_be_driven(board, options, error, message):
    assert_refused(board.module("lcd2041", **options), "uart", "", error, message)


def test_the_module_knows_best_what_it_is(board):
    lcd = board.orbital("lcd2041", parameters="model=lcd0821,onewire")
    assert (lcd["model"], lcd["columns"], lcd["rows"]) == ("LCD2041", "20", "4")
    assert "configured as LCD0821, but answers as LCD2041" in lcd.log
    assert "this LCD2041 has no 1-Wire bridge" in lcd.log


def test_another_module_in_its_place_is_reported(lcd):
    lcd.set(type=0x09)
    lcd.ask("power cycle")
    lcd["refresh_seconds"] = 1
    lcd.wait(5000)
    assert "driven as OK162-12, but now answers as type 0x09" in lcd.log


def test_an_old_board_takes_no_number_for_its_one_output(board):
    lcd = board.orbital("lcd2041", firmware=LEGACY)
    lcd.write("old")
    lcd.ask("gpo 0 1")
    assert (lcd.state.gpo, lcd.text[0]) == ([1], "old")
    lcd["command"] = b"\xfe\x56"
    assert (lcd.state.gpo, lcd.call("level 0")[0]) == ([0], 0)


@pytest.mark.parametrize("parameters, codes", [("letters", [30, 21, 0x290, 0x290 + 29]),
                                               ("", [0x290, 0x290 + 24, 0x290 + 25, 0x2c0 + 24])])
def test_the_codes_of_55_keys(board, parameters, codes):
    lcd = board.orbital("lk404-55", parameters=parameters)
    lcd.ask("listen")
    for key in 1, 25, 26, 55:
        lcd.ask(f"press {key}")
        lcd.wait(100)
    assert [(event.code, event.scan) for event in lcd.keys() if event.value] == list(
        zip(codes, [0x00, 0x22, 0x23, 0x4a]))


def test_noise_on_the_line_is_not_taken_for_an_answer(board):
    module = board.module(baud=115200)
    module.ask("emit " + "4142" * 350)
    lcd = module.bind("uart", "speed=115200").settle()
    assert (lcd["model"], lcd["firmware"], lcd.text) == ("OK162-12", "5.7", ["Matrix", "Orbital"])


def test_a_panel_is_announced_by_its_name(board):
    assert "oled0: fb0" in board.panel("ssd1306-128x32").log
