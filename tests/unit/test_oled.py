# SPDX-License-Identifier: GPL-2.0
"""A graphic display is one display, whose windows hold dots."""

import errno
import random

import pytest
from PIL import Image, ImageChops

from support.errors import fails_with
from support.framebuffer import encode, glass, noise
from support.window import (BARE, CHILD_FOCUS, DARK, DIALOG, FOCUS, KEYS, LIT, NOT_YOURS, REPLACED,
                            WOKE, YOURS, HostedFile, dots)

OFF = 4


@pytest.fixture
def panel(board):
    panel = board.panel("ssd1306-128x64")
    panel.draw(encode(noise(1, panel.size), 1))
    return panel


def pasted(picture, part, corner):
    picture = picture.copy()
    picture.paste(part, corner)
    return picture


def test_it_has_one_brightness(panel):
    assert panel.backlight("lcd0") == panel.backlight("oled0") == (128, 0)
    for name, other, level in ("lcd0", "oled0", 255), ("oled0", "lcd0", 40):
        panel.backlight(name, level)
        panel.sync()
        assert (panel.state.brightness, panel.backlight(other)) == (level, (level, 0))


WAYS = ["escape", "lcd0", "oled0"]


@pytest.mark.parametrize("on", WAYS)
@pytest.mark.parametrize("off", WAYS)
def test_it_has_one_switch(panel, off, on):
    for way, escape, power in (off, "\x1b[Ld", OFF), (on, "\x1b[LD", 0):
        if way == "escape":
            panel.write(escape)
        else:
            panel.backlight(way, power=power)
        panel.write("Text")
        assert panel.state.lit == (not power)
        assert panel.backlight("lcd0") == panel.backlight("oled0") == (128, power)


@pytest.mark.parametrize("level, power, wanted", [(40, OFF, 40), (0, 0, 128)])
def test_a_lit_window_lights_it_until_its_file_closes(panel, level, power, wanted):
    panel.backlight("oled0", level, power)
    with HostedFile(panel, 2).window(flags=LIT).write("Alert"):
        assert (panel.state.lit, panel.state.brightness) == (True, wanted)
    panel.wait(100)
    assert (panel.state.lit, panel.backlight("oled0")) == (False, (level, power))


def test_it_has_one_idle_time(panel):
    with HostedFile(panel, 2).window(flags=KEYS).write("Menu") as menu:
        panel["idle_seconds"] = 5
        assert panel.ask("tune idle_seconds") == "5"
        pressed_at = panel.wait(5100)
        assert (panel.state.lit, menu.key(pressed_at)) == (False, WOKE)
    # A program that draws the picture keeps it awake, whatever the text does.
    for seed in range(4):
        panel.draw(encode(noise(seed, panel.size), 1))
        panel.wait(3000)
        assert panel.state.lit


def test_it_is_refreshed_once_in_each_period(panel):
    panel.write("Text")
    panel["refresh_seconds"] = 10
    panel.wait(700)
    panel.tune("refresh_seconds", 10)
    for _ in range(30):
        panel.ask("mark")
        panel.wait(10030)
        assert 1024 < panel.state.bytes_in < 1100


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_windows_dots_reach_the_edge_of_the_glass(board, rotation):
    panel = board.panel("ssd1306-128x64", rotation=rotation)
    width, height = panel.size[::-1] if rotation % 180 else panel.size
    beneath, own = noise(1, (width, height)), noise(2, (128, 128))
    panel.draw(encode(beneath, 1))
    with HostedFile(panel, 2).window(column=3, row=2) as window:
        assert window.pixels == (width - 18, height - 16)
        own = own.crop((0, 0, *window.pixels))
        window.write(dots(own))
        assert glass(panel).rotate(rotation, expand=True) == pasted(beneath, own, (18, 16))
    panel.wait(100)
    assert glass(panel).rotate(rotation, expand=True) == beneath


def test_dots_count_from_the_cursor_and_stay_in_their_window(panel):
    dice, expected = random.Random(1), Image.new("1", (60, 24))
    with HostedFile(panel, 2).window(2, 1, 10, 3) as window:
        for seed in range(60):
            column, row, left, top = (dice.randrange(most) for most in (10, 3, 20, 10))
            part = noise(seed, (64, 32)).crop((0, 0, dice.randint(1, 64), dice.randint(1, 32)))
            window.write(f"\x1b[{row + 1};{column + 1}H" + dots(part, left, top))
            expected.paste(part, (6 * column + left, 8 * row + top))
            assert glass(panel) == pasted(noise(1, panel.size), expected, (12, 8))


def test_characters_lie_over_the_dots_and_a_clear_takes_both(panel):
    white = Image.new("1", panel.size, 255)
    with HostedFile(panel, 2).window() as window:
        letter = glass(window.write("L").lcd).crop((0, 0, 6, 8))
        changes = panel.state.changes
        window.write("\f" + dots(white) + " L")
        assert (glass(panel), panel.state.changes) == (pasted(white, letter, (6, 0)), changes + 1)
        for clear in "\f", "\x1b[H\x1b[J", "\x1b[2J":
            window.write(dots(white)).write(clear)
            assert not glass(panel).getbbox()


def test_a_bare_window_adds_its_dots_to_the_picture(panel):
    with HostedFile(panel, 2).window(flags=BARE).write(dots(noise(2, panel.size))):
        assert glass(panel) == ImageChops.logical_or(noise(1, panel.size), noise(2, panel.size))


