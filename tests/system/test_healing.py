# SPDX-License-Identifier: GPL-2.0
"""A display comes right by itself, on every driver."""

import errno
import select
import time

import pytest

from support import subjects
from support.commands import output_of
from support.display import store
from support.errors import fails_with
from support.subjects import draw
from support.waiting import PATIENCE, eventually


@pytest.mark.parametrize("kind", subjects.KINDS)
def test_a_refresh_is_unseen_and_heals_a_power_blip(board, kind):
    # No module starts at this brightness. The WS0010 has two steps, and a backpack only a switch.
    # A panel's text scales the panel's own brightness of 128.
    levels = {"ws0010": (100, 64), "hd44780": (0, 0), "text-panel": (100, 100)}
    level, brightness = levels.get(kind, (100, 100))
    display = subjects.start(board, kind)
    draw(display, 5)
    display.light(level)
    eventually(lambda: display.is_showing(5))
    assert display.sim.state.brightness == brightness

    display.sim.ask("mark")
    display["refresh_seconds"] = 1
    enough = {"hd44780": 700, "text-panel": 2200}.get(kind, 1100 if "ssd" in kind else 200)
    eventually(lambda: display.sim.state.bytes_in > enough)
    state = display.sim.state
    assert (state.blackouts, state.changes) in [(0, 0), (0, [[0] * 16] * 2)]

    display.sim.ask("power cycle")
    eventually(lambda: display.is_showing(5) and display.sim.state.brightness == brightness)
    assert getattr(display.sim.state, "eeprom_writes", 1) == 1
    # The blip may have come within a command.
    display.sim.ask("forgive")


def test_outputs_cursor_and_contrast_come_back(board):
    lcd = board.orbital("lcd0821")
    lcd.write("\x1b[LC\x1b[2;3H")
    lcd["contrast"] = 9
    with lcd.gpo(0) as line:
        line.set(1)
    lcd.sim.ask("power cycle")
    lcd["refresh_seconds"] = 1
    lcd.sim.reaches(gpo=[1], contrast=9, underline=1, cursor=[2, 1], scroll=0)


def test_the_font_table_comes_back(board):
    lcd = board.display("ws0010-parallel,charset=russian", "soc1602b", "gpio", font_needs_off=1,
                        loose_level=1)
    lcd.write("Юля")
    lcd.sim.ask("power cycle")
    lcd["refresh_seconds"] = 1
    lcd.sim.shows("Юля", "")


@pytest.mark.parametrize("kind", ["mtxorb-uart", "mtxorb-i2c", "hd44780", "ssd1309fb-i2c"])
def test_a_display_that_is_absent_at_boot_is_picked_up(board, log, kind):
    log.allow("offline", "no ACK")
    sim = subjects.add(board, kind)
    sim.ask("power off")
    board.boot()
    display = subjects.find(kind, sim)
    display["refresh_seconds"] = 1
    draw(display, 6)
    sim.ask("power on")
    eventually(lambda: display.is_showing(6) and display["online"] == "1")
    sim.ask("forgive")


@pytest.mark.parametrize("bus, fault, cure, error", [
    ("i2c", "power off", "power on", errno.EREMOTEIO),
    ("uart", "set stall=1", "set stall=0", errno.ETIMEDOUT)])
def test_an_error_is_told_once_and_reaches_fsync_and_poll(board, log, bus, fault, cure, error):
    log.allow("offline")
    lcd = board.orbital("lcd0821", bus)
    with open(lcd.sysfs / "online", "rb", buffering=0) as online:
        assert online.read() == b"1\n"
        lcd.sim.ask(fault)
        for text in "abc":
            with fails_with(error):
                lcd.write(text)
        assert select.select([], [], [online], PATIENCE)[2] and lcd["online"] == "0"
    with fails_with(error):
        lcd.gpo(0)
    lcd.sim.ask(cure)
    lcd.sim.shows("abc", "")
    eventually(lambda: "online again" in log.text)
    assert log.text.count("offline") == 1

    lcd.sim.ask(fault)
    lcd.write("never sent", sync=False)
    lcd.unbind()
    lcd.sim.ask("forgive")


def test_noise_on_a_loose_wire_does_not_hide_that_the_module_has_gone(lcd, log):
    log.allow("offline")
    lcd.sim.set(boot_ms=60000)
    lcd.sim.ask("power cycle")
    lcd["refresh_seconds"] = 1

    def online_after_a_stray_byte():
        lcd.sim.ask("emit 7e")
        time.sleep(0.1)
        return lcd["online"]

    eventually(online_after_a_stray_byte, "0")


