# SPDX-License-Identifier: GPL-2.0
"""Outputs, raw commands and the display as clients of a link that fails."""

import errno
from contextlib import suppress

import pytest

from support.errors import fails_with
from support.fake_kernel import MILLISECOND

LEGACY = 0x21


def test_a_refused_output_stays_off(board):
    lcd = board.orbital("lcd0821")
    lcd["refresh_seconds"] = 1
    lcd.set(no_tx=1)
    for _ in range(2):
        with fails_with(errno.ETIMEDOUT):
            lcd.ask("gpo 0 1")
        lcd.wait(3000)
    assert (lcd.state.gpo, lcd["online"]) == ([0], "0")
    lcd.set(no_tx=0)
    lcd.wait(3000)
    assert (lcd.state.gpo, lcd.call("level 0")[0], lcd["online"]) == ([0], 0, "1")


@pytest.mark.parametrize("fault, options", [
    ("nak_after", {}), ("nak_after", {"nak_takes": 1}), ("cut_after", {"cut_ms": 3000})])
@pytest.mark.parametrize("level", [0, 1])
def test_an_output_ends_at_the_level_that_its_caller_was_told(board, bus, fault, options, level):
    lcd = board.orbital(bus=bus, parameters="header=gpo", **options)
    lcd.ask(f"gpo 2 {1 - level}")
    lcd["refresh_seconds"] = 1
    for position in range(6):
        with lcd.branch():
            lcd.set(**{fault: position})
            try:
                lcd.ask(f"gpo 2 {level}")
                told = level
            except OSError:
                told = 1 - level
            lcd.wait(10000)
            assert (lcd.state.gpo[2], lcd.call("level 2")[0]) == (told, told), position


def test_a_silent_module_still_gets_its_text(lcd):
    lcd.set(no_tx=1)
    lcd["refresh_seconds"] = 1
    lcd.wait(3000)
    with fails_with(errno.ETIMEDOUT):
        lcd.write("heard")
    assert (lcd.text, lcd["online"]) == (["heard", ""], "0")


def test_an_output_gets_the_link_back_in_step_by_itself(board):
    lcd = board.orbital("lcd0821", "i2c")
    lcd.ask("power off")
    lcd.write("text", sync=False)
    lcd.wait(9000)
    lcd.ask("power on")
    lcd.ask("gpo 0 1")
    assert lcd.state.gpo == [1]


@pytest.mark.parametrize("options", [{"reply_delay_ms": 5}, {"reply_delay_ms": 150}])
def test_a_slow_i2c_module_is_waited_for(board, options):
    lcd = board.orbital(bus="i2c", **options)
    lcd.ask("listen")
    lcd["refresh_seconds"] = 1
    lcd["saved/customer_data"] = "00a1" * 8
    lcd.wait(5000)
    assert (lcd.text, lcd["saved/customer_data"]) == (["Matrix", "Orbital"], "00a1" * 8)
    assert "offline" not in lcd.log


@pytest.mark.parametrize("busy_ms", [5, 30, 150])
def test_a_busy_module_keeps_its_screen(board, bus, busy_ms):
    lcd = board.orbital(bus=bus)
    lcd.set(busy_ms=busy_ms)
    lcd["refresh_seconds"] = 1
    lcd.wait(3000)
    assert (lcd.text, "offline" in lcd.log) == (["Matrix", "Orbital"], False)


def test_pacing_that_proved_necessary_stays(board):
    lcd = board.orbital(bus="i2c")
    lcd.set(i2c_buffer=16)
    for minute in range(20):
        rows = [chr(ord("a") + minute) * 16] * 2
        assert lcd.show("\f" + "\n".join(rows)) == rows
        lcd.wait(70000)
    assert lcd.state.faults == 2
    lcd.ask("forgive")


def test_a_loss_of_power_does_not_slow_the_bus_for_good(board):
    lcd = board.orbital(bus="i2c")
    for number in range(3):
        lcd.ask("power off")
        lcd.write(f"\f{number}", sync=False)
        lcd.later(500, "power on")
        lcd.wait(70000)
    lcd.write("\f")
    lcd.ask("mark")
    # One address, a move home and the text.
    assert (lcd.show("abc"), lcd.state.bytes_in) == (["abc", ""], 1 + 2 + 3)


@pytest.mark.parametrize("command", [b"\xfe\x37", b"\xfe\x35", b"\xfe\x55\x09", b"\xfe\x57\x01"])
def test_a_command_that_draws_nothing_does_not_stop_the_healing(board, bus, command):
    lcd = board.orbital(bus=bus, parameters="header=gpo")
    lcd.write("mine")
    lcd["refresh_seconds"] = 1
    lcd["command"] = command
    lcd.ask("power cycle")
    lcd.wait(2000)
    assert lcd.text == ["mine", ""]
    assert lcd.state.gpo[0] == lcd.call("level 0")[0] == (command[1] == 0x57)


