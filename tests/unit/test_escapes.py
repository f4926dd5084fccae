# SPDX-License-Identifier: GPL-2.0
"""A terminal's escapes, on the glass. tests/integration/test_terminal.py asks a real terminal."""

import pytest

from support.window import HostedFile

CURSES = "\x1b[1;2r\x1b[m\x1b[?7h"


def check(lcd, examples):
    for written, *rows in examples:
        lcd.write("\x1bc")
        assert (written, lcd.show(written)) == (written, rows)


def test_what_shells_and_tput_send(lcd):
    check(lcd, [
        ("\x1b[1mBold\x1b(B\x1b[m plain", "Bold plain", ""),
        ("\x1b[1mBold\x1b[m\x0f plain", "Bold plain", ""),
        ("old\x1bcBackup done", "Backup done", ""),
        ("old\x1bc\x1b]Rnew", "new", ""),
        ("old\x1b[H\x1b[J" + "\0" * 200 + "new", "new", ""),
        ("a\x1b[?5h" + "\0" * 800 + "\x1b[?5lb", "ab", ""),
        ("\x1b]0;pi@nas\aready", "ready", ""),
        ("\x1b[5Gcol\x1b7\x1b[2;1Hlow\x1b8umn", "    column", "low")])


def test_no_escape_swallows_text_or_leaves_scraps(lcd):
    lcd.write("\f", sync=False)
    finals = [chr(code) for code in range(0x30, 0x7f)]
    escapes = [f"\x1b{final}" for final in finals if final not in "78DEMcPX[]^_"]
    escapes += [f"\x1b{middle}{final}" for middle in ("#", "%", " ", "$(") for final in finals]
    escapes += [f"\x1b[{middle}{final}" for middle in ("?9", ">1;2", "1 ", "1:2", "1$", "1;?")
                for final in finals if final >= "@" and middle + final != "1$z"]
    escapes += [f"\x1b{start}8;;Ü\tü\r{'x' * 300}{end}" for start in "]PX^_"
                for end in ("\a", "\x1b\\", "\x9c", "\x18")]
    escapes += ["\x9b1m", "\x9d0;title\x9c", "\x1b]P1a0b0c0", "\x1b[" + "1;" * 99 + "m",
                "\x1b[1\x7f\0m", "\x1b[12\x1a", "\x1b[1\x1b[m"]
    for start in range(0, len(escapes), 15):
        some = escapes[start:start + 15]
        assert (some, lcd.show("\f<" + ".".join(some) + ">")) == (
            some, ["<" + "." * (len(some) - 1) + ">", ""])


def test_an_unfinished_escape_has_a_bound(lcd):
    check(lcd, [
        ("a\x1b]0;lost\nnext", "a", "next"),
        ("a\x1bPlost\fnext", "next", ""),
        ("\x1b]" + "x" * 4095 + "back", "back", ""),
        ("\x1b[" + "1" * 4095 + "back", "back", ""),
        ("a\x1bäb", "aäb", "")])


def test_a_dropped_escape_does_not_disturb_cr_lf(lcd):
    check(lcd, [
        ("\rone\x1b]0;lost\r\ntwo", "one", "two"),
        *((f"one\r{escape}\ntwo", "one", "two")
          for escape in ("\x1b[m", "\x1b(B\x1b[m", "\x1b[m\x0f", "\x1b]8;;\x1b\\")),
        ("one\r\x1b[Lx1;\ntwo", "o", "two"),
        ("one\r\x1b[2C\ntwo", "on", "two")])


def test_text_that_was_encoded_twice_is_not_obeyed(lcd):
    for text, kept in [("“Hi” there", "âHiâ there"), ("Straße 1", "StraÃe 1"),
                       ("Älg Åre", "Ãlg Ãre"), ("coś tam", "coÅ tam")]:
        lcd.write("\f" + text.encode().decode("latin1"))
        assert lcd["contents"].rstrip() == kept


def test_a_letter_is_repeated_with_its_accent(lcd):
    assert lcd.show("ä\x1b[2b\na\u0308\x1b[2b") == ["äää", "äää"]


def test_moving_and_editing(lcd):
    check(lcd, [
        ("ab\x1b[2dc\x1b[Fd\x1b[Ee\x1b[1;4fg", "db g", "e c"),
        ("a\x1b[s\x1b[Ib\x1b[2Zc\x1b[ud", "cd      b", ""),
        ("abcdef\x1b[2G\x1b[2X\x1b[5G\x1b[P\r\x1b[2@", "  a  df", ""),
        ("abc\r\x1b[4hxy\x1b[4lz", "xyzbc", ""),
        ("abc\r\x1b[20hx", "xbc", ""),
        ("abc\r\x1b[" + "0;" * 15 + "4hx", "xabc", ""),
        ("abcd\x1b[2G\x1b[1K\x1b[Eabcd\x1b[2G\x1b[2Kx", "  cd", " x"),
        ("\x1b[?7h0123456789abcdef\x1b[K", "0123456789abcde", ""),
        ("one\ntwo\x1b[H\x1b[1Lnew", "new", "one"),
        ("one\ntwo\x1b[H\x1b[M", "two", ""),
        ("one\ntwo\x1bDx\x1bEy", "   x", "y"),
        ("one\x1bMx", "   x", "one"),
        ("one\ntwo\x1b[S", "two", ""),
        ("one\ntwo\x1b[?1049hx\x1b[?1049l", "", "   x"),
        ("one\ntwo\x1b[T", "", "one"),
        ("=\x1b[4b|", "=====|", ""),
        ("\x1b[?7hx\x1b[65535b!", "!xxxxxxxxxxxxxxx", "x" * 16),
        ("\x1b[?7h0123456789abcdefgh", "0123456789abcdef", "gh"),
        ("\x1b[?7l0123456789abcdefgh", "0123456789abcdeh", ""),
        ("\x1b[?7l\x1b[4h\x1b[!p0123456789abcdefgh\rx", "x123456789abcdef", ""),
        ("0123456789abcdef\x1b[K", "0123456789abcdef", "")])


