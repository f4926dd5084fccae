# SPDX-License-Identifier: GPL-2.0
"""Windows: stacking, their own state, the grace at a close, glyph slots, light and keys."""

import errno
import itertools
import random
import re
from select import POLLERR, POLLHUP, POLLPRI

import pytest

from support.commands import output_of
from support.errors import fails_with
from support.paths import TOP
from support.window import (COVERED, DIALOG, FOCUS, HIDDEN, KEYS, LATIN1, LIT, MAX_WINDOWS,
                            NOT_YOURS, SCROLL, WINDOW, WOKE, WRAP, YOURS, HostedFile)

BACKGROUND = ["0123456789abcdef", "ghijklmnopqrstuv"]


@pytest.fixture
def file(lcd):
    """Opens another file."""
    numbers = itertools.count(2)
    return lambda: HostedFile(lcd, next(numbers))


@pytest.fixture
def window(lcd, file):
    lcd.write("\n".join(BACKGROUND))
    return lambda *place, **settings: file().window(*place, **settings)


def changes(lcd):
    return sum(map(sum, lcd.state.changes))


def glyph(slot, top_row):
    return f"\x1b[LG{slot}{top_row:02x};"


def top_rows(lcd, row, count):
    state = lcd.state
    return [int(dots[:2], 16) if dots else letter
            for letter, dots in zip(state.rows[row][:count], state.glyphs[row])]


def test_a_window_is_opaque_clips_and_gives_back_what_was_written_beneath(lcd, window):
    with window(4, 1, 5, 1) as box:
        assert lcd.show("") == BACKGROUND
        box.write("ab")
        assert lcd.text == [BACKGROUND[0], "ghijab   pqrstuv"]
        box.write("cdefgh")
        assert lcd.show("\f\n________________") == ["", "____abcde_______"]
        assert lcd["contents"] == " " * 16 + "\n____abcde_______"
    assert lcd["contents"] == " " * 16 + "\n" + "_" * 16
    lcd.wait(100)
    assert lcd.text == ["", "_" * 16]


@pytest.mark.parametrize("text, flags, rows", [
    ("abc\f\x1b[2;9Hx", 0, ["    ", "   x"]),
    ("abcd\nefgh\x1b[Lx1y0;\x1b[K", 0, ["a   ", "efgh"]),
    ("abcd\nefgh\x1b[LL", 0, ["bcd ", "fgh "]),
    ("abcd\nefgh\x1b[Ln", 0, ["abcd", "    "]),
    ("a\nb\nc", 0, ["c   ", "b   "]),
    ("abcdef", WRAP, ["abcd", "ef  "]),
    ("a\nbcdefg", WRAP | SCROLL, ["bcde", "fg  "]),
])
def test_controls_and_escapes_stay_inside(lcd, window, text, flags, rows):
    lcd["wrap"] = lcd["scroll"] = int(not flags)
    window(6, 0, 4, 2, flags).write(text)
    assert lcd.text == [back[:6] + row + back[10:] for back, row in zip(BACKGROUND, rows)]


def test_each_has_its_own_cursor_and_encoding(lcd, window):
    lcd.write("\x1b[H")
    box = window(8, encoding=LATIN1).write(b"\xe4")
    lcd.write("ä")
    box.write(b"\xf6\x1b[LC")
    assert lcd["contents"].splitlines()[0] == "ä1234567äö      "
    assert lcd.state.cursor == [10, 0] and lcd.state.underline


def test_dialogs_are_above_and_the_newer_is_on_top(lcd, window):
    dialog = window(0, 0, 2, 1, DIALOG).write("DD")
    older, newer = window(0, 0, 6, 1), window(0, 0, 4, 1)
    newer.write("nnnn")
    older.write("oooooo")
    assert lcd.text[0] == "DDnnoo6789abcdef"
    window(0, 0, 1, 1, DIALOG).write("E")
    assert lcd.text[0] == "EDnnoo6789abcdef"
    older.window(0, 0, 6, 1, DIALOG).sync()
    assert lcd.text[0] == "oooooo6789abcdef"
    older.window(0, 0, 6, 1)
    dialog.close()
    assert lcd.show("")[0] == "Eooooo6789abcdef"


def test_one_window_follows_another_with_no_flash(lcd, window):
    first = window().write("menu 1")
    lcd.ask("mark")
    first.close()
    lcd.wait(25)
    window().write("\f", sync=False).write("menu 2", sync=False)
    lcd.wait(100)
    assert (lcd.text, changes(lcd)) == (["menu 2", ""], 1)


def test_another_programs_fsync_cuts_no_grace_short(lcd, window, file):
    box = window(0, 0, 4, 1).write("abcd")
    lcd.ask("mark")
    box.write("\f", sync=False)
    before = lcd.wait(0)
    lcd.sync()
    assert lcd.state.first_heard >= before + 30000000
    assert lcd.text[0] == "    456789abcdef"


