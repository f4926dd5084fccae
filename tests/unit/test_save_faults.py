# SPDX-License-Identifier: GPL-2.0
"""A save is a transaction, whatever goes wrong at whichever byte."""

import errno
from collections import namedtuple
from contextlib import suppress
from itertools import count

import pytest

from support.errors import fails_with

# The file in saved/, what is written there, and the setting's name in the simulator.
Save = namedtuple("Save", "file text field model buses", defaults=["ok162-12", "uart i2c"])
SAVES = {
    "brightness": Save("brightness", 33, "brightness"),
    "contrast": Save("contrast", 44, "contrast", "lcd0821"),
    "gpo": Save("gpo", "3 1", "gpo"),
    "glyph": Save("startup_glyph", "2 11121314150e0f1f", "glyphs"),
    "bank": Save("bank_glyph", "4 7 11121314150e0f1f", "glyphs"),
    "screen": Save("startup_screen", "New\nscreen", "screen", "lcd0821"),
    "key-codes": Save("key_codes", b"123A456B789Cabcdefghijkl".hex(), "down_codes"),
    "debounce": Save("debounce", 20, "debounce"),
    "remembered": Save("remembered", b"\xfe\x44", "wrap", "lcd0821"),
    "customer": Save("customer_data", b"rack 7, shelf 12".hex(), "customer", "lcd0821"),
    "lock": Save("lock", 0x18, "lock", "lcd0821"),
    "address": Save("i2c_address", 0x2e, "address", "lcd0821"),
    "baud": Save("baud", 57600, "baud", "lcd0821", "uart"),
    "divisor": Save("baud", 13500, "baud", "lcd0821", "uart"),
}
FAULTS = {
    "nak": lambda lcd, at: lcd.set(nak_after=at),
    "nak-taken": lambda lcd, at: lcd.set(nak_takes=1, nak_after=at),
    "lost": lambda lcd, at: lcd.set(drop_after=at),
    "blip": lambda lcd, at: lcd.set(boot_ms=300, cut_ms=20, cut_after=at),
    "outage": lambda lcd, at: lcd.set(boot_ms=300, cut_ms=2500, cut_after=at),
    "signal": lambda lcd, at: lcd.wiring(signal_after=at),
}
CASES = [(name, bus, fault) for name, save in SAVES.items() for bus in save.buses.split()
         for fault in FAULTS if bus == "i2c" or not fault.startswith("nak")]


def attempt(lcd, save):
    """Returns the status, and the module once all has calmed down."""
    try:
        lcd[f"saved/{save.file}"] = save.text
        status = 0
    except OSError as error:
        status = error.errno
    lcd.set(nak_after=-1, drop_after=-1, cut_after=-1)
    lcd.wiring()
    lcd["refresh_seconds"] = 3
    lcd.wait(7000)
    return status, lcd.state


def is_confirmed(name, bus):
    return name in ("customer", "baud", "divisor", "lock") or (name, bus) == ("address", "i2c")


@pytest.mark.parametrize("name, bus, fault", CASES)
def test_a_fault_at_every_byte(board, name, bus, fault):
    save = SAVES[name]
    lcd = board.orbital(save.model, bus, "speed=1200" * (fault == "signal"),
                        baud=1200 if fault == "signal" else 19200)
    lcd.write("before")
    old, sent = lcd.state.saved, lcd.state.bytes_in
    with lcd.branch():
        lcd[f"saved/{save.file}"] = save.text
        new, sent = lcd.state.saved, lcd.state.bytes_in - sent
        assert lcd.state.violations == []
    assert [field for field in new if new[field] != old[field]] == [save.field]

    silently_lost = []
    for position in count():
        with lcd.branch():
            FAULTS[fault](lcd, position)
            status, state = attempt(lcd, save)
            saved, where = state.saved, f"byte {position}, status {status}"
            if name == "screen" and status:
                # The module stores each character as it comes.
                assert all(cell in pair for cell, *pair in
                           zip(saved["screen"], old["screen"], new["screen"])), where
                saved["screen"] = old["screen"]
            if (name, fault, position) == ("bank", "nak-taken", 4):
                # The manual names this: the bank arrives twice, and is taken for the glyph.
                other = slice((4 * 8 + 4) * 8, (4 * 8 + 5) * 8)
                saved["glyphs"][other] = old["glyphs"][other]
            assert saved in (old, new), where
            assert status in (0, errno.EIO, errno.ECOMM, errno.ENOLINK), where
            assert saved == old or status != errno.EIO, where
            assert not status or fault in ("blip", "outage"), where
            if saved == old and not status:
                silently_lost.append(position)

            assert (state.remember, lcd["online"], state.rows[0].strip()) == \
                (0, "1", "before"), where
            lcd.wait(3500)
            assert lcd.state.eeprom_writes == state.eeprom_writes, where
            assert fault != "signal" or state.violations == [], where
        if not state.faults and (fault != "signal" or position > sent):
            break
    assert position > 4

    # The manual names this: a command that loses its prefix or opcode leaves no trace.
    commands = 2 if name in ("debounce", "remembered") else 1
    allowed = 2 * commands if fault == "lost" and not is_confirmed(name, bus) else 0
    assert len(silently_lost) <= allowed, silently_lost


