# SPDX-License-Identifier: GPL-2.0
"""The files in sysfs, as their ABI pages describe them."""

import errno

import pytest
from PIL import Image, ImageChops

from support.errors import fails_with
from support.framebuffer import encode, glass, noise

LEGACY = 0x21
SWITCH = "0", ["1", "0"], ["2", "10", "-1", "yes", ""]
# Each has its default, then good values, then bad ones.
SETTINGS = {
    "charset": ("ascii", ["japanese", "a02", "ascii"], ["greek", "0", ""]),
    "encoding": ("utf-8", ["latin1", "raw", "utf-8"], ["utf-16", ""]),
    "wrap": SWITCH,
    "scroll": SWITCH,
    "contrast": ("128", ["0", "10", "255"], ["256", "-1", "0x10"]),
    "refresh_seconds": ("10", ["86400", "0"], ["86401", "-1", "1s"]),
    "idle_seconds": ("0", ["86400", "0"], ["86401", "-1", "1s"]),
    "data_lock": ("0x00", ["0xd8", "0x00"], ["0x20", "256", "all"]),
}
ROWS = "00" * 8
BAD_SAVES = {
    "startup_glyph": [f"8 {ROWS}", f"0-{ROWS}", f"0 {ROWS}0", f"0 {ROWS[1:]}", f"0 x{ROWS[1:]}"],
    "bank_glyph": [f"5 0 {ROWS}", f"0 8 {ROWS}", f"0 {ROWS}", "0 0 00"],
    "brightness": ["256", "", "0x10"],
    "debounce": ["256", "-1"],
    "gpo": ["0 1", "8 1", "1 2", "1", "1 on"],
    "key_codes": [bytes(codes).hex() for codes in (
        range(1, 24), range(1, 26), range(24), range(105, 129), [*range(1, 24), 1], range(1, 112))],
    "remembered": [b"\xfe", b"ab", b"\xfe\x58", b"\xfe\x44\xfe\x44", b"\xfe\xca\xf5\xa0\x00"],
    "baud": ["976", "153801", "fast", "140000"],
    "i2c_address": ["0x07", "0x78", "0x128"],
    "lock": ["0x20", "0x100", "all"],
    "customer_data": ["00" * 15, "00" * 17, "zz" * 16],
}


def has(lcd, name):
    """No attribute takes this value, so nothing changes."""
    with pytest.raises(OSError) as refusal:
        lcd[name] = "?"
    return refusal.value.errno != errno.ENOENT


def test_a_setting_reads_back_and_a_bad_value_changes_nothing(board):
    lcd = board.module("lcd0821").bind("uart")
    for name, (default, good, bad) in SETTINGS.items():
        assert lcd[name] == default, name
        for value in good:
            lcd[name] = f"{value}\n"
            for wrong in bad:
                with fails_with(errno.EINVAL):
                    lcd[name] = wrong
            assert lcd[name] == value, name


def test_a_new_contrast_and_a_new_charset_reach_the_glass_unasked(board):
    lcd = board.orbital("lcd0821", rom="european")
    assert lcd.show("é") != ["é", ""]
    lcd["contrast"] = 77
    lcd.wait(100)
    assert lcd.state.contrast == 77
    lcd["charset"] = "european"
    lcd.wait(100)
    assert lcd.text == ["é", ""]


def test_a_ws0010_on_four_bits_refuses_the_charsets_that_it_cannot_show(board):
    lcd = board.ws0010()
    lcd["charset"] = "russian"
    for charset in "european", "western-1", "a02":
        with fails_with(errno.EINVAL):
            lcd["charset"] = charset
    assert (lcd["charset"], lcd.show("ЖЯ")) == ("russian", ["ЖЯ", ""])


@pytest.mark.parametrize("model, bus, options, present", [
    ("ok162-12", "uart", {}, "header_mode data_lock saved/baud saved/debounce"),
    ("lcd0821", "i2c", {}, "contrast data_lock saved/contrast"),
    ("lcd2041", "uart", {"firmware": LEGACY}, "contrast saved/contrast")])
def test_a_file_exists_only_where_the_module_has_the_feature(board, model, bus, options, present):
    lcd = board.orbital(model, bus, **options)
    names = "contrast header_mode data_lock saved/baud saved/contrast saved/debounce saved/colour"
    assert [name for name in names.split() if has(lcd, name)] == present.split()


def test_a_bad_value_is_not_saved(lcd):
    writes = lcd.state.eeprom_writes
    for name, values in BAD_SAVES.items():
        for value in values:
            with fails_with(errno.EINVAL):
                lcd[f"saved/{name}"] = value
    assert lcd.state.eeprom_writes == writes


def test_the_ends_of_each_range_are_saved(lcd):
    for address in 0x08, 0x77:
        lcd["saved/i2c_address"] = hex(address)
        assert lcd.state.saved["address"] == address
    lcd["saved/gpo"] = "7 1"
    lcd["saved/startup_glyph"] = "7 ff20e1" + "00" * 5
    saved = lcd.state.saved
    assert (saved["gpo"][:7], saved["glyphs"][56:59]) == ([0] * 6 + [1], [0x1f, 0, 1])


