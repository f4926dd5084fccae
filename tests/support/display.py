# SPDX-License-Identifier: GPL-2.0
"""In the guest: a display as a user's program sees it."""

import fcntl
import os
import select
import struct
import time
from pathlib import Path

from .waiting import PATIENCE, eventually

EV_KEY, EV_MSC = 1, 4
EVIOCGKEY, EVIOCSCLOCKID = 0x80604518, 0x400445a0
EVENT = struct.Struct("llHHi")
# KEY_MACRO1 onwards, and a keyboard's letters.
KEYS = {letter: 0x290 + number for number, letter in enumerate("ABCDEFGHIJKLMNOPQRSTUVWXY")}
LETTERS = dict(zip(KEYS, [30, 48, 46, 32, 18, 33, 34, 35, 23, 36, 37, 38, 50, 49, 24, 25, 16, 19,
                          31, 20, 22, 47, 17, 45, 21]))


def store(path, value):
    """One write, whose error is not lost in a buffer."""
    fd = os.open(path, os.O_WRONLY)
    try:
        os.write(fd, value if isinstance(value, bytes) else f"{value}\n".encode())
    finally:
        os.close(fd)


class Display:
    """display["name"] is a sysfs attribute."""

    def __init__(self, sim, node, sysfs, device, backlight):
        self.sim, self.node, self.sysfs = sim, node, sysfs
        self.backlight = Path("/sys/class/backlight", backlight)
        eventually(sysfs.exists)
        self.device = device.resolve()
        self.driver = (self.device / "driver").resolve()

    def __getitem__(self, name):
        return (self.sysfs / name).read_text().removesuffix("\n")

    def __setitem__(self, name, value):
        store(self.sysfs / name, value)

    def light(self, value, attribute="brightness"):
        store(self.backlight / attribute, value)
        self.sync()

    def open(self, flags=0):
        return open(os.open(self.node, os.O_WRONLY | flags), "wb", buffering=0)

    def sync(self):
        with self.open() as file:
            os.fsync(file.fileno())

    def settle(self):
        """From now on the driver sends only what a test causes."""
        self["refresh_seconds"] = 0
        self.sync()
        return self

    def unbind(self):
        store(self.driver / "unbind", self.device.name)

    def bind(self):
        store(self.driver / "bind", self.device.name)


class TextDisplay(Display):
    def __init__(self, number, sim):
        self.name = f"lcd{number}"
        sysfs = Path("/sys/class/auxlcd", self.name)
        super().__init__(sim, f"/dev/{self.name}", sysfs, sysfs / "device", self.name)

    def write(self, text, sync=True):
        with self.open(os.O_SYNC if sync else 0) as file:
            file.write(text.encode() if isinstance(text, str) else text)

    def show(self, text):
        """Writes, and returns what the glass then shows."""
        self.write(text)
        return self.sim.text

    def keypad(self):
        event, = self.device.glob("input/input*/event*")
        return Keypad(f"/dev/input/{event.name}")

    def gpo(self, line, flags=0):
        chip, = self.device.glob("gpiochip*")
        return Output(f"/dev/{chip.name}", line, flags)


class Output:
    """A GPIO line that stays requested, which gpioset cannot do and also report errors."""

    GET_LINE, SET_VALUES, OUTPUT = 0xc250b407, 0xc010b40f, 8
    SET_CONFIG, OPEN_DRAIN, OPEN_SOURCE = 0xc110b40d, 64, 128

    def __init__(self, path, line, flags):
        request = bytearray(592)
        struct.pack_into("I", request, 0, line)
        struct.pack_into("Q", request, 288, self.OUTPUT | flags)
        struct.pack_into("I", request, 560, 1)
        with open(path, "rb", buffering=0) as chip:
            fcntl.ioctl(chip, self.GET_LINE, request)
        self.fd, = struct.unpack_from("i", request, 588)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self.fd)

    def reconfigure(self, flags):
        fcntl.ioctl(self.fd, self.SET_CONFIG, struct.pack("Q264x", self.OUTPUT | flags))

    def set(self, level):
        fcntl.ioctl(self.fd, self.SET_VALUES, struct.pack("QQ", level, 1))


class Keypad:
    def __init__(self, path):
        self.path = path
        self.fd = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
        self.scan = self.pressed_at = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self.fd)

    def use_monotonic_clock(self):
        fcntl.ioctl(self.fd, EVIOCSCLOCKID, struct.pack("i", time.CLOCK_MONOTONIC))

    def next(self, repeats=False, patience=PATIENCE):
        """The next (code, value), or None."""
        while select.select([self.fd], [], [], patience)[0]:
            seconds, micros, kind, code, value = EVENT.unpack(os.read(self.fd, EVENT.size))
            if (kind, value) == (EV_KEY, 1):
                self.pressed_at = (seconds * 1000000 + micros) * 1000
            if kind == EV_MSC:
                self.scan = value
            if kind == EV_KEY and (repeats or value != 2):
                return code, value
        return None

    def held(self):
        """How many keys are down."""
        keys = bytearray(96)
        fcntl.ioctl(self.fd, EVIOCGKEY, keys)
        return int.from_bytes(keys, "little").bit_count()

    def expect(self, keys):
        """Each key, a letter or a code, goes down and up."""
        for key in keys:
            code = KEYS.get(key, key)
            assert [self.next(), self.next()] == [(code, 1), (code, 0)]