@pytest.mark.parametrize("name", SAVES)
def test_a_module_without_power_saves_nothing_and_says_so(board, name):
    save = SAVES[name]
    lcd = board.orbital(save.model)
    lcd.ask("power off")
    with fails_with(errno.EIO, errno.ECOMM):
        lcd[f"saved/{save.file}"] = save.text
    lcd.ask("power on")
    lcd.wait(3000)
    assert (lcd.state.eeprom_writes, lcd["online"]) == (1, "1")


def types(lcd, keys):
    """The scan codes that those keys give."""
    lcd.ask("listen")
    for key in keys:
        lcd.ask(f"press {key}")
        lcd.wait(100)
    return [event.scan for event in lcd.keys() if event.value]


@pytest.mark.parametrize("how", ["property", "attribute"])
def test_a_declared_lock_refuses_saves_and_keeps_the_key_codes(board, bus, how):
    lcd = board.module()
    lcd.ask("inject fecbf5a018")
    lcd.wait(300)
    lcd.bind(bus, "lock=0x18" * (how == "property")).settle()
    if how == "attribute":
        lcd["data_lock"] = "0x18"
    for save in map(SAVES.get, ("brightness", "debounce", "key-codes", "address", "customer")):
        with fails_with(errno.EACCES):
            lcd[f"saved/{save.file}"] = save.text
    assert (lcd["data_lock"], types(lcd, "AD")) == ("0x18", [0, 3])
    with fails_with(errno.EINVAL):
        lcd["data_lock"] = 1
    lcd["saved/lock"] = 0
    lcd["saved/brightness"] = 33
    assert (lcd["data_lock"], lcd.state.saved["brightness"]) == ("0x00", 33)


def test_unlocking_also_saves_that_remember_is_off(board, bus):
    lcd = board.module(remember=1)
    lcd.ask("inject fecbf5a010")
    lcd.wait(300)
    lcd.bind(bus).settle()
    assert lcd.state.saved["remember"] == 1
    lcd["saved/lock"] = 0
    assert lcd.state.saved["remember"] == 0


def test_a_module_whose_commands_were_locked_earlier_can_be_unlocked(board, bus):
    lcd = board.module()
    lcd.ask("inject fecbf5a040")
    lcd.wait(300)
    lcd.bind(bus, "model=ok162-12").settle()
    lcd["saved/lock"] = 0
    assert (lcd.show("free"), lcd["firmware"], types(lcd, "B")) == (["free", ""], "5.7", [1])


@pytest.mark.parametrize("fault", ["nak", "lost"])
def test_25_key_codes_with_a_fault_at_every_byte(board, fault):
    lcd = board.orbital(bus="i2c" if fault == "nak" else "uart", key_table=25)
    silently_lost = []
    for position in range(0, 300, 3):
        with lcd.branch():
            FAULTS[fault](lcd, position)
            status, state = attempt(lcd, SAVES["key-codes"])
            codes = bytes(state.saved["down_codes"] + state.saved["up_codes"]).hex()
            assert (status, lcd["online"]) == (0, "1"), position
            if codes != SAVES["key-codes"].text:
                silently_lost.append(position)
    # Only a prefix or an opcode, as above, of each of three commands.
    assert len(silently_lost) <= (3 if fault == "lost" else 0), silently_lost