def test_the_start_up_screen_stays_until_a_window_is_written_and_then_goes(lcd, file):
    file().window().close()
    with file().window(0, 0, 2, 1) as box:
        box.sync()
        assert lcd.text == ["Matrix", "Orbital"]
        assert box.write("hi") and lcd.text == ["hi", ""]
    lcd.sync()
    assert lcd.text == ["", ""]


def test_a_covered_write_sends_nothing_and_a_window_costs_no_more(lcd, window):
    def cost(write):
        write("\f11:59")
        write("\f12:00")
        lcd.ask("mark")
        write("\f12:01")
        return lcd.state.bytes_in

    plain = cost(lcd.write)
    assert cost(window().write) == plain > 0
    assert cost(lcd.write) == 0


def test_a_full_stack(lcd, window, file):
    stack = [window(column, 0, 1, 1).write("#", sync=False) for column in range(MAX_WINDOWS)]
    late = file()
    with fails_with(errno.ENOSPC):
        late.window()
    assert late.status.state == 0 and lcd.show("")[0] == "#" * 16
    stack[3].close()
    late.window(0, 1, 1, 1).write("!")
    assert lcd.text == ["###3############", "!hijklmnopqrstuv"]


@pytest.mark.parametrize("request_", [
    (16,), (0, 2), (0, 0, 17), (15, 0, 2), (0, 1, 0, 2), (1, 0, 2**32 - 1), (0, 0, 0, 0, 128),
    (0, 0, 0, 0, 0, 3)])
def test_a_bad_request_changes_nothing(lcd, file, request_):
    plain = file()
    with fails_with(errno.EINVAL):
        plain.window(*request_)
    assert plain.status.state == 0


def test_status_and_size(lcd, file):
    lcd["wrap"] = 1
    box = file()
    assert (box.status, box.size) == ((0, 0, 16, 2, WRAP, 0, 0, 0), (16, 2))
    box.window(3, 1, flags=SCROLL, encoding=LATIN1)
    with fails_with(errno.EBUSY):
        box.window(4, 1)
    assert (box.status, box.size) == ((3, 1, 13, 1, SCROLL, LATIN1, WINDOW, 0), (13, 1))


def test_poll_reports_being_covered_and_uncovered(lcd, window):
    def news(box):
        return box.poll(), box.status.state, box.poll()

    menu = window(flags=KEYS).write("menu")
    assert news(menu) == (POLLPRI, WINDOW | FOCUS, 0)
    clock = window(11, 0, 5, 1)
    assert news(menu) == (0, WINDOW | FOCUS, 0)
    clock.write("12:00")
    assert news(menu) == (POLLPRI, WINDOW | COVERED | FOCUS, 0)
    with window(flags=DIALOG).write("alert"):
        assert news(menu) == (POLLPRI, WINDOW | COVERED | HIDDEN, 0)
    clock.close()
    assert news(menu) == (POLLPRI, WINDOW | FOCUS, 0)


def test_an_unplug(lcd, window):
    window().write("closed").close()
    box = window().write("open", sync=False)
    lcd.unbind()
    assert (lcd.text, box.poll()) == (["open", ""], POLLHUP | POLLERR)
    for use in box.window, box.sync, lambda: box.status, lambda: box.put(b"x"):
        with fails_with(errno.ENODEV):
            use()
    box.close()


def test_windows_share_the_glyph_slots(lcd, window):
    lcd.write("\f" + "".join(glyph(slot, slot + 1) for slot in range(8)) + "\0\1\2\3\4\5\6\7")
    with window(0, 1, 4, 1).write(glyph(0, 20) + glyph(1, 21) + glyph(2, 1) + "\0\1\2\3"):
        # The window's 2 is a copy of the shared 0, and it leaves its 3 undefined.
        assert top_rows(lcd, 1, 4) == [20, 21, 1, 4]
        assert top_rows(lcd, 0, 8) == [1, 2, 3, 4, 5, 6, "?", "?"]
    with window().write("Ł"):
        assert top_rows(lcd, 0, 1) == [8]
    lcd.sync()
    assert top_rows(lcd, 0, 8) == [1, 2, 3, 4, 5, 6, 7, 8]


def test_a_covered_glyph_never_shows_the_windows_picture(lcd, window):
    lcd.write(f"\f{glyph(0, 1)}\n\0\0")
    lcd.ask("mark")
    window().write(f"{glyph(0, 2)}\0")
    assert (top_rows(lcd, 0, 1), lcd.state.changes[1][:2]) == ([2], [1, 1])


def test_the_light_is_the_displays_own(lcd, window):
    with window() as box:
        box.write("x\x1b[Ld")
        assert lcd.text == ["", ""]
        assert lcd.show("\x1b[LD") == ["x", ""]
        box.write("y\x1b[L-")
        assert lcd.text == ["xy", ""]
    lcd.sync()
    assert lcd.state.brightness < 255


@pytest.mark.parametrize("darken", [
    lambda lcd: lcd.write("\x1b[Ld"), lambda lcd: lcd.light(0), lambda lcd: lcd.write("\x1b[L-")])
