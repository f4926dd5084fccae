# SPDX-License-Identifier: GPL-2.0
"""The language of /dev/lcd and what it costs, on the glass."""

import random

import pytest

from support import data

TARGETS = {
    "orbital": [3.4, 19.9, 13.8, 6.1, 13.8], "ws0010": [2.1, 16.9, 9.8, 3.1, 7.0],
    "hd44780": [2.1, 16.9, 9.8, 3.1, 7.0], "backpack": [12.8, 86.2, 51.1, 17.4, 37.1],
}


@pytest.fixture(params=TARGETS)
def kind(request):
    return request.param


@pytest.fixture
def text(board, kind):
    return getattr(board, kind)()


def test_charlcd_vectors(text):
    vectors = data.charlcd_vectors()
    assert len(vectors) > 130
    for written, rows, flags in vectors:
        text.write(data.RESET + written)
        state = text.sim.state
        assert (written, state.rows, state.lit) == (written, rows, flags[0] == "D")
        # A cursor that has left the glass is not shown.
        cursor = "cC"[state.underline] + "bB"[state.blink]
        assert cursor == flags[1:] or cursor == "cb" and (
            b"[LL" in written or b"[LR" in written or b"[Lx40" in written), written


def test_workloads_meet_their_targets(text, kind):
    for name, target in zip(data.WORKLOADS, TARGETS[kind]):
        frames = data.text_frames(name)
        for number, rows in enumerate(frames):
            text.write("\f" + "\n".join(rows))
            assert text.sim.state.rows == rows
            if number == 0:
                text.sim.ask("mark")
        assert text.sim.state.bytes_in / (len(frames) - 1) <= target * 1.05, name


def test_random_bytes_never_become_a_command(board, bus):
    lcd = board.orbital("lcd0821", bus)
    lcd.write("\x1b[LC\x1b[LB\x1b[L-\x1b[LG0;\0")
    lcd.write("\x1b[Lc\x1b[Lb\x1b[L+")
    before, dice = lcd.sim.state, random.Random(1)
    lcd["wrap"] = 1
    for encoding in "utf-8", "latin1", "raw":
        lcd["encoding"] = encoding
        for _ in range(40):
            noise = [dice.choice([0xfe, 0xfe, dice.randrange(256)]) for _ in range(20)]
            lcd.write(bytes(noise) + "þ".encode())
        lcd.write(bytes(range(256)))
    after = lcd.sim.state
    assert set(after.opcodes) - set(before.opcodes) <= {0x47, 0x48, 0x4c}
    assert (after.saved, after.eeprom_writes) == (before.saved, before.eeprom_writes)
    assert lcd.show("\fin step") == ["in step", ""]


def test_encodings(board):
    lcd = board.orbital("lcd0821", parameters="charset=european")
    assert lcd.show("21°C é") == ["21°C é", ""]
    lcd["encoding"] = "latin1"
    assert lcd.show(b"\f21\xb0C \xe9") == ["21°C é", ""]
    lcd["encoding"] = "raw"
    assert lcd.show(b"\f\xc3\x82") == ["◸é", ""]
    assert lcd["contents"] == "◸é      \n        "


@pytest.mark.parametrize("rom", ["japanese", "european", "western-1", "russian", "a02"])
def test_every_character_of_the_rom_is_used(board, rom):
    lcd = board.orbital("lk404-55", parameters=f"width=40,height=4,charset={rom}", rom=rom,
                        type=0xee, keys=0)
    lcd["wrap"] = 1
    for codes in bytes(range(0x20, 0x80)), bytes(range(0x80, 0xfe)):
        lcd["encoding"] = "raw"
        characters = "".join(lcd.show(b"\f" + codes)).replace("\ufffd", "")
        assert len(characters) > 60
        lcd["encoding"] = "utf-8"
        assert "".join(lcd.show("\f" + characters)) == characters


def test_only_the_first_sixteen_codes_are_glyphs(board):
    lcd = board.hd44780("charset=a02", rom="a02")
    lcd.write(b"\x0f\x10\x17")
    assert lcd.state.codes[0][:3] == [0x07, 0x10, 0x17]


def test_a_ws0010_that_changes_its_font_only_while_off(board):
    lcd = board.ws0010("charset=russian", font_needs_off=1)
    assert lcd.show("ЖЯ") == ["ЖЯ", ""]
    lcd["charset"] = "japanese"
    assert (lcd.show("\fｱ"), lcd.state.font) == (["ｱ", ""], "japanese")


def test_the_last_write_outlasts_a_short_fault_at_unbinding(board):
    lcd = board.backpack()
    lcd.set(nak=1000)
    lcd.write("last", sync=False)
    lcd.later(30, "set nak=0")
    lcd.unbind()
    assert lcd.text == ["last", ""]