def test_charlcd_wins_each_conflict(lcd):
    check(lcd, [
        ("one\x1b[Lx1y1;two", "one", " two"),
        ("a\x1b[LZ" + "-" * 21 + "b", "ab", ""),
        ("\x0e\x0f\x1b[2J\0\x1b[H\0\x0e\x0f\a", "\0\6\7\7", ""),
        ("abc\ndef\x1b[2Jx", "x", ""),
        ("\x1b[LG01f;\x1b[J\0", "\0", "")])


@pytest.mark.parametrize("written", ["\x1b(0lqk\x1b(Bq", "\x1b)0\x0elqk\x0fq"])
def test_line_drawing(lcd, written):
    lcd.write(written)
    assert lcd.state.glyphs[0][:4] == ["0000000704040404", "0000001f00000000", "0000001c04040404",
                                       ""]
    lcd.write("\x1b(0")
    assert lcd.show("\fq") == ["q", ""]


def test_a_region_scrolls_under_a_heading(board):
    lcd = board.orbital("lk404-55", parameters="width=20,height=4", type=0xee, keys=0)
    assert lcd.show("head\x1b[4Hfoot\x1b[2;3r\x1b[2Ha\nb\nc\nd\n") == ["head", "c", "d", "foot"]


def test_changing_wrap_ends_an_escapes_autowrap(lcd):
    lcd.write("\x1b[?7l")
    assert lcd.show("0123456789abcdefgh") == ["0123456789abcdeh", ""]
    lcd["wrap"] = 1
    assert lcd.show("\f0123456789abcdefgh") == ["0123456789abcdef", "gh"]


def test_a_move_from_the_cursor_scrolls_first(lcd):
    lcd["scroll"] = 1
    check(lcd, [("a\nb\n\x1b[3Gc", "b", "  c"), ("a\n10%\n\x1b[A20%\n", "20%", ""),
                ("a\nb\n\x1b[Hc", "c", "b")])


def test_only_a_full_screen_program_gets_a_terminals_controls(lcd):
    controls = "abcdefghijkl\r\tX\b\b\nY\a"
    check(lcd, [
        (CURSES + controls, "abcdefghXjkl", "       Y"),
        ("\x1b[1;2r\x1b[m\x0f\x1b[4l" + controls, "abcdefghXjkl", "       Y"),
        (CURSES + "one\x1b[H\x1b[L\x1b[Lx5;two", "     two", "one"),
        (controls, "", "Y\7"),
        ("\x1b[1;2r\x1b[?7h" + controls, "", "Y\7"),
        *((CURSES + "x" + end + "\r" + controls, "", "Y\7")
          for end in ("\f", "\x1bc", "\x1b[r", "\x1b[?1049l"))])
    lcd.write("\f" + CURSES)
    assert lcd.show("0123456789abcdefgh\nx") == ["0123456789abcdef", "x"]


def test_writing_the_attribute_ends_an_escapes_autowrap(lcd):
    lcd.write("\x1b[?7h")
    lcd["wrap"] = 0
    assert lcd.show("0123456789abcdefgh") == ["0123456789abcdef", ""]


def test_the_line_drawing_set_runs_from_underscore_to_tilde(lcd):
    lcd.write("\x1b(0^_`~")
    assert lcd["contents"].rstrip() == "^ ◆·"


@pytest.mark.parametrize("clear", ["\f", "\x1b[2J", "\x1b[H\x1b[J"])
def test_a_prompt_redraw_after_a_clear_blanks_nothing(lcd, clear):
    lcd.write("one\ntwo")
    lcd.ask("mark")
    lcd.write(clear, sync=False)
    lcd.wait(20)
    assert lcd.show("one\ntwO") == ["one", "twO"]
    assert sum(map(sum, lcd.state.changes)) == 1


def test_a_flash_lights_the_backlight_for_four_seconds(board):
    lcd = board.orbital("lcd0821")
    lcd.write("\x1b[L-")
    lcd.write("\x1b[L*")
    lcd.wait(3900)
    assert lcd.state.brightness == 255
    lcd.wait(200)
    assert lcd.state.brightness == 0


def test_no_cursor_shows_on_a_row_that_is_hidden(lcd):
    lcd.write("\x1b[LC\x1b[2;1H")
    assert lcd.state.underline
    lcd.write("\x1b[Ln")
    assert not lcd.state.underline


@pytest.mark.parametrize("clears", [["\f", "\f"], ["\x1b[?1049h"]])
def test_a_redraw_after_any_kind_of_clear_does_not_flicker(lcd, clears):
    lcd.write("\fSteady")
    lcd.ask("mark")
    for text in *clears, "\x1b[HSteady":
        lcd.write(text, sync=False)
        lcd.wait(10)
    lcd.wait(100)
    assert (lcd.text, sum(map(sum, lcd.state.changes))) == (["Steady", ""], 0)


def test_a_full_screen_line_feed_adds_to_a_scroll_that_is_due(lcd):
    lcd["scroll"] = 1
    with HostedFile(lcd, 2).write(CURSES) as program:
        assert lcd.show("a\nb\n") == ["a", "b"]
        program.write("\nc")
    assert lcd.text == ["", "c"]
