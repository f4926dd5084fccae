# SPDX-License-Identifier: GPL-2.0
"""No key is lost, doubled, late or out of order, with every byte in its true time."""

import errno
import random
from contextlib import suppress

import pytest

from support.errors import fails_with
from support.fake_kernel import MILLISECOND

LEGACY = 0x21
# A piece of a frame for an OLED that shares the bus.
NEIGHBOUR_US = 3100


def listening(lcd):
    lcd.ask("listen")
    lcd.wait(100)
    return lcd


def schedule_typing(lcd, presses, keys):
    """About six keys a second. Returns the key and the time of each press."""
    roll, typed, start, time = random.Random(1), [], lcd.wait(0), 0
    for _ in range(presses):
        key = roll.randrange(keys)
        time += roll.uniform(55, 150)
        typed.append((key, start + round(time * MILLISECOND)))
        lcd.ask(f"at {typed[-1][1]} down {key + 1}")
        time += roll.uniform(55, 90)
        lcd.ask(f"at {start + round(time * MILLISECOND)} up {key + 1}")
    return typed


def assert_typed(lcd, typed, columns, within_ms):
    lcd.wait(1000)
    events = lcd.keys()
    shift = (columns - 1).bit_length()
    keys = [(event.scan >> shift) * columns + event.scan % (1 << shift) for event in events]
    assert list(zip(keys, (event.value for event in events))) == \
        [(key, value) for key, _ in typed for value in (1, 0)]
    assert max(event.time - time for event, (_, time) in zip(events[::2], typed)) < \
        within_ms * MILLISECOND
    assert "offline" not in lcd.log


def connect(board, speed, model="ok162-12", parameters="", **options):
    if speed != "i2c":
        return listening(board.orbital(model, "uart", f"speed={speed},{parameters}", baud=speed,
                                       **options))
    lcd = board.orbital(model, "i2c", parameters, **options)
    lcd.wiring(neighbour_us=NEIGHBOUR_US)
    return listening(lcd)


@pytest.mark.parametrize("speed", [1200, 9600, 19200, "i2c"])
@pytest.mark.parametrize("model, keys, options", [
    ("ok162-12", 12, {}), ("ok162-12", 12, {"reply_delay_ms": 16, "more_bit": 0}),
    # Its type and its version are both the code of the key W.
    ("lk204-25", 25, {"type": 0x57})])
def test_a_thousand_presses_among_text_and_refreshes(board, speed, model, keys, options):
    lcd = connect(board, speed, model, **options)
    lcd["refresh_seconds"] = 1
    typed = schedule_typing(lcd, 1000, keys)
    while lcd.wait(900) < typed[-1][1]:
        lcd.write(f"\f{lcd.wait(0)}", sync=False)
    assert_typed(lcd, typed, 4 if keys == 12 else 5, 150 if speed == "i2c" else 60)


@pytest.mark.parametrize("speed", [1200, 9600, 19200, "i2c"])
@pytest.mark.parametrize("flush_keys", [0, 1])
def test_a_thousand_presses_while_a_thermometer_is_read(board, speed, flush_keys):
    lcd = connect(board, speed, "lk204-25", "onewire", type=0x57, reply_delay_ms=16, probes=1,
                  flush_keys=flush_keys)
    typed = schedule_typing(lcd, 1000, 25)
    while lcd.wait(150) < typed[-1][1]:
        assert lcd.ask("transact 8 33").startswith("2801232a41fe00")
    # The keys wait in the module for as long as one transfer takes.
    assert_typed(lcd, typed, 5, 900 if speed == 1200 else 400)