def test_an_alert_lights_the_display_for_as_long_as_it_lasts(lcd, window, darken):
    def look():
        return lcd.text, lcd.state.brightness

    darken(lcd)
    dark = look()
    with window(flags=LIT).write("alert"):
        assert look() == (["alert", ""], 255) != dark
    lcd.sync()
    assert look() == dark


def test_an_alert_wakes_an_idle_display_even_with_the_same_text(lcd, window):
    lcd["idle_seconds"] = 1
    lcd.wait(1100)
    assert lcd.text == ["", ""]
    window(flags=LIT).write("\n".join(BACKGROUND))
    assert lcd.text == BACKGROUND


def test_a_window_that_begins_to_light_the_display_wakes_it(lcd, window):
    box = window().write("late")
    lcd["idle_seconds"] = 1
    lcd.wait(1100)
    assert lcd.text == ["", ""]
    box.window(flags=LIT).sync()
    assert lcd.text == ["late", ""]


def test_a_window_that_was_just_redrawn_is_delivered_at_unbinding(lcd, window):
    box = window().write("old").write("\fnew", sync=False)
    lcd.unbind()
    assert lcd.text == ["new", ""]
    box.close()


def test_a_key_belongs_to_the_dialog_that_was_on_the_glass(lcd, window):
    below = window(flags=DIALOG | KEYS).write("Power off")
    with window(flags=DIALOG | KEYS).write("Status") as above:
        press = lcd.wait(1)
        assert (below.key(press), above.key(press)) == (NOT_YOURS, YOURS)
        lcd.wait(1)
    assert (below.key(press), below.key(lcd.wait(1))) == (NOT_YOURS, YOURS)
    with fails_with(errno.EINVAL):
        below.key(lcd.wait(0) + 1000)


def test_the_shared_screen_has_the_keys_while_no_window_reads_them(lcd, window, file):
    plain = file()
    window().write("no keys")
    assert plain.key(lcd.wait(1)) == YOURS
    with window(flags=KEYS).write("menu"):
        press = lcd.wait(1)
        lcd.wait(1)
    assert (plain.key(press), plain.key(lcd.wait(1))) == (NOT_YOURS, YOURS)


def test_the_key_that_wakes_the_display_is_told_apart(lcd, window):
    def press():
        lcd.ask("press A")
        lcd.wait(100)
        return lcd.keys()[0].time

    menu = window(flags=KEYS).write("menu")
    lcd["idle_seconds"] = 1
    lcd.wait(1100)
    first, second = press(), press()
    assert (lcd.text[0], menu.key(first), menu.key(second)) == ("menu", WOKE, YOURS)

    # The kernel knows nothing of another device's key until it is asked.
    foreign = lcd.wait(1100)
    assert (lcd.text[0], menu.key(foreign)) == ("", WOKE)
    later = lcd.wait(100)
    assert (lcd.text[0], menu.key(foreign), menu.key(later)) == ("menu", WOKE, YOURS)


PIECES = ["abc", "Łé", "e\u0301", "ジ", "█", "\0", "\n", "\r", "\b", "\t", "\f", *(
    "\x1b" + escape for escape in (
        "c 7 8 D E M (0 (B [H [2;3H [A [2B [9C [D [4G [2d [J [1J [K [1K [2X [P [2@ [1L [M [S [T "
        "[5b [1;2r [r [?7h [?7l [LL [LR [Ll [Lr [Lk [Ln [LN [LI [Lx3y1; [Lx30y3; [LG01f;").split())]


@pytest.mark.parametrize("width, height, flags", [(1, 1, WRAP), (7, 2, 0), (9, 3, WRAP | SCROLL)])
def test_a_window_behaves_as_a_display_of_its_size(board, width, height, flags):
    small, large = (board.orbital("lk204-25", parameters=size, **options) for size, options in [
        (f"width={width},height={height}", {"columns": width, "rows": height}), ("", {})])
    small["wrap"], small["scroll"] = int(bool(flags & WRAP)), int(bool(flags & SCROLL))
    large.write(("#" * 20 + "\n") * 4)
    plain, box = HostedFile(small, 2), HostedFile(large, 2).window(5, 1, width, height, flags)
    dice = random.Random(width)
    for _ in range(150):
        text = "".join(dice.choices(PIECES, k=4))
        plain.write(text, sync=False)
        box.write(text, sync=False)
        rows = ["#" * 20] * 4
        rows[1:1 + height] = [("#" * 5 + row).ljust(20, "#")
                              for row in small["contents"].split("\n")]
        assert large["contents"].split("\n") == rows, text


def test_the_manuals_program_compiles():
    program, = re.findall(r"```c\n(.*?)```", (TOP / "Documentation/windows.md").read_text(), re.S)
    output_of("cc", "-xc", "-fsyntax-only", "-Wall", "-Werror", "-Ikernel/include/uapi", "-",
              input=program)


def test_a_window_has_no_keys_until_it_is_on_the_glass(lcd, window):
    menu = window(flags=KEYS)
    early = lcd.wait(1)
    assert menu.key(early) == NOT_YOURS
    lcd.wait(1)
    menu.write("menu")
    assert (menu.key(early), menu.key(lcd.wait(1))) == (NOT_YOURS, YOURS)
