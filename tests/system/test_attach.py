# SPDX-License-Identifier: GPL-2.0
"""The line discipline: ldattach, lcdctl attach, USB and udev."""

import errno
import fcntl
import os
import pty
import re
import shutil
import struct
import subprocess
import termios
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest

from support import usb
from support.commands import output_of
from support.display import LETTERS, TextDisplay
from support.errors import fails_with
from support.lcdctl import lcdctl, running
from support.paths import TOP
from support.waiting import PATIENCE, eventually

PORT = "/dev/ttySIM0"
TCGETS2, TCSETS2 = 0x802c542a, 0x402c542b


def on_a_port(board, model="ok162-12", **options):
    board.labels["uart0"]["status"] = "okay"
    sim = board.sim(model, "uart0", **options)
    board.boot()
    return sim


@contextmanager
def attached(sim, *arguments, port=PORT):
    with running("lcdctl", "attach", port, *arguments) as process:
        process.said = process.stdout.readline()
        assert process.said.startswith("/dev/lcd0 on")
        lcd = TextDisplay(0, sim).settle()
        lcd.holder = process
        yield lcd


@pytest.fixture
def ftdi(board):
    usb.plug(True)
    yield board.sim("ok162-12-usb", None, "--port", usb.far_end())
    usb.plug(True)


def test_stock_ldattach(board):
    sim = on_a_port(board)
    with running("ldattach", "--debug", "--speed", 19200, 29, PORT):
        eventually(lambda: bool(list(Path("/sys/bus/nvmem/devices").iterdir())))
        lcd = TextDisplay(0, sim)
        assert lcd.show("ldattach") == ["ldattach", ""]
        lcd.light(40)
        with lcd.keypad() as keypad:
            sim.ask("press K")
            keypad.expect("K")
        lcd["header_mode"] = "gpo"
        with lcd.gpo(1) as line:
            line.set(1)
        sim.reaches(brightness=40, gpo=[0, 1, 0, 0, 0, 0, 0])
    assert not lcd.sysfs.exists()


def test_an_attached_ports_speed_can_be_read_but_not_set(board):
    with attached(on_a_port(board), "--speed", 19200), open(PORT, "rb", buffering=0) as port:
        assert termios.tcgetattr(port)[5] == termios.B19200
        settings = fcntl.ioctl(port, TCGETS2, bytes(44))
        assert struct.unpack("36xII", settings) == (19200, 19200)
        with fails_with(errno.ENOTTY):
            fcntl.ioctl(port, TCSETS2, settings)


def test_only_an_administrator_may_attach(board):
    on_a_port(board)
    os.chmod(PORT, 0o666)
    done = subprocess.run(["ldattach", "--debug", "29", PORT], user=1000, capture_output=True,
                          timeout=PATIENCE)
    assert b"Operation not permitted" in done.stderr
    assert "use sudo" in lcdctl("attach", PORT, status=1, user=1000)


def test_another_number(board):
    sim = on_a_port(board)
    subprocess.run(["rmmod", "mtxorb-tty"], capture_output=True)
    output_of("modprobe", "mtxorb-tty", "ldisc=26")
    with attached(sim) as lcd:
        assert lcd.show("moved") == ["moved", ""]
    output_of("rmmod", "mtxorb-tty")


def test_the_speed_is_found_and_the_last_write_kept(board):
    sim = on_a_port(board, baud=57600)
    with attached(sim) as lcd:
        assert "at 57600 baud" in lcd.holder.said
        assert "attached already" in lcdctl("attach", PORT, status=1)
        lcd.write("\fgoodbye", sync=False)
    assert (lcd.holder.returncode, sim.text) == (0, ["goodbye", ""])


def test_a_module_that_never_answers(board):
    sim = on_a_port(board, "lk204-25", no_tx=1)
    with attached(sim, "--model", "lk204-25", "--charset=european") as lcd:
        assert lcd.show("1\n2\n3\n4°") == ["1", "2", "3", "4°"]


