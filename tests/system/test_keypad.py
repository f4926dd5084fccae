# SPDX-License-Identifier: GPL-2.0
"""The keypad through evdev."""

import fcntl
import os
import struct
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.display import KEYS, LETTERS
from support.framebuffer import Framebuffer, encode, noise
from support.waiting import eventually

EVIOCSKEYCODE = 0x40084504
ESC, ENTER, UP, LEFT, RIGHT, DOWN, POWER = 1, 28, 103, 105, 106, 108, 116
PRESSES = 1000 if "AUXLCD_SOAK" in os.environ else 36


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
    codes = LETTERS | dict(A=ESC, B=UP, E=LEFT, F=ENTER, G=RIGHT, J=DOWN)
    with lcd.keypad() as keypad:
        for key in "ABCDEFGHIJKL":
            lcd.sim.ask(f"press {key}")
            keypad.expect([codes[key]])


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


def type_without_waiting(lcd):
    """At a person's pace, and with a refresh every second."""
    typed = ["ABCDEFGHIJKL"[number * 5 % 12] for number in range(PRESSES)]
    lcd.write("typing")
    lcd["refresh_seconds"] = 1
    with lcd.keypad() as keypad, ThreadPoolExecutor() as pool:
        reader = pool.submit(keypad.expect, typed)
        for key in typed:
            for move in "down", "up":
                lcd.sim.ask(f"{move} {key}")
                time.sleep(0.08)
        reader.result()
        assert keypad.next(patience=0.2) is None


@pytest.mark.parametrize("baud", [1200, 9600])
@pytest.mark.two_cpus
def test_typing_on_a_slow_line(board, baud):
    type_without_waiting(board.orbital(parameters=f"speed={baud}", baud=baud))


@pytest.mark.two_cpus
def test_typing_beside_an_animation_on_one_i2c_bus(board):
    board.overlay("ssd1309fb-i2c,depth=1,speed=100000,text=off")
    oled = board.sim("ssd1305", "i2c", select=-1, reset=-1)
    lcd = board.orbital(bus="i2c")
    panel, stop = Framebuffer(0, oled).settle(), threading.Event()
    frames = [encode(noise(seed), 1) for seed in range(7)]

    def animate(file):
        while not stop.wait(1 / 30):
            frames.append(frames.pop(0))
            os.pwrite(file.fileno(), frames[0], 0)

    with panel.open() as file, ThreadPoolExecutor() as pool:
        pool.submit(animate, file)
        try:
            type_without_waiting(lcd)
        finally:
            stop.set()
    panel.draw(noise(10), 1)
    oled.ask("mark")
    panel.draw(noise(11), 1)
    # In pieces of 32 bytes, each with an address and a control byte.
    assert oled.state.bytes_in == 512 + 16 * 2
    panel.shows(noise(11))
