# SPDX-License-Identifier: GPL-2.0
"""/dev/lcd beside libvterm. Only the differences that dev-lcd.md lists are allowed."""

import random
import re
import subprocess

import pytest

from support.commands import output_of
from support.fake_kernel import Desk
from support.vterm import Terminal, printed_by

SIZES = [(16, 2), (20, 4), (40, 4)]
TERMS = ["linux", "vt100", "xterm", "tmux", "auxlcd"]
CURSES_START = b"\x1b[1;4r\x1b[m\x1b[?7h"
# "Palette" in the manual: libvterm waits for a terminator that the Linux console does not send.
PALETTE = rb"\x1b\](R|P[0-9a-fA-F]{7})"

# Programs that print lines, for which "wrap" and "scroll" are switched on.
LINES = {
    "attributes": "tput bold || :; printf Bold; tput sgr0; printf ' plain'; tput smul || :; "
                  "tput setaf 1 || :; printf ' red'; tput sgr0",
    "addresses": "printf 0123456789; tput sc; tput cup 1 3; printf low; tput rc; printf X; "
                 "tput cub 5; tput el; tput cuf 2; printf Y; tput home; tput cud 1; printf Z",
    "editing": "printf 'abcdefgh\\nijkl'; tput home; tput ri; printf top; tput cup 1 2; "
               "tput dch 2 || :; tput ich 1 || :; tput cuf 2; tput ech 1 || :; tput el1",
    "boxes": "tput enacs || :; tput smacs; printf lqqk; tput rmacs; printf lqqk",
    "reset": "printf old; tput rs1 || tput rs2; tput clear; printf new",
    "clear": "seq 9; clear; printf fresh",
    "ls": "mkdir d; touch a.tar b; ln -s b c; ls --color=always --hyperlink=always; ls -1 --color",
    "pv": "head -c 3000 /dev/zero | pv -s 3000 -L 10000 -i 0.1 > /dev/null",
}
# And those that use curses, with the display's settings as they are at first.
SCREENS = {
    "watch": "timeout --foreground 0.7 watch -t -n 0.1 'date +%T.%N; echo $RANDOM' || :",
    "watch-title": "timeout --foreground 0.5 watch -d -n 0.1 'date +%N' || :",
    "watch-log": "echo 0 > n; timeout --foreground 0.9 watch -t -n 0.1 "
                 "'n=$(($(cat n) + 1)); echo $n > n; seq -f \"line %g of a log\" $((n * 7 % 5)) 9'"
                 " || :",
    "infobox": "dialog --no-shadow --infobox 'Backup done' $(stty size)",
    "gauge": "dialog --no-shadow --gauge Copy $(stty size) < <(seq 0 20 100)",
}


@pytest.fixture(scope="module")
def terminfo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("terminfo")
    output_of("tic", "-o", folder, "userspace/terminfo/auxlcd.ti")
    return folder


class Pair:
    """Our display and the emulator, given the same bytes."""

    def __init__(self, lcd, columns, rows):
        self.lcd, self.terminal, self.written = lcd, Terminal(columns, rows), b""

    def write(self, data, for_terminal=None):
        self.written += data
        self.lcd.ask(f"write 0 {data.hex()}")
        self.terminal.write(re.sub(PALETTE, b"", for_terminal or data))

    def compare(self):
        ours = [row.rstrip(" ") for row in self.lcd["contents"].split("\n")]
        assert ours == self.terminal.text, self.written[-300:]
        return "".join(ours)


@pytest.fixture
def pair():
    desk = Desk()

    def make(columns, rows):
        lcd = desk.orbital("lk404-55", parameters=f"width={columns},height={rows}", type=0xee,
                           keys=0)
        return Pair(lcd, columns, rows)

    yield make
    assert desk.close() == []


@pytest.mark.parametrize("term", TERMS)
@pytest.mark.parametrize("program", LINES)
def test_programs_that_print_lines(pair, terminfo, tmp_path_factory, program, term):
    for size in SIZES:
        both = pair(*size)
        both.lcd["wrap"] = both.lcd["scroll"] = 1
        both.write(printed_by(LINES[program], *size, tmp_path_factory.mktemp("home"), TERM=term,
                              TERMINFO=terminfo, LANG="C.UTF-8"))
        # "Wrapping": the scroll waits for the next text.
        both.write(b"$")
        assert len(both.compare()) > 1


def spell_out_repeats(part, before):
    """libvterm wraps a column too early after a repeat. test_random_functions has real ones."""
    return re.sub(rb"^\x1b\[(\d+)b", lambda match: before[-1:] * int(match[1]), part)