def test_options_from_a_file_as_notepad_saves_it(board, tmp_path):
    sim = on_a_port(board, baud=9600)
    os.symlink(PORT, tmp_path / "link")
    (tmp_path / "ports").write_text(
        f"# ports\r\n/dev/ttyS9 speed=1200\r\n{tmp_path}/link\tspeed=9600 size=8x1 header=gpo"
        "\r\n/dev/ttyS8 a typo", encoding="utf-8-sig")
    with attached(sim, "--config", tmp_path / "ports") as lcd:
        assert (lcd["columns"], lcd["rows"], lcd["header_mode"]) == ("8", "1", "gpo")


@pytest.mark.parametrize("arguments, options, status, message", [
    ([], {"no_tx": 1}, 3, "no answer .* at any usual speed"),
    (["--model", "lk999"], {}, 2, 'no model is called "lk999"'),
    ([], {"type": 0x15}, 1, "graphic")])
def test_refusals(board, log, arguments, options, status, message):
    on_a_port(board, **options)
    log.allow("no model is called", "GLK24064-25 is a graphic module", "failed with error")
    assert re.search(message, lcdctl("attach", PORT, *arguments, status=status))


@pytest.mark.two_cpus
def test_usb_unplugged_in_the_middle_of_a_write(ftdi, log):
    log.allow("ftdi_sio", "offline", "usb_serial_generic")
    errors = []

    def scribble(file):
        try:
            for count in range(1000000):
                file.write(f"\f{count:016}\n{count * 7919:016}".encode())
        except OSError as error:
            errors.append(error.errno)

    with attached(ftdi, port=usb.PORT) as lcd, lcd.open(os.O_SYNC) as file, lcd.keypad() as keypad:
        assert (lcd["model"], lcd.show("over USB")) == ("OK162-12-USB", ["over USB", ""])
        ftdi.ask("press A")
        keypad.expect("A")
        writer = threading.Thread(target=scribble, args=(file,))
        writer.start()
        eventually(lambda: ftdi.text[0].startswith("000"))
        usb.plug(False)
        writer.join()
        assert errors and lcd.holder.wait(PATIENCE) == 0
        with fails_with(errno.ENODEV):
            file.write(b"x")

    usb.plug(True)
    with attached(ftdi, port=usb.PORT) as lcd:
        assert lcd.show("\fback") == ["back", ""]
    # The unplug may have cut a command in two.
    ftdi.ask("forgive")


def udev(device):
    """What the rules make of a device."""
    return subprocess.run(["udevadm", "test", device], stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, text=True, check=True).stdout


def test_udev_claims_only_character_modules_and_listed_ports(ftdi, tmp_path):
    Path("/run/udev/rules.d").mkdir(parents=True, exist_ok=True)
    shutil.copy(TOP / "userspace/udev/90-auxlcd.rules", "/run/udev/rules.d")
    port, claim = "/sys/class/tty/ttyUSB0", "SYSTEMD_WANTS=auxlcd-attach@ttyUSB0.service"
    assert claim not in udev(port)

    # QEMU's chip has FTDI's own IDs, so cover them with Matrix Orbital's.
    with usb_disguise(tmp_path, idVendor="1b3d", idProduct="0127"):
        assert claim not in udev(port)
        (tmp_path / "idProduct").write_text("012d\n")
        assert {claim, "ID_MM_DEVICE_IGNORE=1"} <= set(udev(port).split())


@contextmanager
def usb_disguise(folder, **attributes):
    for name, value in attributes.items():
        (folder / name).write_text(f"{value}\n")
        output_of("busybox", "mount", "--bind", folder / name, usb.DEVICE / name)
    try:
        yield
    finally:
        output_of("busybox", "umount", *(usb.DEVICE / name for name in attributes))