@pytest.mark.parametrize("event", ["listen", "light 0 9", "set nak-after=0", "set busy-ms=30"])
def test_only_a_write_gives_the_glass_back(board, event):
    lcd = board.orbital(bus="i2c")
    lcd.write("mine")
    lcd["refresh_seconds"] = 1
    lcd["command"] = b"\xfe\x58root's"
    lcd.ask(event)
    lcd.wait(3000)
    assert lcd.text == ["root's", ""]
    assert lcd.show("!") == ["mine!", ""]


def test_a_write_just_before_raw_commands_does_not_undo_them(lcd):
    lcd.write("\fmine", sync=False)
    lcd["command"] = b"\xfe\x48M"
    lcd.wait(1000)
    assert lcd.text == ["Mine", ""]


def test_a_mode_that_root_set_lasts_until_the_next_write(lcd):
    lcd.write("mine")
    lcd["refresh_seconds"] = 1
    lcd["command"] = b"\xfe\x60"
    lcd.wait(3000)
    assert lcd.state.hold_mode == 0
    lcd.write("!")
    assert lcd.state.hold_mode == 1


def test_a_mode_that_root_set_does_not_stop_the_outputs_healing(board, bus):
    lcd = board.orbital(bus=bus, parameters="header=gpo")
    lcd.ask("gpo 0 1")
    lcd["refresh_seconds"] = 1
    lcd["command"] = b"\xfe\x60"
    lcd.ask("power cycle")
    lcd.wait(3000)
    assert (lcd.state.header, lcd.state.gpo[0]) == ("gpo", 1)


def test_a_header_mode_that_root_set_lasts_until_the_next_write(lcd):
    lcd["refresh_seconds"] = 1
    lcd["command"] = b"\xfe\x25\x01"
    lcd.wait(3000)
    assert lcd.state.header == "gpo"
    lcd.write("!")
    assert lcd.state.header == "keypad"


@pytest.mark.parametrize("raw", [b"", b"\xfe\x58root's"])
def test_hailing_a_silent_legacy_module_leaves_no_junk(board, raw):
    lcd = board.module("lk204-25", firmware=LEGACY, no_tx=1).bind("uart", "model=lk204-25")
    lcd.sync()
    if raw:
        lcd["command"] = raw
    before = lcd.text
    lcd.wait(60000)
    assert lcd.text == before
    lcd.ask("forgive")


def test_raw_commands_wait_for_the_link_to_be_in_step(board, bus):
    lcd = board.orbital(bus=bus)
    lcd.ask("inject fe4e01")
    lcd["command"] = b"\xfe\x58whole"
    assert lcd.text == ["whole", ""]
    lcd.ask("power off")
    with fails_with(errno.ETIMEDOUT, errno.EREMOTEIO):
        lcd["command"] = b"lost"


def test_a_temporary_lock_can_be_lifted(board, bus):
    lcd = board.orbital(bus=bus)
    lcd["command"] = b"\xfe\xca\xf5\xa0\x40"
    lcd["command"] = b"\xfe\xca\xf5\xa0\x00"
    assert (lcd.state.lock, lcd.show("free")) == (0, ["free", ""])


@pytest.mark.parametrize("command, level", [("feca000018", 0), ("fecaf5a01f", 0x18)])
def test_a_raw_lock_counts_as_the_module_takes_it(board, command, level):
    lcd = board.orbital()
    with lcd.branch():
        lcd["command"] = bytes.fromhex(command)
        assert int(lcd["data_lock"], 16) == lcd.state.lock & 0xd8 == level


def test_a_failed_change_of_the_header_keeps_the_outputs(board):
    lcd = board.orbital(bus="i2c")
    lcd["header_mode"] = "gpo"
    lcd.ask("gpo 0 1")
    failures = 0
    for position in range(8):
        with lcd.branch():
            lcd.set(boot_ms=300, cut_ms=2500, cut_after=position)
            with suppress(OSError):
                lcd["header_mode"] = "keypad"
            lcd.wait(15000)
            if lcd["header_mode"] == "gpo":
                failures += 1
                assert (lcd.state.header, lcd.state.gpo[0]) == ("gpo", 1), position
    assert failures


def test_a_legacy_lk162_shares_its_pins(board):
    lcd = board.orbital(type=0x34, panel="lcd", firmware=LEGACY)
    with fails_with(errno.EBUSY):
        lcd.ask("gpo 0 1")
    lcd["header_mode"] = "gpo"
    lcd.ask("gpo 0 1")
    assert (lcd.state.header, lcd.state.gpo[0]) == ("gpo", 1)