def test_remembering_where_replies_go(board, bus):
    lcd = board.orbital(bus=bus)
    for serial in 0, 1:
        lcd["saved/remembered"] = bytes([0xfe, 0xa0, serial])
        saved = lcd.state.saved
        assert (saved["serial_replies"], saved["remember"]) == (serial, 0)
        assert lcd.show("\fhere") == ["here", ""]


def test_a_module_that_cannot_answer_is_left_with_remember_off(board):
    lcd = board.orbital(parameters="model=ok162-12", no_tx=1)
    lcd["saved/debounce"] = 20
    assert (lcd.state.saved["debounce"], lcd.state.saved["remember"]) == (20, 0)


def test_remember_goes_off_at_unbinding_if_its_prefix_was_lost(board):
    lcd = board.orbital("lcd0821")
    left_on = []
    for position in range(20):
        with lcd.branch():
            lcd.set(drop_after=position)
            lcd["saved/remembered"] = b"\xfe\x44"
            left_on.append(lcd.state.saved["remember"])
            lcd.wait(1000)
            lcd.unbind()
            assert lcd.state.saved["remember"] == 0
    assert any(left_on)


@pytest.mark.parametrize("parameters, top, saved", [
    ("", 115200, 19200), ("max_speed=153800", 153800, 153846),
    ("max_speed=153800,clock-frequency=1843200", 115200, 19200)])
def test_a_rate_that_the_port_is_not_known_to_do_is_refused(board, parameters, top, saved):
    lcd = board.orbital(parameters=parameters)
    lcd.wiring(top_baud=top)
    with suppress(OSError) if saved != 19200 else fails_with(errno.EINVAL):
        lcd["saved/baud"] = 153800
    assert (lcd.state.saved["baud"], lcd.show("found")) == (saved, ["found", ""])


@pytest.mark.parametrize("file, value, bus", [("baud", 57600, "uart"), ("i2c_address", 46, "i2c")])
def test_a_module_that_moves_and_loses_power_is_found_again(board, file, value, bus):
    lcd = board.orbital(bus=bus)
    lcd.write("hello")
    lcd.wait(1000)
    lcd.later(100, "power off")
    lcd.later(20000, "power on")
    with fails_with(errno.ENOLINK):
        lcd[f"saved/{file}"] = value
    lcd.wait(25000)
    assert (lcd.text, lcd["online"]) == (["hello", ""], "1")
    assert "configure that for the next start" in lcd.log and "override" not in lcd.log


@pytest.mark.parametrize("file", ["brightness", "contrast"])
def test_no_level_saves_something_else_when_its_opcode_is_lost(board, file):
    lcd = board.orbital("lcd0821")
    old = lcd.state.saved
    for level in 0x33, 0x34, 0x39, 0x40, 0x91, 0x93, 0x98, 0xa4, 0xc1, 0xc3, 0xcb, 0xd5:
        with lcd.branch():
            lcd.set(drop_after=3)
            saved = attempt(lcd, Save(file, level, file))[1].saved
            assert lcd.state.faults == 1
            assert ({**saved, file: old[file]}, lcd["online"]) == (old, "1"), level


def test_a_restart_within_a_long_save(board):
    lcd = board.orbital("lcd2041")
    for position in range(2, 170, 12):
        with lcd.branch():
            FAULTS["blip"](lcd, position)
            status, state = attempt(lcd, Save("startup_screen", "\n".join(["N" * 20] * 4), ""))
            assert status or bytes(state.saved["screen"]) == b"N" * 80, position


def test_a_lock_that_was_never_saved_does_not_block_later_saves(lcd):
    FAULTS["outage"](lcd, 3)
    assert attempt(lcd, Save("lock", 0x40, "lock"))[1].saved["lock"] == 0
    lcd["saved/brightness"] = 33
    assert lcd.state.saved["brightness"] == 33


def test_115200_on_a_pcs_uart(board):
    lcd = board.orbital(parameters="clock-frequency=1843200")
    lcd["saved/baud"] = 115200
    assert lcd.state.saved["baud"] == 115200


def test_a_lock_is_sent_twice_and_no_more(lcd):
    writes = lcd.state.eeprom_writes
    lcd["saved/lock"] = 0x10
    assert lcd.state.eeprom_writes == writes + 2