@pytest.mark.parametrize("start", ["fe", "fe47", "fe4e01", "fe7c01", "fed5", "fe40"])
def test_a_module_left_within_a_command(board, log, start):
    log.allow("offline")
    board.overlay("mtxorb-uart")
    board.sim("ok162-12", "uart0").ask(f"inject {start}")
    lcd = board.boot_display()
    assert lcd.show("in step") == ["in step", ""]
    # Only the two long commands save, and nothing could have completed them otherwise.
    assert lcd.sim.state.eeprom_writes == 1 or start in ("fed5", "fe40")
    lcd.sim.ask("forgive")


def test_a_nak_within_remember_off_does_not_switch_it_on(board, log):
    log.allow("offline")
    board.overlay("mtxorb-i2c")
    board.sim("ok162-12", "i2c", nak_after=12)
    lcd = board.boot_display()
    assert (lcd.sim.state.faults, lcd.sim.state.saved["remember"]) == (1, 0)


@pytest.mark.parametrize("kind", ["mtxorb-uart", "ws0010", "ssd1309fb-spi"])
def test_idling(board, kind):
    display = subjects.start(board, kind)
    draw(display, 1)
    display["idle_seconds"] = 1
    eventually(lambda: display.sim.state.blackouts > 0 and not display.sim.state.lit)

    display.sim.ask("mark")
    draw(display, 1)
    display.sync()
    assert display.sim.state.bytes_in == 0
    draw(display, 2)
    display.sim.reaches(blackouts=1)
    if kind == "mtxorb-uart":
        display.sim.ask("press A")
        display.sim.reaches(blackouts=2)
    display["idle_seconds"] = 0
    eventually(lambda: display.is_showing(2))


def test_putting_off_idling_does_not_put_off_the_refresh(lcd):
    lcd.write("awake")
    lcd.sim.ask("power cycle")
    lcd["refresh_seconds"] = 2

    def text_after_a_nudge():
        lcd["idle_seconds"] = 60
        return lcd.sim.text

    eventually(text_after_a_nudge, ["awake", ""])


@pytest.mark.parametrize("kind", ["mtxorb-uart", "ws0010", "ssd1309fb-spi"])
def test_suspend_and_resume(board, log, kind):
    # The simulator is frozen too, so it can answer nothing until it thaws.
    log.allow("offline")
    display = subjects.start(board, kind).settle()
    display.sim.ask("mark")
    store("/sys/module/suspend/parameters/pm_test_delay", 0)
    store("/sys/power/pm_test", "devices")
    draw(display, 3)
    store("/sys/power/state", "freeze")
    eventually(lambda: display.is_showing(3) and display["online"] == "1")
    # The picture may be the one from before the sleep, with the restart still to come.
    display.sync()
    assert display.is_showing(3) and display.sim.state.blackouts == (kind != "mtxorb-uart")
    display.sim.ask("forgive")


@pytest.mark.parametrize("kind, module", [("mtxorb-i2c", "mtxorb-i2c"),
                                          ("ws0010", "ws0010-parallel")])
def test_unloading_delivers_the_last_write(board, kind, module):
    display = subjects.start(board, kind)
    with display.open() as file:
        display.put(file, 4)
        output_of("rmmod", module)
    assert display.is_showing(4)
    board.remove()
    output_of("modprobe", module)


def test_a_passing_nak_does_not_lose_the_last_write(board, log):
    log.allow("offline")
    lcd = subjects.start(board, "mtxorb-i2c").settle()
    lcd.sim.ask("power off")
    draw(lcd, 11)
    # By then the retries are two seconds apart, so the next run is the last.
    time.sleep(3)
    lcd.sim.set(nak_after=0)
    lcd.sim.ask("power on")
    lcd.unbind()
    assert lcd.sim.state.faults == 1 and lcd.is_showing(11)


@pytest.mark.parametrize("kind", ["mtxorb-uart", "mtxorb-i2c", "ws0010"])
def test_power_off_delivers_the_last_write(board, kind):
    display = subjects.start(board, kind)
    with display.open() as file:
        display.put(file, 9)
        board.shut_down()
        with fails_with(errno.ENODEV):
            display.put(file, 10)
    if kind == "ws0010":
        display.sim.reaches(lit=0)
    else:
        eventually(lambda: display.is_showing(9))