def test_32_probes_among_text_and_keys(board):
    lcd = listening(board.orbital(parameters="onewire,speed=115200", probes=32, baud=115200))
    typed, readings = schedule_typing(lcd, 200, 12), {}
    for found in lcd.ask("search").split():
        address = bytes.fromhex(found)[::-1]
        lcd.ask(f"transact 0 55{address.hex()}44")
        assert lcd.show(f"\f{found}") == [found, ""]
        lcd.wait(750)
        sixteenths = bytes.fromhex(lcd.ask(f"transact 9 55{address.hex()}be"))[:2]
        readings[address[1]] = int.from_bytes(sixteenths, "little") * 1000 / 16
    assert readings == {number + 1: 21500 + 1000 * number for number in range(32)}
    lcd.wait(max(0, typed[-1][1] - lcd.wait(0)) // MILLISECOND)
    assert_typed(lcd, typed, 4, 1000)


@pytest.mark.parametrize("file, value", [("lock", 0), ("remembered", b"\xfe\x7e\x01")])
def test_typing_during_saves(board, bus, file, value):
    lcd = listening(board.orbital(bus=bus))
    typed = schedule_typing(lcd, 200, 12)
    while lcd.wait(150) < typed[-1][1]:
        lcd[f"saved/{file}"] = value
    assert_typed(lcd, typed, 4, 60 if bus == "uart" else 1000)


def test_a_key_at_every_moment_of_an_exchange(board):
    lcd = connect(board, 9600)
    for half_milliseconds in range(120):
        with lcd.branch():
            lcd.later(half_milliseconds / 2, "down F")
            lcd["saved/customer_data"]
            lcd.wait(100)
            assert [event.scan for event in lcd.keys() if event.value] == [5], half_milliseconds


@pytest.mark.parametrize("probes", [2, 5, 32])
@pytest.mark.parametrize("how", ["search", "raw"])
def test_late_1_wire_addresses_type_no_key(board, probes, how):
    lcd = listening(board.orbital(bus="i2c", parameters="onewire", probes=probes))
    if how == "search":
        assert len(lcd.ask("search").split()) == 1
    else:
        lcd["command"] = b"\xfe\xc8\x02"
    lcd.wait(2000)
    assert (lcd.keys(), lcd["online"]) == ([], "1")


def test_a_reply_that_comes_too_late_types_no_key(board, bus):
    lcd = listening(board.orbital("lk204-25", bus, "onewire", probes=3))
    for delay in range(150, 500, 25):
        with lcd.branch():
            lcd.set(reply_delay_ms=delay)
            lcd.later(700, "set reply-delay-ms=4")
            with suppress(OSError):
                lcd["command"] = b"\xfe\xc8\x02"
            lcd.wait(5000)
            assert (lcd.keys(), lcd["online"]) == ([], "1"), delay


def tap(lcd, keys):
    for key in keys:
        lcd.ask(f"press {key}")
        lcd.wait(100)
    return [event.scan for event in lcd.keys() if event.value]


def test_a_hold_outlasts_refreshes(board, bus):
    lcd = listening(board.orbital(bus=bus))
    lcd["refresh_seconds"] = 1
    tap(lcd, "A")
    lcd.ask("down C")
    lcd.wait(4000)
    assert [event.value for event in lcd.keys()] == [1]
    lcd.ask("up C")
    lcd.wait(100)
    assert [event.value for event in lcd.keys()] == [0]


def test_a_module_that_buffers_no_releases_does_the_repeating(board):
    lcd = listening(board.orbital(bus="i2c", polled_repeat=1))
    assert (tap(lcd, "AB"), lcd.state.hold_mode) == ([0, 1], 1)
    assert (tap(lcd, "C"), lcd.state.hold_mode) == ([2], 0)
    lcd.ask("down C")
    lcd.wait(2100)
    lcd.ask("up C")
    lcd.wait(1000)
    assert [event.value for event in lcd.keys()] == [1, 0] * 7


def test_a_full_key_buffer_leaves_no_key_down(board):
    lcd = listening(board.orbital(bus="i2c", parameters="poll=1000"))
    tap(lcd, "A")
    lcd.ask("down A")
    lcd.wait(2000)
    lcd.keys()
    lcd.ask("up A")
    for key in "BCDEFG":
        lcd.ask(f"press {key}")
    lcd.wait(1200)
    assert lcd.keys()[-1].value == 0


def test_a_nak_at_any_byte_of_a_poll_loses_no_key(board):
    lcd = listening(board.orbital(bus="i2c"))
    for position in range(8):
        with lcd.branch():
            lcd.set(nak_after=position)
            assert tap(lcd, "BCD") == [1, 2, 3], position


def test_i2c_keys_are_back_at_once_after_a_restart(board):
    lcd = listening(board.orbital(bus="i2c"))
    lcd.ask("power cycle")
    lcd.wait(500)
    assert tap(lcd, "E") == [4]


def test_keys_from_before_the_device_was_opened_are_dropped(board):
    lcd = board.orbital(bus="i2c")
    lcd.ask("press A")
    assert tap(listening(lcd), "B") == [1]


@pytest.mark.parametrize("model, name, options, scans", [
    ("lk204-25", "lk204-25", {}, [0, 1, 4, 17]),
    ("ok162-12", "lk162-12", {"type": 0x34, "panel": "lcd"}, [0, 1, 4, 11])])
def test_a_legacy_module_on_i2c_has_keys_and_no_junk(board, model, name, options, scans):
    lcd = board.module(model, firmware=LEGACY, **options).bind("i2c", f"model={name}")
    lcd.sync()
    # Only trying can tell it from a current module, which needs a command that this one lacks.
    assert set(lcd.text) == {""} and "FE A0" in lcd.state.violations[-1]
    lcd.ask("forgive")
    listening(lcd).wait(35000)
    assert (set(lcd.text), tap(lcd, "ABEL")) == ({""}, scans)
    assert lcd.show("old")[0] == "old"


def test_24_keys_are_four_rows_of_six(board):
    lcd = listening(board.orbital("lk204-25", type=0x38, keys=24))
    assert tap(lcd, "AFGX") == [0, 5, 8, 29]


def test_24_keys_still_take_25_codes_each_way(board):
    codes = bytes(range(1, 51))
    lcd = board.module("lk204-25", type=0x38, keys=24, key_table=25)
    lcd.ask(f"inject fed5{codes.hex()}")
    lcd.wait(300)
    listening(lcd.bind("uart", f"key_codes={codes.hex()}"))
    assert tap(lcd, "AX") == [0, 29]
    lcd.ask("press X")
    lcd.wait(100)
    assert [event.value for event in lcd.keys()] == [1, 0]


def test_a_key_whose_release_is_lost_does_not_stick(lcd):
    listening(lcd).ask("power cycle")
    lcd.wait(500)
    # A module that has restarted sends no releases.
    lcd.ask("press A")
    lcd.wait(60000)
    assert ([event.value for event in lcd.keys()], lcd.state.hold_mode) == ([1, 0], 1)


def test_a_long_first_press_does_not_end_the_holding_of_keys(board):
    lcd = listening(board.orbital(bus="i2c"))
    for _ in range(2):
        lcd.ask("down A")
        lcd.wait(2000)
        lcd.ask("up A")
        lcd.wait(100)
    assert [event.value for event in lcd.keys()] == [1, 0] * 2


def test_no_key_sticks_after_root_has_switched_the_releases_off(lcd):
    tap(listening(lcd), "A")
    lcd["command"] = b"\xfe\x60"
    lcd.ask("press B")
    lcd.wait(100)
    assert [event.value for event in lcd.keys()] == [1, 0]


def test_keys_from_a_long_outage_are_dropped(board):
    lcd = listening(board.orbital(bus="i2c"))
    lcd.set(nak=1000)
    lcd.write("text", sync=False)
    lcd.wait(500)
    lcd.ask("press A")
    lcd.wait(3000)
    lcd.set(nak=0)
    lcd.wait(3000)
    assert tap(lcd, "B") == [1]


def test_what_arrives_after_a_failed_write_types_no_key(lcd):
    listening(lcd).set(stall=1)
    with fails_with(errno.ETIMEDOUT):
        lcd.write("text")
    lcd.ask("emit 41")
    lcd.wait(15)
    assert lcd.keys() == []
    lcd.set(stall=0)


UP, DOWN, LEFT, RIGHT, ENTER, ESC = 103, 108, 105, 106, 28, 1


def codes_of(lcd, keys):
    for key in keys:
        lcd.ask(f"press {key}")
        lcd.wait(100)
    return [event.code for event in lcd.keys() if event.value]


@pytest.mark.parametrize("model, options, keys", [
    ("ok162-12", {}, "BJEGFA"), ("lk204-25", {}, "BJEGFA"), ("lk404-55", {}, "BJEGFA"),
    ("lk204-25", {"type": 0x38, "keys": 24}, "BJEGFA"), ("lk204-7t-1u", {}, "BHDCEA")])
def test_each_pad_under_each_keymap(board, model, options, keys):
    navigating = connect(board, 19200, model, "navkeys", **options)
    assert codes_of(navigating, keys) == [UP, DOWN, LEFT, RIGHT, ENTER, ESC]
    assert codes_of(connect(board, 19200, model, "letters", **options), "ABC") == [30, 48, 46]
    quiet = codes_of(connect(board, 19200, model, **options), keys)
    assert min(quiet) > 255 and len(set(quiet)) == 6


def test_a_key_that_nobody_reads_wakes_a_display_on_i2c(board):
    lcd = board.orbital(bus="i2c")
    lcd.write("Text")
    lcd.ask("mark")
    lcd.wait(4000)
    assert lcd.state.bytes_in == 0
    lcd["idle_seconds"] = 5
    lcd.wait(4000)
    lcd.ask("press C")
    lcd.wait(4000)
    assert (lcd.state.lit, lcd.state.blackouts) == (True, 0)
    lcd.wait(60000)
    assert not lcd.state.lit
    lcd.ask("press C")
    lcd.wait(500)
    assert lcd.state.lit