def test_adafruits_backpack_is_known_by_its_ids_and_product(board, tmp_path):
    usb.plug(True)
    sim = board.sim("adafruit", None, "--port", usb.far_end())
    Path("/run/udev/rules.d").mkdir(parents=True, exist_ok=True)
    shutil.copy(TOP / "userspace/udev/90-auxlcd.rules", "/run/udev/rules.d")
    with usb_disguise(tmp_path, idVendor="239a", idProduct="0001", product="AVR CDC Bootloader"):
        assert "auxlcd-attach@" not in udev("/sys/class/tty/ttyUSB0")
        (tmp_path / "product").write_text("Adafruit Industries\n")
        assert "auxlcd-attach@ttyUSB0" in udev("/sys/class/tty/ttyUSB0")
        with attached(sim, port=usb.PORT) as lcd:
            assert (lcd["model"], "at 9600 baud" in lcd.holder.said) == ("Adafruit", True)
            lcd.write("backpack")
            lcdctl("save", "colour", 255, 0, 16)
            lcdctl("save", "size", "16x2")
            sim.reaches(colour=[255, 0, 16], size=[16, 2])
            sim.shows("backpack", "")


def test_a_failed_attach_leaves_a_pty_as_it_was(board, log):
    log.allow("no model is called", "failed with error")
    sim = board.sim("ok162-12", None)
    lcdctl("attach", sim.place, "--model", "lk999", "--speed", 9600, status=2)
    assert not list(Path("/sys/bus/platform/devices").glob("mtxorb-tty*"))
    with attached(sim, "--lock", "address,settings", port=sim.place) as lcd:
        lcd.write("second")
        sim.shows("second", "")
        assert lcd["data_lock"] == "0x18"


def test_a_ptys_master_is_refused():
    output_of("modprobe", "mtxorb-tty")
    master, slave = pty.openpty()
    with fails_with(errno.EOPNOTSUPP):
        fcntl.ioctl(master, termios.TIOCSETD, struct.pack("i", 29))
    os.close(master)
    os.close(slave)


def test_another_drivers_number_is_left_to_it(log):
    subprocess.run(["rmmod", "mtxorb-tty"], capture_output=True)
    assert subprocess.run(["modprobe", "mtxorb-tty", "ldisc=25"], capture_output=True).returncode
    log.expect("another driver has line discipline 25")
    assert re.search("squatter +25", Path("/proc/tty/ldiscs").read_text())


def test_a_pcs_uart_is_not_moved_to_a_rate_between_its_divisors(board):
    board.labels["uart0"]["clock-frequency"] = 1843200
    with attached(on_a_port(board), "--speed", 19200) as lcd:
        with fails_with(errno.EINVAL):
            lcd["saved/baud"] = 76800
        lcd["saved/baud"] = 57600
        assert (lcd.sim.state.baud, lcd.show("moved")) == (57600, ["moved", ""])


def test_the_end_of_an_attach_leaves_the_text_and_no_output_on(board):
    sim = on_a_port(board)
    with attached(sim, "--speed", 19200, "--header=gpo") as lcd:
        lcd.write("Keep me")
        lcdctl("gpo", 2, "on")
        before = sim.state.eeprom_writes
        lcdctl("save", "debounce", 8)
    state = sim.state
    assert (sim.text, state.eeprom_writes - before) == (["Keep me", ""], 4)
    assert (state.gpo, state.minutes, state.remember) == ([0] * 7, 0, 0)


def test_an_oled_that_is_detached_for_a_halt_gets_its_timer(board):
    sim = on_a_port(board)
    try:
        with attached(sim, "--speed", 19200) as lcd:
            lcd.write("Goodbye")
            Path("/run/nologin").touch()
    finally:
        Path("/run/nologin").unlink()
    assert (sim.text, sim.state.minutes) == (["Goodbye", ""], 1)


def test_a_port_that_is_in_use_is_left_alone(board):
    sim = on_a_port(board)
    with open(os.open(PORT, os.O_RDWR | os.O_NOCTTY), "rb"):
        assert f"(process {os.getpid()})" in lcdctl("attach", PORT, "--model=ok162-12", status=1)
    assert sim.state.bytes_in == 0
    assert "the kernel's console" in lcdctl("attach", "/dev/ttyAMA0", "--model=ok162-12", status=1)


def test_letters_in_the_file_of_ports(board, tmp_path):
    sim = on_a_port(board)
    (tmp_path / "ports").write_text(f"{PORT} speed=19200 letters\n")
    with attached(sim, "--config", tmp_path / "ports") as lcd, lcd.keypad() as keypad:
        sim.ask("press C")
        keypad.expect([LETTERS["C"]])
