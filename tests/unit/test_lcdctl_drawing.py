# SPDX-License-Identifier: GPL-2.0
"""What lcdctl lays out, as the display called - prints it."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from support.lcdctl import ForeignKeys, at_a_persons_pace, feed, lcdctl, running
from support.paths import TOOLS, TOP
from support.pictures import frames


def on_stream(size="16x2"):
    columns, rows = size.split("x")
    return dict(AUXLCD_DISPLAY="-", COLUMNS=columns, LINES=rows,
                PATH=f"{TOOLS}:{os.environ['PATH']}")


def drawn(*arguments, size="16x2", **options):
    return lcdctl(*arguments, env=on_stream(size), **options).split("\n")[:-1]


@pytest.fixture
def keys(tmp_path):
    with ForeignKeys(tmp_path / "keys") as keys:
        yield keys


@pytest.mark.parametrize("data, rows", [
    (b"\x1b[1;32mOK\x1b[0m \x1b[01;31m\x1b[Kx\x1b[m\x1b[K\x1b(B\x1b[38:5:9m\x0f!", ["OK x!"]),
    (b"\x1b]8;;file:///a\x1b\\a\x1b]8;;\x07 \x1b[?25lb", ["a b"]),
    ("\x1b]0;Übung 日本\x07a\x1b]P1ff0000b\x1b[3\x1b[mc\x1b(\x1b\x1b".encode(), ["ab?[3c?(??"]),
    (b"a\x1b[Ld\nb\x1b]0;open", ["a?[Ld", "b?]0;open"]),
    (b"one\0\ntwo\n", ["one", "two"]), (b"one\0\ntwo!\n", ["one", "two!"]),
    ("Łódź\0\n".encode(), ["Łódź"]), (b"\0Gr\xfcn\n", ["Gr?n"]), (b"\0\1\2 ok", ["\1\2 ok"]),
    ("Grüße 21°C\nŁódź".encode()[:17], ["Grüße 21°C", "Ł?"]),
    (b"0123456789abcdefgh\nnext", ["0123456789abcdef", "next"]),
    ("\ufeffa\r\nb".encode(), ["a", "b"]), ("ﬁne\u0301".encode(), ["finé"])])
def test_text_is_read_as_a_terminal_reads_it(data, rows):
    assert drawn("print", input=data) == rows


@pytest.mark.parametrize("encoding, text", [
    ("utf-16", "a😀"), ("utf-16le", "Привет мир"), ("utf-16be", "5€"), ("utf-32", "こんにちは!"),
    ("cp1252", "20 °C")])
def test_a_file_in_another_encoding_needs_its_name(tmp_path, encoding, text):
    file = tmp_path / "text"
    file.write_bytes(f"one\r\n{text}".encode(encoding))
    said = lcdctl("print", "--file", file, status=2, env=on_stream())
    assert "not UTF-8" in said and "--encoding" in said and "one" not in said.split()
    assert drawn("print", "--file", file, "--encoding", encoding) == ["one", text]
    assert drawn("print", "--follow", "--encoding", encoding, input=file.read_bytes())[-1] == text


def test_a_bad_byte_does_not_end_a_stream():
    with running("lcdctl", "print", "--follow", env=on_stream("16x1"), stdin=subprocess.PIPE,
                 errors="surrogateescape") as process:
        for text, row in ("\udcff\udcfeodd", "??odd"), ("Grüße", "Grüße"):
            feed(process, text)
            assert process.stdout.readline() == row + "\n"


def test_a_character_that_two_reads_share_is_recoded_whole():
    data = ("x" * 8191 + "\n😀" + "y" * 3).encode("utf-16le")[2:]
    assert drawn("print", "--follow", "--encoding=utf-16le", input=data)[-1] == "😀yyy"


@pytest.mark.parametrize("text", ["--:--", "--- Backup ---", "-5 degrees", "-", "--a--", "-x y"])
def test_a_word_that_cannot_be_an_option_is_text(text):
    assert drawn("print", text) == [text]


def test_one_word_cannot_name_a_file(tmp_path):
    (tmp_path / "secret").write_text("hunter2")
    word = f"--file={tmp_path}/secret"
    assert "hunter2" not in lcdctl("print", word, status=2, env=on_stream())
    assert drawn("print", "--", word) == [word[:16]]


@pytest.mark.parametrize("line", [
    "confirm Delete -h", "confirm --help", "menu a --version b", "menu -h", "number -h"])
def test_help_and_version_are_never_an_answer(line):
    assert re.search("^Usage|no option --version", lcdctl(*line.split(), status=2), re.M)


@pytest.mark.parametrize("line, rows", [
    ("print --column 3 --width 5 --height 1 --wrap one two", ["  one"]),
    (r"print --glyphs a\0\7\8\\1", ["a\0\7\\8\\1"]),
    ("bar --width 4 --max 7 50%", ["██·▕"]), ("bar --width 2 --min -10 --max 10 -2", ["▊▕"]),
    ("bar --width 1 --height 2 200", ["█", "█"]),
    ("graph --width 4 1 2 4", ["   █", " ▄██"]), ("graph --row 1 --width 2 99 -4 4", [" █"]),
    ("graph --row 1 --width 4 --label C 25% 50%", ["C ▂▄"]),
    ("graph --row 1 --width 2 --min 20 21 24", ["▂█"]),
    ("digits 21.5", ["⚌⚌█ ⬒█  █⚌⚌", "█▃▃ ▃█▃.▃▃█"]),
    ("digits --width 7 21.5", ["⊐ ▕   ⊏", "⊏ ▕ . ⊐"]), ("digits --style thin 7", ["⏋", "▕"]),
    ("marquee --width 2 --count 1 --interval 10 abc", ["ab", "bc", "c", "", "", " a", "ab"])])
def test_widgets(line, rows):
    assert drawn(*line.split()) == rows


@pytest.mark.parametrize("height", [2, 3, 4])
def test_bold_digits_are_three_wide_and_all_different(height):
    rows = [row.ljust(40) for row in drawn("digits", "--height", height, "0123456789", size="40x4")]
    assert len(rows) == height and all(row[3::4] == " " * 10 for row in rows)
    assert len({tuple(row[x:x + 3] for row in rows) for x in range(0, 40, 4)}) == 10


def test_bold_digits_and_a_colon_on_three_rows():
    assert drawn("digits", "--height", 3, "2:5", size="16x3") == ["▀▀█.█▀▀", "█▀▀.▀▀█", "▀▀▀ ▀▀▀"]


@pytest.mark.parametrize("line, message", [
    ("print --column 10 --width 8 x", "--width must be 1 to 7"), ("bar 5%%", "a value must be"),
    ("bar --min 100 5", "--max must be above 100"), ("bar --follow 5", "give no text or values"),
    ("digits --style bold 123456", "too long"), ("digits --row 2 1", "two rows"),
    ("menu --default 3 a b", "an item, or 1 to 2"), ("number --step 0", "above 0"),
    ("number --default 101", "0 to 100"), ("number --min 1e3", "such as 42"),
    ("alert --for 0 x", "0.01 to 86400"), ("screens /none", "No such file")])
def test_bad_input(line, message):
    assert message in lcdctl(*line.split(), status=2, env=on_stream())


def test_the_version_is_that_of_the_modules():
    version = re.search("^PACKAGE_VERSION=(.*)", (TOP / "kernel/dkms.conf").read_text(), re.M)[1]
    assert lcdctl("--version") == f"lcdctl {version}\n"


@pytest.mark.parametrize("line, steps", [
    ("print", [("one", "one"), ("\x1b[1mtwo\r", "two"), ("old\nnew", "new"), ("", "")]),
    ("marquee", [("one", "one"), ("one\ntwo", "two")]),
    ("bar --width 2", [("50", "█▕"), ("100 50", "█▄")]),
    ("graph --width 3", [("8", "  █"), ("2\n4", "█▂▄")])])
def test_follow_draws_before_the_input_ends(line, steps):
    with running("lcdctl", *line.split(), "--follow", env=on_stream("16x1"),
                 stdin=subprocess.PIPE) as process:
        for text, row in steps:
            feed(process, text)
            assert process.stdout.readline() == row + "\n"
        process.stdin.close()
        assert (process.stdout.read(), process.wait()) == ("", 0)


def test_follow_skips_lines_and_keeps_its_size():
    def size_after(lines, last):
        feed(process, lines, last)
        frames = list(iter(process.stdout.readline, last + "\n"))
        status = Path(f"/proc/{process.pid}/status").read_text()
        return len(frames), int(re.search(r"VmHWM:\s*(\d+)", status)[1])

    environment = on_stream("16x1") | {"ASAN_OPTIONS": "quarantine_size_mb=0"}
    with running("lcdctl", "print", "--follow", env=environment, stdin=subprocess.PIPE) as process:
        _, before = size_after("é" * 5000, "first")
        frames, after = size_after("line\n" * 100000 + "x" * 8000000, "last")
        assert frames < 1000 and after - before < 4000


def test_a_bad_line_is_told_and_ends_nothing():
    said = lcdctl("graph", "--follow", "--width=2", input=b"1\nmany\n2", status=2,
                  env=on_stream("16x1"))
    assert "▄█\n" in said and 'not "many"' in said


def test_a_bar_keeps_its_last_good_line_and_tells_of_every_bad_one():
    said = lcdctl("bar", "--follow", "--width=2", input=b"few\n100\n\n0 many\n", status=2,
                  env=on_stream("16x1"))
    assert "██\n" in said and 'not "few"' in said and 'not "many"' in said


@pytest.mark.parametrize("line, size, presses, status, ending", [
    ("menu --title Drink Tea Milk", "16x2", "down enter", 0, ["Drink", ">Milk", "Milk"]),
    ("menu --default b --index a b c", "16x2", "right ok", 0, [" b", ">c", "3"]),
    ("menu --default 2 --title T a b", "16x1", "x esc", 4, [">b"]),
    ("confirm Sure?", "8x2", "enter", 4, [" Sure?", " Yes >No"]),
    ("confirm Sure?", "16x1", "left enter", 0, ["Sure?       >Yes"]),
    ("confirm Sure?", "6x1", "enter", 4, ["S >No"]),
    ("confirm Wipe all the disks?", "8x2", "enter", 4, ["Wipe all", " Yes >No"]),
    ("confirm --default yes --timeout 0.02 Sure?", "8x2", "", 4, [">Yes  No"]),
    ("number --min -1 --max 0 --step 0.3 T", "8x2", "down up up up enter", 0,
     ["   T", "< -0.1 >", "-0.1"]),
    ("number --max 7 --step 5 T", "8x1", "up up up enter", 0, ["T      7", "7"]),
    ("alert Disk is full", "8x4", "x", 0, ["", "Disk is", "  full"])])
def test_dialogs(keys, line, size, presses, status, ending):
    with running("lcdctl", *line.split(), "--keypad", keys.path, env=on_stream(size)) as dialog:
        first = dialog.stdout.readline()
        at_a_persons_pace()
        keys.press(presses)
        rows = (first + dialog.stdout.read()).split("\n")[:-1]
        assert (rows[-len(ending):], dialog.wait()) == (ending, status)


def test_a_question_takes_no_key_that_was_waiting_in_a_pipe(keys):
    keys.press("up enter")
    assert drawn("confirm", "--timeout=0.1", "--keypad", keys.path, "Erase?", status=4) == [
        "     Erase?", "     Yes >No"]


@pytest.mark.parametrize("kind, values", [(ForeignKeys.RELATIVE, [5, -1]),
                                          (ForeignKeys.ABSOLUTE, [7, 11])])
def test_a_rotary_encoder_and_its_button(keys, tmp_path, kind, values):
    with ForeignKeys(tmp_path / "button") as button:
        for value in values:
            keys.send(kind, 0, value)
            keys.send(kind, 1, 20)
        button.press("enter")
        assert drawn("number", "--keypad", keys.path, "--keypad", button.path)[-1] == "4"


def test_a_number_can_start_from_a_level_that_is_unknown(keys):
    keys.press("enter")
    assert drawn("number", "--max=255", "--default=unknown", "--keypad", keys.path)[-1] == "255"


def test_a_long_item_scrolls(keys):
    with running("lcdctl", "menu", "--keypad", keys.path, "abcdefgh",
                 env=on_stream("4x1")) as process:
        assert [process.stdout.readline() for _ in range(2)] == [">abc\n", ">bcd\n"]


@pytest.mark.long
def test_a_long_alert_turns_its_pages(keys):
    with running("lcdctl", "alert", "--keypad", keys.path, "page one page two last",
                 env=on_stream("4x2")) as process:
        assert [process.stdout.readline().strip() for _ in range(4)] == [
            "page", "one", "page", "two"]


def test_without_a_keypad_only_a_timed_alert_works():
    assert "no display has a keypad" in lcdctl("confirm", "x", status=1, env=on_stream())
    assert "not an input device" in lcdctl("menu", "--keypad=/dev/null", "x", status=1,
                                           env=on_stream())
    assert drawn("alert", "--for", 0.01, "Hi", size="4x1") == [" Hi"]


def test_each_line_has_a_direction_of_its_own():
    def second_row(text):
        picture, = frames("print", "--size=16", text)
        return picture.crop((0, 16, 128, 32))

    assert second_row("a\nא!") == second_row("א\nא!") != second_row("a\n\u200eא!")


def test_a_bad_unit_of_utf_16_spoils_only_itself():
    data = b"A\0\0\xd8" + "BC\nD".encode("utf-16-le")
    assert lcdctl("-d", "-", "print", "--encoding=utf-16le", input=data) == "A?BC\nD\n"


def test_a_file_with_nuls_shows_once_its_encoding_is_named(tmp_path):
    (tmp_path / "log").write_bytes(b"a\0\0b\n")
    command = "-d", "-", "print", "--file", tmp_path / "log"
    assert "line 1 has the byte 0x00" in lcdctl(*command, status=2)
    assert lcdctl(*command, "--encoding=utf-8") == "ab\n"
