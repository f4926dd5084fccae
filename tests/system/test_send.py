# SPDX-License-Identifier: GPL-2.0
"""The module's own commands, through lcdctl send."""

import re
import time

from support.lcdctl import lcdctl
from support.paths import TOP


def send(*arguments, **options):
    return lcdctl("send", *arguments, **options)


def test_bars_and_digits_stay_until_the_next_write(board, bus):
    lcd = board.orbital(bus=bus)
    lcd.write("\x1b[LG01f;\0 mine")
    lcd["refresh_seconds"] = 1
    send("/254//88/ /254/ /104/ /254//124//1//2//0//12/ /254//71//1//1/ Level: 15%")
    send("display-on", 1)
    # Long enough for a refresh to come due.
    time.sleep(1.5)
    lcd.sync()
    assert (lcd.sim.text, lcd.sim.state.minutes) == (["Level: 15%", "██\1"], 1)
    send("scroll-on")
    assert lcd.show("!") == ["\0 mine!", ""]
    state = lcd.sim.state
    assert (state.minutes, state.scroll, state.glyphs[0][0]) == (0, 0, "1f" + "00" * 7)


def test_replies_are_printed_and_are_no_keys(board, bus):
    lcd = board.orbital(bus=bus, firmware=ord("a"), probes=1)
    with lcd.keypad() as keypad:
        assert send("/254//55//254//54/") == "10 61\n"
        assert send("onewire", 1, 8, 64, "0x33").startswith("23 2a 09 31 00 28 01 23 2a 41 fe 00")
        assert keypad.next(patience=0) is None


def test_nothing_is_sent_unless_all_is_good(lcd):
    lcd.write("kept")
    for script, message in [("/254//88/ /254//71//1/", "too few"), ("/254/", "too few"),
                            ("/254//88/ /254//80//9/", "OK162-12 lacks"),
                            ("/254//88/ /254//147//1/", "lcdctl save"),
                            ("/254//202//245//160//128/", "--yes"),
                            ("/254//200//1//1//16//0//204/", "too few")]:
        assert message in send(script, status=2)
    assert "use sudo" in send("clear", status=1, user=1000)
    assert lcd.sim.text == ["kept", ""]


def test_a_script_file(lcd, tmp_path):
    (tmp_path / "script").write_text("/254/ /88/\r\n1/2 a loaf\r\n/10/ /0x41/",
                                     encoding="utf-8-sig")
    send("--file", tmp_path / "script")
    assert lcd.sim.text == ["1/2 a loaf", "A"]


def test_every_command_in_the_docs_table_reaches_the_module(board):
    """Each row of the table has an opcode, and a command line that sends it."""
    table = (TOP / "Documentation/matrix-orbital-commands.md").read_text()
    rows = re.findall(r"^\| ([0-9A-F]{2})[^|]*\|[^|]*\| `lcdctl ([^`]*)`", table, re.MULTILINE)
    assert len(rows) == 56
    lcd = board.orbital(parameters="header=gpo,speed=115200", baud=115200, panel="lcd", type=0x34)
    for opcode, line in rows:
        lcd.sim.ask("mark")
        lcdctl(*line.split(), *(["--yes"] if line.startswith("save") else []))
        assert int(opcode, 16) in lcd.sim.state.opcodes, line
