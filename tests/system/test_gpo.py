# SPDX-License-Identifier: GPL-2.0
"""The outputs through libgpiod's tools and gpio-leds."""

import errno
import subprocess

import pytest

from support.commands import output_of
from support.display import Output, TextDisplay, store
from support.errors import fails_with
from support.waiting import eventually


def gpioset_command(lcd, *settings):
    chip, = lcd.device.glob("gpiochip*")
    old = " v1." in output_of("gpioset", "--version")
    return ["gpioset", *([] if old else ["-t0", "-c"]), chip.name, *settings]


def gpioset(lcd, *settings):
    output_of(*gpioset_command(lcd, *settings))


@pytest.mark.parametrize("model", ["lcd0821", "oled0821"])
def test_the_one_output_of_an_0821(board, bus, model):
    lcd = board.orbital(model, bus)
    lcd.write("text")
    for level in 1, 0:
        gpioset(lcd, f"0={level}")
        assert (lcd.sim.state.gpo, lcd.sim.text) == ([level], ["text", ""])


def test_seven_named_outputs(board, bus):
    lcd = board.orbital(bus=bus, parameters="header=gpo")
    assert "[lcd0] (7 lines)" in output_of("gpiodetect")
    assert all(f'"GPO{number}"' in output_of("gpioinfo") for number in (1, 7))
    gpioset(lcd, "0=1", "3=1", "6=1")
    gpioset(lcd, "3=0")
    assert lcd.sim.state.gpo == [1, 0, 0, 0, 0, 0, 1]


def test_the_header_is_a_keypad_or_outputs(lcd):
    with fails_with(errno.EBUSY):
        lcd.gpo(0)
    lcd["header_mode"] = "gpo"
    with lcd.gpo(0) as line:
        line.set(1)
        with fails_with(errno.EBUSY):
            lcd["header_mode"] = "keypad"
        assert (lcd["header_mode"], lcd.sim.state.header) == ("gpo", "gpo")
    lcd["header_mode"] = "keypad"
    with lcd.keypad() as keypad:
        lcd.sim.ask("press A")
        keypad.expect("A")


def test_a_module_that_starts_as_outputs_gets_its_keypad_back(board):
    assert board.orbital(header="gpo").sim.state.header == "keypad"


def test_gpio_leds(board):
    node = board.overlay("mtxorb-uart,header=gpo")
    board.root.add("leds", {"compatible": "gpio-leds"}).add(
        "led", {"label": "alarm", "gpios": [node, 4, 0]})
    sim = board.sim("ok162-12", "uart0")
    board.boot()
    lcd = TextDisplay(0, sim)
    led = lcd.sysfs.parents[1] / "leds/alarm/brightness"
    eventually(led.exists)
    store(led, 1)
    sim.reaches(gpo=[0, 0, 0, 0, 1, 0, 0])


def test_a_request_that_fails_leaves_the_output_off(board, log):
    log.allow("offline")
    lcd = board.orbital("lcd0821")
    lcd.sim.set(no_tx=1)
    assert subprocess.run(gpioset_command(lcd, "0=1"), capture_output=True).returncode
    lcd.sim.set(no_tx=0)
    eventually(lambda: lcd["online"], "1")
    lcd.sync()
    assert lcd.sim.state.gpo == [0]


@pytest.mark.parametrize("drive", [Output.OPEN_DRAIN, Output.OPEN_SOURCE])
def test_a_drive_that_the_pins_lack_is_refused_quietly(board, drive):
    lcd = board.orbital("lcd0821")
    with fails_with(errno.EOPNOTSUPP):
        lcd.gpo(0, drive)
    with lcd.gpo(0) as line:
        with fails_with(errno.EOPNOTSUPP):
            line.reconfigure(drive)
        for level in 1, 0, 1:
            line.set(level)
            assert lcd.sim.state.gpo == [level]


def test_an_output_does_not_wait_for_a_whole_frame(board):
    lcd = board.orbital("lk404-55", parameters="speed=1200", baud=1200)
    with lcd.gpo(0) as line:
        # The emulator may stall any one attempt for as long as a frame takes.
        for letter in "abcde":
            lcd.write("\f" + "\n".join([letter * 40] * 4), sync=False)
            eventually(lambda: letter in "".join(lcd.sim.text))
            line.set(1)
            state = lcd.sim.state
            line.set(0)
            lcd.sync()
            assert (state.gpo[0], lcd.sim.text) == (1, [letter * 40] * 4)
            if "".join(state.rows).count(letter) < 160:
                return
    pytest.fail("the output always came after the frame")


def test_a_halt_switches_the_outputs_off(board, bus):
    lcd = board.orbital(bus=bus, parameters="header=gpo")
    gpioset(lcd, "0=1", "6=1")
    board.shut_down()
    assert lcd.sim.state.gpo == [0] * 7