@pytest.mark.parametrize("string, lit", [
    ("D0;0;8;2;ff", 8), ("D0;0;8;1;ffff", 8), ("D0;0;3;1;FF", 3), ("D0;0;8;2;f-ff", 4),
    ("D0;0;8;ff", 0), ("D;;8;1;ff", 8), ("E0;0;8;1;ff", 0), ("D99999;0;99999;99999;ff", 0)])
def test_odd_strings(panel, string, lit):
    with HostedFile(panel, 2).window().write(f"\x1b_{string}\x1b\\"):
        assert glass(panel).histogram()[255] == lit


def test_the_shared_screen_and_a_character_display_skip_dots(board, panel):
    panel.write(dots(noise(2)))
    assert (glass(panel), HostedFile(panel, 2).pixels) == (noise(1, panel.size), (0, 0))
    panel.ask("close 2")
    lcd = board.orbital()
    with HostedFile(lcd, 2).window().write("A" + dots(noise(2)) + "B") as window:
        assert (lcd.text, window.pixels) == (["AB", ""], (0, 0))


def test_a_rectangle_is_erased_without_moving_the_cursor(board):
    lcd = board.orbital()
    assert lcd.show("abcdef\nghijkl\x1b[1;2;2;3$zm") == ["a  def", "g  jklm"]
    assert lcd.show("\x1b[2;5;99;99$z") == ["a  def", "g  j"]
    assert lcd.show("\x1b[2;2;1;1$z") == ["a  def", "g  j"]
    assert lcd.show("\x1b[$z") == ["", ""]


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_pixels_has_what_the_glass_shows(board, rotation):
    panel = board.panel("sh1106-128x64", rotation=rotation, depth=8)
    panel.draw(random.Random(1).randbytes(128 * 64))
    with HostedFile(panel, 2).window(1, 1, 4, 2).write(dots(noise(3)) + "Hi\x1b[LC"):
        for name, value in ("dither", 1), ("invert", 1), ("shift_seconds", 1), ("idle_seconds", 3):
            panel.tune(name, value)
            for _ in range(4):
                panel.wait(1050)
                shown = glass(panel).rotate(rotation, expand=True)
                assert bytes.fromhex(panel.ask("tune pixels")) == shown.tobytes()
    panel.ask("power off")
    panel.wait(100)
    with fails_with(errno.EIO):
        panel.ask("tune pixels")
    panel.ask("power on")


def test_a_child_lies_in_its_parent_and_shares_its_keys(board):
    lcd = board.orbital()
    with HostedFile(lcd, 2).window(column=8).write("parent") as parent:
        for outside in dict(column=8), dict(width=9):
            with fails_with(errno.EINVAL):
                parent.child(**outside)
        with parent.child(column=2, row=1, flags=DIALOG | KEYS).write("child") as child:
            assert lcd.text == [" " * 8 + "parent", " " * 10 + "child"]
            assert (parent.status.state & (FOCUS | CHILD_FOCUS)) == CHILD_FOCUS
            assert [file.key(lcd.wait(10)) for file in (parent, child)] == [YOURS, YOURS]
            with HostedFile(lcd, 3).window(flags=DIALOG | KEYS).write("stranger"):
                assert parent.key(lcd.wait(10)) == NOT_YOURS
        assert parent.key(lcd.wait(10)) == NOT_YOURS
        orphan = parent.child()
    with orphan.write("orphan"), HostedFile(lcd, 3) as plain, fails_with(errno.EINVAL):
        assert lcd.text[0] == " " * 8 + "orphan"
        plain.child()


def test_a_reset_undoes_only_the_escape_that_switched_it_off(panel):
    panel.write("\x1b[Ld")
    panel.write("\x1bc")
    assert panel.state.lit
    panel.backlight("oled0", power=OFF)
    panel.write("\x1bc")
    assert not panel.state.lit


def test_an_empty_write_shows_a_window_and_spoils_no_escape(panel):
    with HostedFile(panel, 2).window().write("") as window:
        assert not glass(panel).getbbox()
        window.write("\x1b_D0;0;8;1;").write("").write("ff\x1b\\")
        assert glass(panel).getbbox() == (0, 0, 8, 1)


@pytest.mark.parametrize("kind", ["panel", "orbital", "ws0010", "backpack"])
def test_a_dark_window_darkens_the_display_unless_a_lit_one_is_in_view(board, kind):
    lcd = board.panel("ssd1306-128x64") if kind == "panel" else getattr(board, kind)()

    def is_lit():
        lcd.wait(100)
        return bool(lcd.state.lit and lcd.state.brightness)

    with HostedFile(lcd, 2).window(flags=DARK).write("Night"):
        assert not is_lit()
        with HostedFile(lcd, 3).window(height=1, flags=LIT).write("Alert"):
            assert is_lit()
        assert not is_lit()
    assert is_lit()


def test_a_window_is_replaced_when_a_newer_one_with_its_tag_appears(board):
    lcd = board.orbital()
    with (HostedFile(lcd, 2).window().tag("volume").write("50") as old,
          HostedFile(lcd, 3).window().tag("other").write("x") as other):
        with HostedFile(lcd, 4).window().tag("volume") as new:
            assert not old.status.state & REPLACED
            new.write("55")
            assert not new.status.state & REPLACED
        assert [file.status.state & REPLACED for file in (old, other)] == [REPLACED, 0]


def test_switching_on_ends_idling(board):
    panel = board.panel("ssd1306-128x64")
    panel.write("Awake")
    panel["idle_seconds"] = 1
    panel.wait(1100)
    assert not panel.state.lit
    panel.write("\x1b[LD")
    assert panel.state.lit
