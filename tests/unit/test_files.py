# SPDX-License-Identifier: GPL-2.0
"""A file that stays open, long writes, and the attributes that mirror the glass."""

import errno
import termios

import pytest

from support.errors import fails_with
from support.window import HostedFile


@pytest.mark.parametrize("windowed", [False, True])
def test_a_last_byte_shows_within_200_ms(lcd, windowed):
    file = HostedFile(lcd, 2)
    if windowed:
        file.window()
    file.write(b"K\xefln \xe1", sync=False)
    lcd.wait(200)
    assert lcd.text == ["Köln ä", ""]


def test_an_empty_write_does_not_hide_a_last_byte(lcd):
    HostedFile(lcd, 2).write(b"K\xefln \xe1", sync=False).write(b"", sync=False)
    lcd.wait(200)
    assert lcd.text == ["Köln ä", ""]


def test_a_character_in_prompt_writes_comes_out_whole(lcd):
    file = HostedFile(lcd, 2)
    for byte in "ä→ö".encode():
        file.write(bytes([byte]))
        lcd.wait(100)
    lcd.wait(200)
    assert lcd.text == ["ä→ö", ""]


def test_a_long_write_is_not_split_inside_a_character_or_an_escape(lcd):
    for end in "→", "\x1b[1m→":
        assert lcd.show("\f" + "\r" * (65536 - 2) + end) == ["→", ""]


def test_shown_and_glyphs_are_what_the_glass_has(lcd):
    lcd.write("\x1b[LG01f;\0ĄĆĘŁŃÓŚŹŻąć\nä")
    state, glyphs = lcd.state, lcd["glyphs"].splitlines()
    shown = [[glyphs[ord(cell)] if cell < "\b" else cell for cell in row]
             for row in lcd["shown"].split("\n")]
    assert shown == [[dots or letter for letter, dots in zip(*row)]
                     for row in zip(state.rows, state.glyphs)]
    assert len(glyphs) == 8
    assert len({cell for cell in shown[0] if len(cell) > 1}) == 8


def test_an_unknown_ioctl_is_refused(lcd):
    with fails_with(errno.ENOTTY):
        HostedFile(lcd, 2).ioctl(termios.TCGETS, bytes(64))


def test_contents_has_each_character_as_it_was_written(lcd):
    # The first follows the combining marks. The others are where UTF-8 changes its length.
    text = "a\u0370\u07ff\u0800\uffff\U00010000z"
    lcd.write(text)
    assert lcd["contents"].rstrip() == text
