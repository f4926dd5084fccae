# SPDX-License-Identifier: GPL-2.0
"""Bars, digits and dialogs as they look, and what long presses, fast knobs and text entry do."""

import time

import pytest
from PIL import ImageChops

from support import showcase
from support.lcdctl import ForeignKeys, at_a_persons_pace, lcdctl, result, running
from support.pictures import frames

ENTER = ForeignKeys.CODES["enter"]


@pytest.fixture
def keys(tmp_path):
    with ForeignKeys(tmp_path / "keys") as keys:
        yield keys


def row_of(picture, y):
    return "".join("#" if picture.getpixel((x, y)) else " " for x in range(picture.width))


def drawn(size, *arguments, **options):
    return lcdctl(*arguments, env=showcase.display(size), **options).splitlines()


@pytest.mark.parametrize("value, filled", [(0, 0), (37, 46), (100, 123)])
def test_a_bar_is_solid_and_framed_with_air_around_it(value, filled):
    picture, = frames("bar", "--row=2", value)
    assert picture.getbbox() == (0, 9, 125, 14)
    assert row_of(picture, 11).rstrip() == "#" + ("#" * filled).ljust(123) + "#"


def test_an_empty_bar_and_its_end_show_on_a_character_display():
    assert drawn("8x1", "bar", 0) == ["·······▕"]
    assert drawn("8x1", "bar", 100) == ["█" * 8]


@pytest.mark.parametrize("count", [2, 8, 20, 32, 43])
def test_a_spectrum_shares_out_its_region(count):
    bottom = row_of(frames("bar", *range(count))[0], 31)
    columns = bottom.split()
    assert (len(columns), len(set(columns)), bottom[0], bottom[-1]) == (count, 1, "#", "#")


def test_a_spectrum_on_cells_and_one_that_cannot_fit():
    assert drawn("16x1", "bar", 100, 50, 100, 50) == ["███ ▄▄▄ ███ ▄▄▄"]
    assert drawn("3x1", "bar", "--follow", input=b"100;50;100;\n") == ["█▄█"]
    assert "17 values do not fit: there is room for 16" in drawn(
        "16x2", "bar", *range(17), status=2)[0]


def test_digits_on_three_rows_have_two_equal_halves():
    assert drawn("4x3", "digits", "--height=3", 8) == ["█▀█", "█▀█", "▀▀▀"]


@pytest.mark.parametrize("style", ["auto", "bold"])
@pytest.mark.parametrize("rows", range(2, 9))
def test_digits_keep_their_proportions(style, rows):
    left, top, right, bottom = frames("digits", "--style", style, "--height", rows, 8,
                                      size="128x64")[0].getbbox()
    assert 0.5 < (right - left) / (bottom - top) < 1.1


def test_a_menu_has_a_rule_a_highlight_and_a_mark_for_more():
    def menu(count, presses=""):
        return showcase.dialog("128x64", "menu", "--title", "T", *"abcdefgh"[:count],
                               presses=presses)

    assert row_of(menu(5), 10) == "#" * 128
    assert [row_of(menu(5, "down"), y)[60] for y in (18, 28, 38)] == [" ", "#", " "]
    marks = [menu(*arguments).crop((125, 23, 126, 53)).getbbox() for arguments in [(5,), (8,)]]
    assert marks[0] is None and marks[1]
    assert [bool(menu(8, presses).getpixel((125, 62))) for presses in ("", "up")] == [False, True]


def test_a_question_has_two_buttons_of_which_one_is_filled():
    for default, filled in ("yes", [True, False]), ("no", [False, True]):
        picture = showcase.dialog("128x64", "confirm", "--default", default, "Sure?")
        assert [bool(picture.getpixel((x, 56))) for x in (18, 109)] == filled
        assert len(row_of(picture, 50).split()) == 2


@pytest.mark.parametrize("value, share", [(10, 0), (15, 0.25), (30, 1)])
def test_a_number_shows_where_it_is_in_its_range(value, share):
    picture = showcase.dialog("128x64", "number", "--min=10", "--max=30", f"--default={value}", "T")
    assert row_of(picture, 59).count("#") - 2 == 124 * share


def test_only_an_alert_in_a_region_has_a_frame():
    picture = showcase.dialog("128x64", "alert", "--row=3", "--height=3", "--column=3", "Hi")
    assert picture.getbbox() == (12, 16, 128, 40) and row_of(picture, 16).count("#") == 114
    assert showcase.dialog("128x64", "alert", "Hi").getbbox()[0] > 50


@pytest.mark.parametrize("size", ["128x64", "128x32", "96x16", "72x40", "32x128", "12x16"])
@pytest.mark.parametrize("words", [["menu", "--title=T", "a", "b"], ["number", "T"],
                                   ["input", "T"], ["input", "--ip", "T"]], ids=" ".join)
def test_every_dialog_shows_its_change_at_every_size(size, words):
    pictures = (showcase.dialog(size, *words, presses=presses) for presses in ("", "right"))
    assert ImageChops.difference(*pictures).getbbox()


def answer(keys, *arguments):
    return drawn("16x2", *arguments, "--keypad", keys.path)[-1]


