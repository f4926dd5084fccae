# SPDX-License-Identifier: GPL-2.0
"""The EEPROM, through lcdctl save and saved/."""

import errno
import os
import pty
import signal
import subprocess
import time
from pathlib import Path

import pytest

from support.board import Board
from support.errors import fails_with
from support.lcdctl import lcdctl, running
from support.waiting import eventually


def save(*arguments, **options):
    return lcdctl("save", *arguments, **options)


def test_what_a_module_starts_with(board, bus):
    lcd = board.orbital("lcd0821", bus, "charset=european")
    save("screen", "--encoding=cp1252", input="Grüß\r\n\\2 dich\r\n".encode("cp1252"))
    save("glyph", 2, "#...#", 14)
    save("bank-glyph", 4, 7, 31)
    save("brightness", 33)
    save("contrast", 44)
    save("gpo", 1, "on")
    save("remembered", "scroll-off")
    lcd.sync()
    lcd.sim.ask("power cycle")
    state = lcd.sim.state
    assert (lcd.sim.text, state.glyphs[1][0]) == (["Grüβ", "\2 dich"], "110e" + "00" * 6)
    assert (state.brightness, state.contrast, state.gpo, state.scroll) == (33, 44, [1], 0)
    assert (state.remember, state.eeprom_writes) == (0, 1 + 6 + 3)
    lcd.sim.ask("inject fec004" + "07")
    assert lcd.sim.state.glyphs[0][0] == "1f" + "00" * 7


@pytest.mark.parametrize("table", [12, 25])
def test_the_keypad_works_after_its_codes_change(board, bus, table):
    lcd = board.orbital(bus=bus, key_table=table)
    down, up = "123A456B789C", "abcdefghijkl"
    codes = (down + up).encode().hex()
    assert codes in save("key-codes", down, up)
    assert bytes(lcd.sim.state.saved["down_codes"]).decode() == down
    with lcd.keypad() as keypad:
        for key in "ADL":
            lcd.sim.ask(f"press {key}")
            keypad.expect(key)


def test_saved_key_codes_at_the_next_start(board):
    codes = bytes(range(1, 25)).hex()
    board.overlay(f"mtxorb-uart,key_codes={codes}")
    board.sim("ok162-12", "uart0").ask(f"inject fed5{codes}")
    # That was a save.
    time.sleep(0.2)
    lcd = board.boot_display()
    with lcd.keypad() as keypad:
        lcd.sim.ask("press C")
        keypad.expect("C")


def test_debounce(lcd):
    save("debounce", 20)
    assert (lcd.sim.state.saved["debounce"], lcd.sim.state.saved["remember"]) == (20, 0)


@pytest.mark.parametrize("baud", [115200, 13500, 1200])
def test_the_driver_follows_a_new_baud_rate(board, baud):
    lcd = board.orbital()
    assert f"give {baud} as speed=" in save("baud", baud, "--yes")
    assert abs(lcd.sim.state.saved["baud"] - baud) < baud * 0.03
    assert (lcd["saved/baud"], lcd.show("followed")) == (str(baud), ["followed", ""])


def test_the_driver_follows_a_new_address(board, bus):
    lcd = board.orbital(bus=bus)
    assert (lcd.sysfs / "saved/baud").exists() == (bus == "uart")
    for address in 0x2e, 0x30:
        save("address", hex(address), "--yes")
        assert (lcd.sim.state.address, lcd.show(f"\f{address}")) == (address, [str(address), ""])


def test_an_address_that_is_taken(board, log):
    log.allow("Failed to register i2c client dummy")
    board.labels["i2c_arm"].add("other@2e", {"compatible": "test,other", "reg": 0x2e})
    board.sim("lcd0821", "i2c", address=0x50)
    lcd = board.orbital(bus="i2c")
    for address in "0x2e", "0x50":
        assert "another device" in save("address", address, "--yes", status=1)
    assert (lcd.sim.state.address, lcd.sim.state.eeprom_writes) == (0x28, 1)


def test_a_module_that_was_locked_earlier_is_not_lost(board, bus):
    lcd = board.orbital(bus=bus)
    lcd.sim.ask("inject fecaf5a008")
    change = ("baud", 9600) if bus == "uart" else ("address", "0x2e")
    assert "unlock" in save(*change, "--yes", status=1)
    assert lcd.show("still here") == ["still here", ""]


def test_locking_and_unlocking(lcd, log):
    log.allow("offline")
    save("lock", "address", "settings", "--yes")
    assert "unlock" in save("brightness", 1, status=1)
    save("lock", "commands", "--yes")
    assert lcd.sim.state.saved["lock"] == 0x40
    save("lock", "none", "--yes")
    eventually(lambda: lcd["online"], "1")
    assert (lcd.sim.state.saved["lock"], lcd.show("\ffree")) == (0, ["free", ""])


def test_risky_changes_are_confirmed(lcd):
    for change in ("baud", 9600), ("address", "0x30"), ("lock", "display"):
        assert "--yes" in save(*change, status=2)
    for answer, status, writes in (b"\n", 4, 1), (b"y\n", 0, 2):
        keyboard, terminal = pty.openpty()
        os.write(keyboard, answer)
        done = subprocess.run(["lcdctl", "save", "baud", "9600"], stdin=terminal,
                              capture_output=True)
        os.close(keyboard)
        os.close(terminal)
        assert (done.returncode, lcd.sim.state.eeprom_writes) == (status, writes)


