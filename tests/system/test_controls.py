# SPDX-License-Identifier: GPL-2.0
"""Which keys reach lcdctl and the console: keypads, and buttons and knobs on GPIOs."""

import select
import subprocess

import pytest

from support.controls import CODES, Controls, Foreign, console
from support.display import Keypad, store
from support.lcdctl import (at_a_persons_pace, feed, lcdctl, press, result, running,
                            wait_until_reading_keys)
from support.waiting import eventually

pytestmark = pytest.mark.two_cpus
KEY_ENTER, KEY_DOWN, KEY_POWER, BTN_SOUTH = 28, 108, 116, 304


def panel(board, knob=None, **buttons):
    controls = Controls(board, knob, **buttons)
    lcd = board.display("hd44780-backpack", "hd44780-pcf8574", "i2c")
    return lcd, controls.settle()


@pytest.mark.parametrize("parameters, text", [("", b""), ("letters", b"cdh"), ("navkeys", b"cdh")])
def test_a_keypad_types_only_if_asked_to(board, parameters, text):
    lcd = board.orbital(parameters=parameters)
    with console() as typed, running("lcdctl", "keys", "--count=3") as keys:
        wait_until_reading_keys(keys)
        press(lcd, "CDH")
        assert result(keys) == ("C\nD\nH\n", 0)
        assert typed() == text


def test_the_manuals_buttons_are_found_and_type_nowhere(board):
    _, controls = panel(board, **CODES)
    with console() as typed, running("lcdctl", "keys", "--count=6") as keys:
        wait_until_reading_keys(keys)
        controls.press("up down left right enter esc")
        assert result(keys) == ("UP\nDOWN\nLEFT\nRIGHT\nENTER\nESC\n", 0)
        assert typed() == b""


@pytest.mark.parametrize("parameters", ["", "letters", "navkeys"])
def test_a_rack_panels_arrows_work_a_menu(board, parameters):
    lcd = board.orbital("lk204-7t-1u", parameters=parameters)
    with running("lcdctl", "window", "--", "sh", "-c", "lcdctl menu a b c >&2",
                 stderr=subprocess.STDOUT) as menu:
        lcd.sim.shows(">a", " b", " c", "")
        for key, row in zip("HCBDH", [1, 2, 1, 0, 1]):
            press(lcd, key)
            lcd.sim.shows(*(" >"[i == row] + "abc"[i] for i in range(3)), "")
        press(lcd, "E")
        assert result(menu) == ("b\n", 0)


def test_a_keyboard_and_a_power_button_are_never_taken(board):
    lcd, controls = panel(board, power=KEY_POWER, old=KEY_DOWN, enter=CODES["enter"])
    with (Foreign([KEY_ENTER, KEY_DOWN]) as keyboard, Keypad(controls.node("power")) as logind,
          running("lcdctl", "menu", "a", "b", "c") as menu):
        lcd.sim.shows(">a", " b")
        at_a_persons_pace()
        keyboard.press(KEY_ENTER)
        controls.press("power old")
        logind.expect([KEY_POWER])
        lcd.sim.shows(" a", ">b")
        controls.press("enter")
        assert result(menu) == ("b\n", 0)


@pytest.mark.parametrize("mode", ["relative-axis", "rollover"])
def test_a_knob_counts_its_clicks_around_another_dialog(board, mode):
    lcd, controls = panel(board, mode, enter=CODES["enter"])
    with running("lcdctl", "number", "--default=50", "N") as number:
        for clicks, value in (0, 50), (3, 53), (-8, 45):
            controls.turn(clicks)
            lcd.sim.shows("       N", f"     < {value} >")
            at_a_persons_pace()
        with running("lcdctl", "number", "Top") as top:
            lcd.sim.shows("      Top", "       0 >")
            at_a_persons_pace()
            controls.turn(5)
            lcd.sim.shows("      Top", "     < 5 >")
            controls.press("enter")
            assert result(top) == ("5\n", 0)
        lcd.sim.shows("       N", "     < 45 >")
        at_a_persons_pace()
        controls.turn(1)
        lcd.sim.shows("       N", "     < 46 >")
        controls.press("enter")
        assert result(number) == ("46\n", 0)
    assert "knob" not in lcdctl("doctor")