def test_saving_what_is_there_already_costs_no_write(lcd):
    lcd["saved/customer_data"] = "5a" * 16
    writes = lcd.state.eeprom_writes
    for name, value in ("baud", "19200"), ("customer_data", "5a" * 16):
        assert lcd[f"saved/{name}"] == value
        lcd[f"saved/{name}"] = value
    assert lcd.state.eeprom_writes == writes


def test_a_tubes_brightness_is_saved_in_four_steps(board):
    lcd = board.orbital("vk202-25")
    lcd["saved/brightness"] = 100
    assert lcd.state.saved["brightness"] == 127


def test_what_needs_an_answer_is_refused_without_one(board):
    lcd = board.orbital(parameters="model=ok162-12", no_tx=1)
    assert (lcd["firmware"], lcd["online"]) == ("unknown", "1")
    for name, value in ("baud", 9600), ("customer_data", "00" * 16):
        with fails_with(errno.ENODATA):
            lcd[f"saved/{name}"] = value
    with fails_with(errno.ENODATA):
        lcd["saved/customer_data"]
    assert (lcd.state.saved["baud"], lcd.show("still")) == (19200, ["still", ""])


def test_a_lock_that_was_not_declared_is_found_out(board, bus):
    lcd = board.module()
    lcd.ask("inject fecbf5a018")
    lcd.wait(300)
    lcd.bind(bus).settle()
    place = ("baud", 9600) if bus == "uart" else ("i2c_address", 0x2e)
    for name, value in place, ("customer_data", "5a" * 16):
        with fails_with(errno.EACCES):
            lcd[f"saved/{name}"] = value
    assert lcd.show("found") == ["found", ""]


def test_the_header_is_a_keypad_or_outputs(lcd):
    with fails_with(errno.EINVAL):
        lcd["header_mode"] = "both"
    assert (lcd["header_mode"], lcd.state.header) == ("keypad", "keypad")
    lcd["header_mode"] = "gpo"
    lcd.ask("gpo 6 1")
    lcd["header_mode"] = "gpo"
    assert (lcd["header_mode"], lcd.state.gpo[6], lcd.call("level 6")[0]) == ("gpo", 1, 1)
    for mode in "keypad", "gpo":
        lcd["header_mode"] = mode
        assert (lcd["header_mode"], lcd.state.header) == (mode, mode)
    assert (lcd.state.gpo[6], lcd.call("level 6")[0]) == (0, 0)


def test_command_gives_the_replies_to_the_last_write(board, bus):
    lcd = board.orbital(bus=bus, probes=1)
    read_rom = b"\xfe\xc8\x01\x01\x08\x38\x33"
    for written, replies in [(b"\xfe\x37text\xfe\x36", "1057"), (b"\xfe\x58", ""),
                             (b"\xfe\x37" + read_rom, "10" "232a083100" "2801232a41fe00")]:
        lcd["command"] = written
        assert lcd.call("load command")[1] == replies + "\n"


def test_command_sends_nothing_unless_all_of_it_is_good(lcd):
    lcd.ask("mark")
    for ending, error in [
            (b"\xfe", errno.EINVAL), (b"\xfe\x47\x01", errno.EINVAL),
            (b"\xfe\xc8\x03", errno.EINVAL), (b"\xfe\xc8\x01\x01\x08", errno.EINVAL),
            (b"\xfe\xc8\x01\x01\x09\x00\xcc", errno.EINVAL),
            (b"\xfe\x50\x09", errno.EOPNOTSUPP), (b"\xfe\x93\x01", errno.EPERM)]:
        for text in b"odd", b"even":
            with fails_with(error):
                lcd["command"] = b"\xfe\x58" + text + ending
    assert lcd.state.bytes_in == 0


def test_a_panel_is_inverted_and_dithered_unasked(board):
    panel = board.panel("ssd1306-128x32", "parallel", depth=16)
    panel.draw(encode(noise(1), 16))
    panel.tune("invert", 1)
    panel.wait(100)
    assert glass(panel).tobytes() == ImageChops.invert(noise(1)).tobytes()
    panel.tune("invert", 0)
    a_quarter_grey = b"\x08\x42"
    panel.draw(a_quarter_grey * 128 * 32)
    assert glass(panel) == Image.new("1", panel.size)
    panel.tune("dither", 1)
    panel.wait(100)
    assert glass(panel).histogram()[255] == 128 * 32 // 4
    for name, value in ("invert", 2), ("dither", "on"), ("shift_seconds", 86401):
        with fails_with(errno.EINVAL):
            panel.tune(name, value)


def test_levels_are_unknown_until_they_are_set(board):
    lcd = board.orbital("lcd0821")
    assert lcd["unknown_levels"] == "brightness contrast GPO1"
    lcd.light(100)
    assert lcd["unknown_levels"] == "contrast GPO1"
