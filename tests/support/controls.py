# SPDX-License-Identifier: GPL-2.0
"""In the guest: buttons and a knob on GPIOs, under Linux's own drivers, and other input devices."""

import fcntl
import os
import select
import struct
import termios
import tty
from contextlib import contextmanager
from pathlib import Path

from .display import EVENT, store
from .waiting import eventually

# The manual's codes.
CODES = dict(up=544, down=545, left=546, right=547, enter=352, esc=305)
KNOB_PINS = 0, 1


def events_of(driver):
    return sorted(Path("/sys/bus/platform/drivers", driver).glob("*/input/input*/event*"))


class Controls:
    """Make these before the board boots. Each is a device of its own, as on a Raspberry Pi."""

    def __init__(self, board, knob=None, **buttons):
        chip = board.root.add(f"inputs-{board.serial}", {
            "compatible": "auxlcd,sim-inputs", "gpio-controller": b"", "#gpio-cells": 2})
        self.pins, self.has_knob = {}, knob is not None
        for pin, (name, code) in enumerate(buttons.items(), len(KNOB_PINS)):
            self.pins[name] = pin
            board.root.add(f"{name}-{board.serial}", {"compatible": "gpio-keys"}).add(
                "key", {"linux,code": code, "gpios": [chip, pin, 1]})
        if self.has_knob:
            board.root.add(f"knob-{board.serial}", {
                "compatible": "rotary-encoder", "rotary-encoder,steps": 24,
                "gpios": [cell for pin in KNOB_PINS for cell in (chip, pin, 1)],
                **{f"rotary-encoder,{mode}": b"" for mode in knob.split()}})

    def settle(self):
        eventually(lambda: (len(events_of("gpio-keys")), len(events_of("rotary-encoder"))),
                   (len(self.pins), int(self.has_knob)))
        self.file, = Path("/sys/bus/platform/drivers/siminputs").glob("*/flip")
        self.threads = [stat for stat in Path("/proc").glob("[1-9]*/stat")
                        if "-rotary" in read_or_nothing(stat)]
        return self

    def node(self, name):
        event, = Path("/sys/bus/platform/devices").glob(f"*:{name}-*/input/input*/event*")
        return f"/dev/input/{event.name}"

    def move(self, name, down):
        """Returns once Linux has stopped debouncing."""
        store(self.file, self.pins[name])
        with open(self.node(name), "rb", buffering=0) as device:
            eventually(lambda: any(fcntl.ioctl(device, 0x80604518, bytes(96))), down)

    def press(self, names):
        for name in names.split():
            self.move(name, True)
            self.move(name, False)

    def turn(self, clicks):
        """Clockwise if positive."""
        for pin in (KNOB_PINS if clicks > 0 else KNOB_PINS[::-1]) * 2 * abs(clicks):
            store(self.file, pin)
            # The driver reads the pins in threads, which must finish before the next edge.
            eventually(lambda: {stat.read_text().split()[2] for stat in self.threads}, {"S"},
                       pause=0.002)


def read_or_nothing(path):
    try:
        return path.read_text()
    except OSError:
        return ""


class Foreign:
    """A keyboard, a gamepad or the like, made with uinput."""

    def __init__(self, keys, axes=()):
        before = set(Path("/dev/input").glob("event*"))
        self.fd = os.open("/dev/uinput", os.O_WRONLY)
        for kind, request, codes in (1, 0x40045565, keys), (3, 0x40045567, axes):
            for code in codes:
                fcntl.ioctl(self.fd, 0x40045564, kind)
                fcntl.ioctl(self.fd, request, code)
        os.write(self.fd, struct.pack("80s12x64i768x", b"Foreign", *[255] * 64))
        fcntl.ioctl(self.fd, 0x5501)
        self.node, = set(Path("/dev/input").glob("event*")) - before

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self.fd)

    def send(self, kind, code, value):
        os.write(self.fd, EVENT.pack(0, 0, kind, code, value) + EVENT.pack(0, 0, 0, 0, 0))

    def press(self, code):
        self.send(1, code, 1)
        self.send(1, code, 0)


@contextmanager
def console():
    """Gives a function that returns all that has been typed on the virtual console."""
    full_stop = 52
    fd = os.open("/dev/tty1", os.O_RDWR | os.O_NOCTTY)
    tty.setraw(fd, termios.TCSAFLUSH)

    def typed():
        text = b""
        with Foreign([full_stop]) as keyboard:
            keyboard.press(full_stop)
        while not text.endswith(b"."):
            assert select.select([fd], [], [], 30)[0]
            text += os.read(fd, 99)
        return text[:-1]

    try:
        yield typed
    finally:
        os.close(fd)