def test_an_answer_disproves_a_declared_lock_on_the_commands(board):
    lcd = board.orbital("lcd0821", "i2c")
    lcd["data_lock"] = 0x48
    lcd.ask("power off")
    lcd.write("text", sync=False)
    lcd.later(1000, "power on")
    lcd.wait(4000)
    assert lcd["data_lock"] == "0x08"


def test_each_standard_rate_costs_one_write(board):
    lcd = board.orbital()
    for baud in 1200, 2400, 4800, 9600, 19200, 28800, 38400, 57600, 76800, 115200:
        writes = lcd.state.eeprom_writes
        lcd["saved/baud"] = baud
        state = lcd.state
        assert (state.saved["baud"], state.eeprom_writes) == (baud, writes + 1)


@pytest.mark.parametrize("baud, firmware", [(13500, {"a4_half": 1}), (1200, {"slow_codes": 0})])
def test_a_rate_that_the_firmware_gets_wrong_is_no_success(board, baud, firmware):
    lcd = board.orbital(**firmware)
    writes = lcd.state.eeprom_writes
    with fails_with(errno.ENOLINK):
        lcd["saved/baud"] = baud
    lcd.wait(60000)
    assert (lcd["online"], lcd.state.eeprom_writes) == ("0", writes + 1)


def test_a_new_address_leaves_nothing_of_its_command_to_be_sent(board):
    lcd = board.orbital(bus="i2c")
    lcd["saved/i2c_address"] = 0x2e
    lcd["saved/brightness"] = 33
    assert (lcd.state.saved["brightness"], lcd.show("moved")) == (33, ["moved", ""])


def test_a_save_whose_prefix_was_refused_starts_afresh(board):
    lcd = board.orbital(bus="i2c")
    # The two bytes before the prefix ask whether the module is there.
    lcd.set(nak_after=2)
    lcd["saved/brightness"] = 33
    state = lcd.state
    assert (state.faults, state.saved["brightness"], state.violations) == (1, 33, [])


def test_the_rest_of_a_broken_save_is_not_obeyed_as_a_command(board):
    lcd = board.orbital("lcd0821", "i2c")
    old = lcd.state.saved["brightness"]
    save_brightness = "fe9811"
    lcd.set(cut_ms=20, cut_after=16)
    attempt(lcd, Save("customer_data", "00" * 13 + save_brightness, "customer"))
    assert (lcd.state.faults, lcd.state.saved["brightness"]) == (1, old)


def replying_on_i2c(board):
    """A serial module that starts with its replies on the other bus, as after use on I2C."""
    lcd = board.orbital("lk204-25")
    lcd["saved/remembered"] = b"\xfe\xa0\x00"
    lcd.write("before")
    return lcd


@pytest.mark.parametrize("name", ["debounce", "baud"])
def test_a_module_that_restarts_with_its_replies_elsewhere_is_found_again(board, name):
    lcd = replying_on_i2c(board)
    for position in count():
        with lcd.branch():
            FAULTS["outage"](lcd, position)
            if not attempt(lcd, SAVES[name])[1].faults:
                break
            lcd.wait(20000)
            state = lcd.state
            assert (state.saved["remember"], lcd["online"], state.rows[0].strip()) == \
                (0, "1", "before"), position
    assert position > 4


def test_rerouting_a_module_that_stays_silent_with_remember_on_does_not_wear_it(board):
    lcd = replying_on_i2c(board)
    writes = []
    for position in range(2, 14):
        with lcd.branch():
            FAULTS["outage"](lcd, position)
            lcd.later(2000, "set no-tx=1")
            state = attempt(lcd, SAVES["debounce"])[1]
            lcd.wait(1000 * 1000)
            writes.append(lcd.state.eeprom_writes - state.eeprom_writes)
    # One write each time that the outage doubles in length.
    assert 0 < max(writes) <= 8, writes


@pytest.mark.parametrize("level", [0x40, 0x50])
@pytest.mark.parametrize("fault", ["lost", "blip", "outage"])
def test_the_lock_that_is_reported_is_the_one_that_the_module_has(lcd, fault, level):
    lcd["saved/lock"] = 0x08
    for position in count():
        with lcd.branch():
            FAULTS[fault](lcd, position)
            state = attempt(lcd, Save("lock", level, "lock"))[1]
            assert state.saved["lock"] in (0x08, level), position
            assert int(lcd["data_lock"], 16) == state.saved["lock"], position
        if not state.faults:
            break
    assert position > 4
    lcd.ask("forgive")
