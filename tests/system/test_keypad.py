# SPDX-License-Identifier: GPL-2.0
"""The keypad through evdev."""

import fcntl
import struct

from support.display import KEYS
from support.waiting import eventually

EVIOCSKEYCODE = 0x40084504
ESC, ENTER, UP, LEFT, RIGHT, DOWN, POWER = 1, 28, 103, 105, 106, 108, 116


def test_every_key(board, bus):
    lcd = board.orbital(bus=bus)
    with lcd.keypad() as keypad:
        for scan, key in enumerate("ABCDEFGHIJKL"):
            lcd.sim.ask(f"press {key}")
            keypad.expect(key)
            assert keypad.scan == scan


def test_serial_has_true_press_repeat_and_release(lcd):
    with lcd.keypad() as keypad:
        lcd.sim.ask("down C")
        assert [keypad.next(repeats=True)[1] for _ in range(3)] == [1, 2, 2]
        lcd.sim.ask("up C")
        assert keypad.next() == (KEYS["C"], 0)


def test_a_burst_between_two_polls_keeps_its_order(board):
    lcd = board.orbital(bus="i2c", parameters="poll=1000", more_bit=0)
    with lcd.keypad() as keypad:
        for key in "LAKE":
            lcd.sim.ask(f"press {key}")
        keypad.expect("LAKE")


def test_navigation_keymap(board, bus):
    lcd = board.orbital(bus=bus, parameters="navkeys")
    with lcd.keypad() as keypad:
        for key in "ABCDEFGHIJKL":
            lcd.sim.ask(f"press {key}")
            keypad.expect([dict(A=ESC, B=UP, E=LEFT, F=ENTER, G=RIGHT, J=DOWN).get(key, key)])


def test_remapping_at_run_time(lcd):
    with lcd.keypad() as keypad:
        fcntl.ioctl(keypad.fd, EVIOCSKEYCODE, struct.pack("II", 5, POWER))
        lcd.sim.ask("press F")
        keypad.expect([POWER])


def test_a_reply_is_never_a_key_nor_a_key_a_reply(board, bus):
    # Its version is the code of a key, and it is asked who it is every second.
    lcd = board.orbital(bus=bus, parameters="model=ok162-12", firmware=ord("a"))
    lcd["refresh_seconds"] = 1
    lcd.write("steady")
    lcd.sim.ask("mark")
    with lcd.keypad() as keypad:
        while lcd.sim.state.bytes_in < (200 if bus == "uart" else 700):
            lcd.sim.ask("press B")
            keypad.expect("B")
        assert keypad.next(patience=0) is None
    assert lcd["online"] == "1"


def test_a_key_whose_release_is_lost_does_not_stick(lcd, parameter):
    parameter("mtxorb", "key_hold_seconds", 1)
    lcd.write("text")
    with lcd.keypad() as keypad:
        # A module that has restarted sends no releases.
        lcd.sim.ask("power cycle")
        lcd.sim.ask("press A")
        keypad.expect("A")
    lcd.sim.reaches(hold_mode=1)


def test_taking_the_pins_releases_a_held_key(lcd, parameter):
    parameter("mtxorb", "key_hold_seconds", 1000)
    with lcd.keypad() as keypad:
        lcd.sim.ask("down A")
        assert keypad.next() == (KEYS["A"], 1)
        lcd["header_mode"] = "gpo"
        assert keypad.next() == (KEYS["A"], 0)


def test_bytes_that_are_no_keys_are_ignored(lcd):
    with lcd.keypad() as keypad:
        lcd.sim.ask("emit 00ff4d7a2a")
        lcd.sim.ask("press D")
        keypad.expect("D")


def test_keys_work_again_after_a_power_cycle(board, bus):
    lcd = board.orbital(bus=bus)
    lcd.write("up")
    lcd["refresh_seconds"] = 1
    with lcd.keypad() as keypad:
        lcd.sim.ask("power cycle")
        lcd.sim.shows("up", "")
        eventually(lambda: lcd["online"], "1")
        lcd.sim.ask("press E")
        keypad.expect("E")
