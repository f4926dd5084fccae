# SPDX-License-Identifier: GPL-2.0
"""The ioctls of /dev/lcd, written out again so that a change to the ABI shows."""

import copy
import fcntl
import os
import select
import struct
import termios
from collections import namedtuple

SET_WINDOW, GET_STATUS, KEY = 0x40184fe8, 0x80204fe9, 0x40084fea
OPEN_CHILD, SET_TAG = 0x40184feb, 0x40204fec
DIALOG, KEYS, LIT, WRAP, SCROLL, BARE, DARK = 1, 2, 4, 8, 16, 32, 64
WINDOW, COVERED, HIDDEN, FOCUS, CHILD_FOCUS, REPLACED = 1, 2, 4, 8, 16, 32
YOURS, WOKE, NOT_YOURS = range(3)
UTF_8, LATIN1, RAW = range(3)
MAX_WINDOWS = 16

Status = namedtuple("Status", "column row width height flags encoding state display")


def dots(picture, left=0, top=0):
    """The escape that draws a PIL image."""
    return f"\x1b_D{left};{top};{picture.width};{picture.height};{picture.tobytes().hex()}\x1b\\"


class File:
    """An open file of a display. A subclass reaches it in the guest or on the host."""

    def window(self, column=0, row=0, width=0, height=0, flags=0, encoding=UTF_8):
        window = struct.pack("6I", column, row, width, height, flags, encoding)
        assert self.ioctl(SET_WINDOW, window)[0] == 0
        return self

    def child(self, column=0, row=0, width=0, height=0, flags=0):
        child = copy.copy(self)
        window = struct.pack("6I", column, row, width, height, flags, UTF_8)
        child.fd, _ = self.ioctl(OPEN_CHILD, window)
        return child

    def tag(self, name):
        self.ioctl(SET_TAG, name.encode().ljust(32, b"\0"))
        return self

    @property
    def pixels(self):
        return struct.unpack("4H", self.ioctl(termios.TIOCGWINSZ, bytes(8))[1])[2:]

    @property
    def status(self):
        return Status(*struct.unpack("8I", self.ioctl(GET_STATUS, bytes(32))[1]))

    @property
    def size(self):
        """Columns and rows."""
        return struct.unpack("4H", self.ioctl(termios.TIOCGWINSZ, bytes(8))[1])[1::-1]

    def key(self, nanoseconds):
        return self.ioctl(KEY, struct.pack("Q", nanoseconds))[0]

    def write(self, text, sync=True):
        self.put(text.encode() if isinstance(text, str) else text)
        if sync:
            self.sync()
        return self

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()


class GuestFile(File):
    def __init__(self, lcd):
        self.fd = os.open(lcd.node, os.O_WRONLY)

    def ioctl(self, request, argument):
        argument = bytearray(argument)
        return fcntl.ioctl(self.fd, request, argument), argument

    def put(self, data):
        assert os.write(self.fd, data) == len(data)

    def sync(self):
        os.fsync(self.fd)

    def poll(self, seconds=0):
        poller = select.poll()
        poller.register(self.fd, select.POLLPRI)
        return sum(events for _, events in poller.poll(seconds * 1000))

    def close(self):
        os.close(self.fd)


class HostedFile(File):
    def __init__(self, lcd, number):
        self.lcd, self.fd = lcd, number
        lcd.ask(f"open {number}")

    def ioctl(self, request, argument):
        result, text = self.lcd.call(f"ioctl {self.fd} {request} {argument.hex()}")
        return result, bytes.fromhex(text)

    def put(self, data):
        assert self.lcd.call(f"write {self.fd} {data.hex()}")[0] == len(data)

    def sync(self):
        self.lcd.ask(f"fsync {self.fd}")

    def poll(self):
        return self.lcd.call(f"poll {self.fd}")[0] & ~(select.POLLOUT | select.POLLWRNORM)

    def close(self):
        self.lcd.ask(f"close {self.fd}")