def test_doctor_names_a_knob_that_stops_at_its_ends(board):
    panel(board, "")
    assert "Add relative_axis=1" in lcdctl("doctor")


def test_the_status_screens_leave_a_knob_to_its_other_readers(board, tmp_path):
    lcd, controls = panel(board, "relative-axis")
    with (running("lcdctl", "screens", tmp_path),
          running("lcdctl", "keys", "--count=1", "--keypad", controls.node("knob")) as volume):
        wait_until_reading_keys(volume)
        eventually(lambda: lcd.sim.text[0].startswith("No screens"))
        at_a_persons_pace()
        controls.turn(1)
        assert result(volume) == ("CLOCKWISE\n", 0)


def test_a_gamepads_sticks_are_no_knob(lcd):
    with (Foreign([BTN_SOUTH], axes=[0, 1]) as gamepad,
          running("lcdctl", "number", "--default=50", "--keypad", gamepad.node) as number):
        lcd.sim.shows("", "     < 50 >")
        for axis, value in (0, 1), (1, 200), (0, 2):
            gamepad.send(3, axis, value)
        gamepad.press(BTN_SOUTH)
        assert result(number) == ("50\n", 0)


def test_a_button_that_comes_late_is_found(board):
    lcd, controls = panel(board, down=CODES["down"], enter=CODES["enter"])
    driver = "/sys/bus/platform/drivers/gpio-keys"
    name = f"{board.root.name}:enter-{board.serial}"
    store(f"{driver}/unbind", name)
    with running("lcdctl", "menu", "a") as menu:
        lcd.sim.shows(">a", "")
        store(f"{driver}/bind", name)
        at_a_persons_pace()
        controls.press("enter")
        assert result(menu) == ("a\n", 0)


def test_one_long_press_leaves_one_menu(board):
    lcd, controls = panel(board, enter=CODES["enter"])
    with running("sh", "-c", "lcdctl menu Inner; lcdctl menu Outer") as script:
        lcd.sim.shows(">Inner", "")
        at_a_persons_pace()
        controls.move("enter", True)
        lcd.sim.shows(">Outer", "")
        at_a_persons_pace()
        controls.move("enter", False)
        controls.press("enter")
        assert result(script) == ("Outer\n", 0)


@pytest.mark.parametrize("pause, dialog", [(0, "confirm"), (2.5, "menu"), (2.5, "number")])
def test_old_keys_answer_no_dialog(lcd, pause, dialog):
    script = f"echo Working; read -r _; sleep {pause}; lcdctl {dialog} --timeout 1 Erase?"
    with running("lcdctl", "window", "--", "sh", "-c", script, stdin=subprocess.PIPE) as window:
        lcd.sim.shows("Working", "")
        press(lcd, "BF")
        at_a_persons_pace()
        feed(window, "")
        assert result(window) == ("", 4)


def test_a_question_takes_no_keys_while_its_display_is_offline(board, log):
    log.allow("offline")
    lcd, controls = panel(board, up=CODES["up"], enter=CODES["enter"])
    with running("lcdctl", "confirm", "Erase?", stderr=subprocess.PIPE) as confirm:
        lcd.sim.shows("     Erase?", "     Yes >No")
        lcd.sim.ask("power off")
        lcd["refresh_seconds"] = 1
        assert "waiting for it" in confirm.stderr.readline()
        controls.press("up enter")
        lcd.sim.ask("power on")
        lcd.sim.shows("     Erase?", "     Yes >No")
        assert confirm.poll() is None
    lcd.sim.ask("forgive")


def test_an_alert_leaves_a_volume_knob_alone(board):
    lcd, controls = panel(board, "relative-axis", enter=CODES["enter"])
    with (open(controls.node("knob"), "rb", buffering=0) as mixer,
          running("lcdctl", "alert", "Volume") as alert):
        lcd.sim.shows("     Volume", "")
        controls.turn(1)
        assert select.select([mixer], [], [], 0)[0]
        at_a_persons_pace()
        assert alert.poll() is None
        controls.press("enter")
        assert result(alert) == ("", 0)