def test_customer_data(board, bus):
    lcd = board.orbital(bus=bus)
    save("customer", "rack 7")
    with open("/sys/bus/nvmem/devices/lcd0/nvmem", "r+b", buffering=0) as nvmem:
        os.pwrite(nvmem.fileno(), b"Aa", 14)
        os.pwrite(nvmem.fileno(), b"rack", 0)
        assert nvmem.read(99) == b"rack 7\0\0\0\0\0\0\0\0Aa"
    assert bytes(lcd.sim.state.saved["customer"]).startswith(b"rack 7")
    assert lcd.sim.state.eeprom_writes == 1 + 2


def test_a_silent_module_refuses_what_needs_an_answer(board):
    lcd = board.orbital(parameters="model=ok162-12", no_tx=1)
    for change in ("customer", "x"), ("baud", 9600):
        assert "Tx wire" in save(*change, "--yes", status=1)
    assert lcd.sim.state.eeprom_writes == 1


def test_bad_values_write_nothing(lcd):
    for name, value in [
            ("startup_screen", "x" * 17), ("startup_screen", "a\nb\nc"), ("brightness", 256),
            ("startup_glyph", "8 " + "00" * 8), ("startup_glyph", "0 00"), ("gpo", "8 1"),
            ("bank_glyph", "5 0 " + "00" * 8), ("gpo", "0 1"), ("key_codes", "41" * 24),
            ("baud", 976), ("baud", 148000), ("i2c_address", "0x78"), ("lock", 1),
            ("customer_data", "00"), ("remembered", b"\xfe\x58"), ("remembered", b"\xfe\x99")]:
        with fails_with(errno.EINVAL):
            lcd[f"saved/{name}"] = value
    assert lcd.sim.state.eeprom_writes == 1


def test_only_root_reaches_the_eeprom(lcd):
    files = [*lcd.sysfs.glob("saved/*"), lcd.sysfs / "command",
             Path("/sys/bus/nvmem/devices/lcd0/nvmem")]
    assert len(files) == 14 and not any(file.stat().st_mode & 0o077 for file in files)
    assert "use sudo" in save("brightness", 1, status=1, user=1000)


def test_a_save_that_cannot_be_read_back_is_called_unconfirmed(lcd):
    said = [subprocess.run(["lcdctl", "save", *change], capture_output=True, check=True).stderr
            for change in (("brightness", "33"), ("customer", "x"))]
    assert (b"unconfirmed" in said[0], said[1]) == (True, b"")


def test_a_save_to_a_module_that_is_off_or_declared_locked_fails(board, log):
    log.allow("offline")
    lcd = board.orbital(parameters="lock=0x08")
    assert "unlock" in save("baud", 9600, "--yes", status=1)
    lcd.sim.ask("power off")
    assert "nothing saved" in save("brightness", 33, status=1)
    assert lcd.sim.state.eeprom_writes == 1


@pytest.mark.parametrize("change, position, field, value", [
    (("address", "0x2e"), 4, "address", 0x2e), (("lock", "address", "settings"), 6, "lock", 0x18)])
def test_a_nak_before_the_value(board, change, position, field, value):
    lcd = board.orbital("lcd0821", "i2c")
    lcd.sim.set(nak_after=position)
    save(*change, "--yes")
    assert (lcd.sim.state.saved[field], lcd.show("here")) == (value, ["here", ""])


def test_a_power_cut_while_remember_is_on(lcd, log):
    log.allow("offline")
    lcd.sim.set(cut_ms=2500, cut_after=8)
    assert "the old value or the new" in save("debounce", 20, status=1)
    assert lcd.sim.state.saved["remember"] == 1
    eventually(lambda: lcd.sim.state.saved["remember"], 0)


def test_ctrl_c_while_remember_is_on(board):
    lcd = board.orbital(parameters="speed=1200", baud=1200)
    with running("lcdctl", "save", "debounce", 20) as process:
        eventually(lambda: lcd.sim.state.eeprom_writes > 1, pause=0)
        process.send_signal(signal.SIGINT)
        process.wait()
    assert (lcd.sim.state.saved["debounce"], lcd.sim.state.saved["remember"]) == (20, 0)


def test_a_rate_beyond_the_uart_is_refused(lcd):
    assert "not known to" in save("baud", 153800, "--yes", status=2)
    assert (lcd.sim.state.saved["baud"], lcd.show("here")) == (19200, ["here", ""])


def test_the_key_codes_of_a_large_pad_fit_the_firmwares_limits(board):
    lcd = board.orbital("lk204-25")
    down, up = (bytes(range(first, first + 25)).decode() for first in (0x30, 0x60))
    lines = [line for line in lcdctl("save", "key-codes", down, up).splitlines()
             if line.startswith("dtparam=")]
    assert len(lines) == 2 and max(map(len, lines)) <= 98
    board.remove()
    again = Board()
    again.configure("\n".join(["dtoverlay=mtxorb-uart", *lines]))
    again.sims.append(lcd.sim)
    try:
        with again.boot_display().keypad() as keypad:
            lcd.sim.ask("press Y")
            keypad.expect("Y")
    finally:
        again.remove()