@pytest.mark.parametrize("term", TERMS)
@pytest.mark.parametrize("program", SCREENS)
def test_full_screen_programs(pair, terminfo, tmp_path, program, term):
    # The title of watch takes two rows.
    sizes = SIZES[1:] if program == "watch-title" else SIZES
    for size, locale in zip(sizes, ["C.UTF-8", "C", "C.UTF-8"]):
        both, pictures = pair(*size), set()
        printed = printed_by(SCREENS[program], *size, tmp_path, TERM=term, TERMINFO=terminfo,
                             LANG=locale)
        # Every picture on the way counts. A bare ESC [ L waits for the byte after it.
        for part in filter(None, re.split(rb"(?<!\x1b\[L)(?=\x1b)", printed)):
            both.write(part, spell_out_repeats(part, both.written))
            pictures.add(both.compare())
        assert max(map(len, pictures)) > 5, printed


@pytest.mark.parametrize("term", TERMS)
def test_curses_with_no_terminal_in_between(pair, terminfo, tmp_path, term):
    """Straight to the device, nothing turns a newline into CR LF."""
    printed_by("timeout --foreground 0.7 watch -t -n 0.1 'date +%N; echo; echo \" up\" $$' > out "
               "|| :", 20, 4, tmp_path, TERM=term, TERMINFO=terminfo)
    both = pair(20, 4)
    both.write((tmp_path / "out").read_bytes())
    assert re.fullmatch(r"\d{9} up \d+", both.compare())


def test_each_capability_of_the_terminfo_entry(pair, terminfo):
    entry = output_of("infocmp", "-1", "-A", terminfo, "auxlcd")
    # The rest change no cell, or are for a second screen.
    strings = {name: value for name, value in re.findall(r"\t(\w+)=(.*),", entry)
               if name not in ("acsc", "civis", "cnorm", "flash", "smcup", "rmcup")}
    assert len(strings) > 35
    for name, value in strings.items():
        both = pair(20, 4)
        both.write(b"\x1b[?7l" + b"".join(b"\x1b[%dH%s" % (row, b"row%d " % row * 3)
                                          for row in range(1, 5)) + b"\x1b7\x1b[2;11H")
        numbers = {"rep": ["65", "3"]}.get(name, ["2", "3"][:len(set(re.findall("%p.", value)))])
        both.write(subprocess.check_output(["tput", "-T", "auxlcd", name, *numbers],
                                           env={"TERMINFO": terminfo}))
        # Terminals disagree on the column after a row is inserted or deleted.
        both.write(b"\rlqk" if name[:2] in ("il", "dl") else b"lqk")
        both.compare()


def random_function(dice, columns, rows):
    """Some come with others, which avoid cases where libvterm differs from a VT102 or xterm."""
    count = dice.choice(["", 0, 1, 2, 3, rows, columns, 99])
    first = dice.randrange(1, rows)
    return dice.choice([
        "".join(dice.choices("abcdefgh é", k=dice.randrange(1, columns + 3))),
        f"\x1b[{count}{dice.choice('CDGX`aIZd')}",
        f"\x1b7\x1b[1;{rows}r\x1b8\x1b[{count}{dice.choice('@P')}",
        f"\x1b[{count or 1}{dice.choice('LM')}\r",
        f"\x1b[{count}{dice.choice('ST')}",
        f"\x1b[{dice.randrange(rows + 2)};{dice.randrange(columns + 2)}{dice.choice('Hf')}",
        f"\x1b[{dice.randrange(3)}K", f"\x1b[{dice.randrange(2)}J",
        f"\x1b[1;{rows}r\x1b[{first};3H\x1b[{count}{dice.choice('ABEFe')}",
        f"\x1b[{first};{dice.randrange(first, rows) + 1}r\x1b[H",
        f"\x1b[4l\rx\x1b[{dice.randrange(columns - 1)}b",
        "\x1b7\x1b[2;2Hs\x1b8",
        dice.choice(["\x1bD", "\x1bE", "\x1bM", "\b", "\t", "\n", "\r"]),
        dice.choice(["\x1b[4h", "\x1b[4l", "\x1b[?7h", "\x1b[?7l", "\x1b(0lqk\x1b(B"]),
        dice.choice(["\x1b]0;title\a", "\x1bP1$qm\x1b\\", "\x1b[38:5:1m", "\x1b[>4;2m", "\x1b="]),
    ]).encode()


@pytest.mark.parametrize("size", SIZES)
def test_random_functions(pair, size):
    both, dice = pair(*size), random.Random(1)
    both.write(CURSES_START)
    for _ in range(3000):
        both.write(random_function(dice, *size))
        both.compare()
        # Terminals disagree on which functions forget that a row has just been filled.
        both.write(b"\x1b[D\x1b[C" if dice.random() < 0.5 else b"\x1b[D")