@pytest.mark.parametrize("firmware", [LEGACY, 0x57])
def test_a_vk202_gets_brighter_with_any_firmware(board, firmware):
    lcd = board.orbital("vk202-25", firmware=firmware)
    for level, shown in (255, 255), (130, 191), (1, 63):
        lcd.light(level)
        assert lcd.state.brightness == shown


def test_a_legacy_vk202_gets_brighter_on_i2c_too(board):
    lcd = board.module("vk202-25", firmware=LEGACY).bind("i2c", "model=vk202-25")
    for level, shown in (255, 255), (130, 191), (1, 63):
        lcd.light(level)
        assert lcd.state.brightness == shown
    lcd.ask("forgive")


def test_legacy_keypad_models_have_1_wire_and_start_up_settings(board):
    lcd = board.orbital("lk204-25", parameters="onewire", firmware=LEGACY, probes=2)
    lcd["saved/gpo"] = "2 1"
    lcd["saved/startup_glyph"] = "0 " + "1f" * 8
    saved = lcd.state.saved
    assert (len(lcd.ask("search").split()), saved["gpo"][1], saved["glyphs"][0]) == (2, 1, 31)


@pytest.mark.parametrize("bus, fault", [
    ("uart", "power off"), ("uart", "set stall=1"), ("i2c", "power off")])
def test_a_dead_bus_holds_up_unbinding_for_under_a_second(board, bus, fault):
    lcd = board.orbital(bus=bus)
    lcd["refresh_seconds"] = 1
    lcd.ask(fault)
    for delay in range(0, 3000, 250):
        with lcd.branch():
            lcd.write("never sent", sync=False)
            start = lcd.wait(delay)
            lcd.unbind()
            assert lcd.wait(0) - start < 1000 * MILLISECOND, delay


def test_a_failed_request_leaves_an_output_at_its_start_up_level(board, bus):
    lcd = board.orbital("lcd0821", bus)
    lcd["saved/gpo"] = "1 1"
    lcd.ask("power off")
    with fails_with(errno.ETIMEDOUT, errno.EREMOTEIO):
        lcd.ask("gpo 0 1")
    lcd.ask("power on")
    lcd.wait(5000)
    assert (lcd.state.gpo, lcd["online"]) == ([1], "1")


def test_a_1_wire_write_that_fails_spoils_the_reads_that_follow(board):
    lcd = board.orbital(parameters="onewire", probes=1)
    spoiled = 0
    for position in range(0, 40, 3):
        with lcd.branch():
            lcd.set(reply_limit=position)
            with suppress(OSError):
                lcd.ask("transact 0 cc44")
            lcd.set(reply_limit=-1)
            lcd.wait(1000)
            with suppress(OSError):
                spoiled += lcd.ask("transact 1 33") == ""
            lcd.wait(5000)
            assert lcd.ask("transact 1 33") == "28", position
    assert spoiled


def test_a_1_wire_bridge_that_does_not_answer_is_reported_once(board):
    lcd = board.orbital(parameters="onewire", probes=1)
    assert lcd.ask("transact 1 33") == "28" and "1-Wire" not in lcd.log
    reports = []
    for replies in range(4):
        with lcd.branch():
            for _ in range(2):
                lcd.set(reply_limit=replies)
                with fails_with(errno.ENXIO):
                    lcd.ask("transact 1 33")
                lcd.set(reply_limit=-1)
                lcd.sync()
            reports.append(lcd.log.count("no answer from the 1-Wire bridge"))
    assert max(reports) == 1


def test_a_lock_can_be_lifted_after_the_driver_has_noticed_the_silence(board, bus):
    lcd = board.orbital(bus=bus)
    lcd.ask("inject fe4e01")
    lcd["command"] = b"\xfe\xca\xf5\xa0\x40"
    lcd["refresh_seconds"] = 1
    lcd.wait(3000)
    assert (lcd.state.lock, lcd["online"]) == (0x40, "0")
    lcd["command"] = b"\xfe\xca\xf5\xa0\x00"
    assert (lcd.state.lock, lcd.show("free")) == (0, ["free", ""])


def test_a_long_command_that_was_left_open_is_completed_with_spaces(board):
    lcd = board.orbital("lk404-55")
    for _ in range(2):
        lcd.ask("inject fe40")
        lcd["command"] = b"\xfe\x58found"
        assert (lcd.text[0], bytes(lcd.state.saved["screen"][-40:])) == ("found", b" " * 40)
    lcd.ask("forgive")


def test_a_module_that_never_answers_is_sent_no_stray_argument(board):
    lcd = board.orbital("lk204-25", parameters="model=lk204-25", firmware=LEGACY, no_tx=1)
    lcd.write("text")
    lcd.ask("forgive")
    lcd.wait(1000)
    lcd["command"] = b"\xfe\x47\x05\x01!"
    assert lcd.text[0] == "text!"