def clicks_for(text):
    """The turns and presses that a person makes, each time by the shorter way."""
    sets = ["abcdefghijklmnopqrstuvwxyz ", "ABCDEFGHIJKLMNOPQRSTUVWXYZ ", "0123456789.-",
            "!@#$%&*-_+=.,:;?/\\'\"()[]{}<>^`|~"]
    presses, current, place = [], 0, 0

    def pick(target):
        nonlocal place
        count = len(sets[current]) + 5
        forward = (target - place) % count
        presses.extend(["right"] * forward if forward <= count / 2 else
                       ["left"] * (count - forward))
        presses.append("enter")
        place = target

    for character in text:
        if character not in sets[current]:
            wanted = next(index for index, letters in enumerate(sets) if character in letters)
            pick(len(sets[current]) + (wanted - current - 1) % 4)
            current, place = wanted, 0
        pick(sets[current].index(character))
    pick(len(sets[current]) + 4)
    return presses


@pytest.mark.parametrize("password", ["correcthorse", "Tr0ub4dor&3x"])
def test_a_password_of_twelve_letters_takes_under_two_hundred_clicks(keys, password):
    presses = clicks_for(password)
    assert len(presses) < 200
    keys.press(" ".join(presses))
    assert answer(keys, "input", "Password") == password


def test_a_secret_shows_only_its_newest_letter(keys):
    keys.press("enter right enter left left enter")
    rows = drawn("16x2", "input", "--secret", "--default=old", "--keypad", keys.path, "Key")
    assert list(dict.fromkeys(rows[0:-1:2])) == ["***_", "***a_", "****b_"]
    assert rows[-1] == "oldab"


def test_a_default_can_be_edited(keys):
    keys.press("left left enter enter right enter")
    assert answer(keys, "input", "--default=Küche", "Name") == "Küc"


def test_an_address(keys):
    keys.press("up enter enter esc down enter enter down down enter")
    assert answer(keys, "input", "--ip", "--default=10.0.7.1", "Address") == "11.255.7.255"


@pytest.mark.parametrize("options, message", [
    (["--ip", "--default=10.0.0"], "must be an address"), (["--ip", "--secret"], "not both"),
    (["--default=a\nb"], "one line"), (["--default", "x" * 256], "at most 255")])
def test_bad_input(options, message):
    assert message in lcdctl("input", *options, "T", status=2)


@pytest.mark.parametrize("words", [["menu", "a"], ["confirm", "--default=yes", "Sure?"],
                                   ["number", "T"], ["input", "T"]], ids=lambda words: words[0])
def test_a_long_enter_is_esc(keys, words):
    with running("lcdctl", *words, "--keypad", keys.path, env=showcase.display("16x2")) as dialog:
        dialog.stdout.readline()
        at_a_persons_pace()
        keys.send(keys.KEY, ENTER, 1)
        at_a_persons_pace()
        time.sleep(1)
        keys.send(keys.KEY, ENTER, 0)
        assert result(dialog)[1] == 4


def test_an_enter_from_a_pipe_that_sends_no_release_still_chooses(keys):
    keys.send(keys.KEY, ENTER, 1)
    assert answer(keys, "menu", "Tea") == "Tea"


@pytest.mark.parametrize("most, wanted", [(10000, "120"), (100, "96"), (39, "32")])
def test_a_held_key_and_a_fast_knob_speed_up_in_a_wide_range(keys, most, wanted):
    keys.send(keys.KEY, keys.CODES["up"], 1)
    for _ in range(31):
        keys.send(keys.KEY, keys.CODES["up"], 2)
    keys.press("enter")
    assert answer(keys, "number", "--max", most) == wanted
    keys.send(keys.RELATIVE, 0, 9)
    keys.press("enter")
    assert answer(keys, "number", "--max", most) == ("9" if most < 40 else "10")


def test_a_dialog_ends_with_the_shells_pipe_that_gives_it_keys():
    said = lcdctl("input", "-d", "-", "--keypad", "/dev/stdin", "Name", status=1)
    assert "the pipe of keys has ended" in said


def test_a_tall_bar_has_its_label_in_the_middle():
    picture, = frames("bar", "--height=2", "--label=A", 0)
    letter = frames("print", "A")[0].crop((0, 0, 6, 8))
    assert picture.crop((0, 4, 6, 12)) == letter
    assert picture.crop((12, 0, 128, 32)).getbbox() == (0, 2, 113, 13)


def test_an_item_that_is_too_long_ends_with_an_ellipsis():
    assert showcase.dialog("128x64", "menu", "a", "b" * 40) == showcase.dialog(
        "128x64", "menu", "a", "b" * 19 + "…")


def test_long_text_stands_still_before_it_scrolls():
    assert len(frames("alert", "--for=0.5", "Long " * 20, size="128x8")) == 1


def test_no_line_is_drawn_in_part():
    two, three = (frames("print", "--font=builtin", "--size=12", text)
                  for text in ("A\nA", "A\nA\nA"))
    assert two == three


def test_spaces_at_the_end_of_a_line_take_no_part_in_aligning_it():
    assert drawn("4x2", "print", "--align=right", "a  \nb ") == ["   a", "   b"]
