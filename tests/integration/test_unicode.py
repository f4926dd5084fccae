# SPDX-License-Identifier: GPL-2.0
"""The driver against the whole of Unicode's data, and what is derived from either."""

import unicodedata
from pathlib import Path

import pytest
from PIL import Image

from support.commands import output_of
from support.fake_kernel import Desk
from support.paths import TOP

DATABASE = Path("/usr/share/unicode")
COLUMNS, ROWS = 40, 4


def records(name):
    for line in (DATABASE / name).read_text().splitlines():
        if fields := line.partition("#")[0].strip():
            yield [field.strip() for field in fields.split(";")]


def having(name, test):
    spans = (span.split("..") for span, value in records(name) if test(value))
    return {chr(code) for span in spans for code in range(int(span[0], 16), int(span[-1], 16) + 1)}


KNOWN = having("DerivedAge.txt", lambda age: float(age) <= 15.0)
LETTERS = sorted(KNOWN & having("Scripts.txt", {"Latin", "Greek", "Cyrillic"}.__contains__) &
                 having("extracted/DerivedGeneralCategory.txt", lambda kind: kind[0] == "L"))


@pytest.fixture
def wide():
    desk = Desk()
    yield lambda rom: desk.orbital("lk404-55", parameters=f"width=40,height=4,charset={rom}",
                                   rom="japanese" if rom == "ascii" else rom, type=0xee, keys=0)
    assert desk.close() == []


def groups(items, size):
    return (items[start:start + size] for start in range(0, len(items), size))


def glass(lcd, text):
    lcd.write("\f" + text)
    state = lcd.state
    return [[glyph or code for code, glyph in zip(*row)] for row in zip(state.rows, state.glyphs)]


def test_the_tables_are_what_the_script_derives():
    tables = (TOP / "kernel/auxlcd/characters/unicode-tables.h").read_text()
    assert output_of("kernel/scripts/unicode-tables") == tables


def test_the_manuals_picture_is_what_the_driver_draws(tmp_path):
    def dots(path):
        picture = Image.open(path).convert("L")
        return picture.size, picture.point(lambda shade: shade < 64).tobytes()

    output_of("Documentation/scripts/character-sheet", "--no-labels", tmp_path / "now.png")
    assert dots(tmp_path / "now.png") == dots(TOP / "Documentation/images/characters.png")


@pytest.mark.parametrize("slots", [8, 0])
@pytest.mark.parametrize("rom", ["ascii", "japanese", "european", "western-1", "russian", "a02"])
def test_no_letter_is_ever_a_question_mark(wide, rom, slots):
    lcd = wide(rom)
    lcd["wrap"] = 1
    lcd.write("".join(f"\x1b[LG{slot}1f;" for slot in range(slots, 8)))
    assert len(LETTERS) > 2000
    # The spare cells are for ligatures.
    for letters in groups(LETTERS, 128):
        shown = "".join(lcd.show("\f" + "".join(letters)))
        assert "?" not in shown and " " not in shown and len(shown) >= len(letters), letters


@pytest.mark.parametrize("rom", ["japanese", "european"])
def test_composed_and_decomposed_give_the_same_glass(wide, rom):
    lcd = wide(rom)
    composed = [character for character in sorted(KNOWN)
                if unicodedata.normalize("NFD", character) != character and
                not unicodedata.name(character).startswith(("CJK", "HANGUL"))] + [*"가한힣"]
    assert len(composed) > 1000
    for some in groups(composed, 8):
        text = " ".join(some)
        assert (text, glass(lcd, text)) == (text, glass(lcd, unicodedata.normalize("NFD", text)))


def test_each_emoji_takes_one_cell(wide):
    lcd = wide("japanese")
    emoji = ["".join(chr(int(code, 16)) for code in codes.split())
             for codes, _ in records("emoji/emoji-test.txt")]
    # These two are spelt out.
    emoji = [one for one in emoji if one[0] not in "‼⁉"]
    assert len(emoji) > 4000
    for some in groups(emoji, COLUMNS // 2):
        lcd.write("\f" + ",".join(some) + ",", sync=False)
        assert lcd["contents"][1:2 * len(some):2] == "," * len(some), some


def test_every_character_comes_to_some_code(wide):
    lcd = wide("ascii")
    lcd["wrap"] = 1
    characters = [character for character in sorted(KNOWN) if "\xa0" <= character < "\U00020000"
                  and not "\u3400" <= character < "\ua000" and not "\uac00" < character < "\uf900"]
    for some in groups(characters, COLUMNS * ROWS):
        assert all(code < "\x7f" for code in "".join(lcd.show("\f" + "".join(some)))), some
