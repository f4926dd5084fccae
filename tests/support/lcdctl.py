# SPDX-License-Identifier: GPL-2.0
"""lcdctl, run as a user runs it."""

import os
import struct
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

from .paths import TOOLS
from .waiting import PATIENCE, eventually


def lcdctl(*arguments, status=0, input=b"", **options):
    """Returns what it printed: on standard error if it was to fail."""
    done = subprocess.run([TOOLS / "lcdctl", *map(str, arguments)], input=input,
                          capture_output=True, timeout=4 * PATIENCE, **options)
    assert done.returncode == status, done
    return (done.stdout + done.stderr if status else done.stdout).decode()


@contextmanager
def running(*command, **options):
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True,
                          **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def feed(process, *lines):
    """For a process whose stdin is a pipe."""
    process.stdin.write("".join(f"{line}\n" for line in lines))
    process.stdin.flush()


def result(process):
    return process.communicate(timeout=PATIENCE)[0], process.returncode


def is_busy_lcdctl(stat):
    with suppress(OSError):
        name, state = stat.read_text().split()[1:3]
        return name == "(lcdctl)" and state in "RD"
    return False


def at_a_persons_pace():
    """An lcdctl takes or leaves the keys before a person can press one, but not before we can."""
    for stat in filter(is_busy_lcdctl, Path("/proc").glob("[1-9]*/stat")):
        eventually(lambda: is_busy_lcdctl(stat), False)


def press(lcd, keys):
    at_a_persons_pace()
    for key in keys:
        lcd.sim.ask(f"press {key}")


def wait_until_reading_keys(process):
    def has_keypad():
        # It may close a file while we look.
        with suppress(FileNotFoundError):
            files = Path(f"/proc/{process.pid}/fd").iterdir()
            return any("/input/event" in os.readlink(file) for file in files)
    eventually(has_keypad)
    at_a_persons_pace()


class ForeignKeys:
    """A named pipe that gives the events of buttons or of a rotary encoder."""

    CODES = dict(esc=1, enter=28, up=103, left=105, right=106, down=108, ok=0x160, x=45)
    KEY, RELATIVE, ABSOLUTE = 1, 2, 3

    def __init__(self, path):
        os.mkfifo(path)
        self.path = path
        self.fd = os.open(path, os.O_RDWR)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self.fd)

    def send(self, kind, code, value):
        os.write(self.fd, struct.pack("llHHi", 0, 0, kind, code, value) +
                 struct.pack("llHHi", 0, 0, 0, 0, 0))

    def press(self, names):
        for name in names.split():
            self.send(self.KEY, self.CODES[name], 1)
            self.send(self.KEY, self.CODES[name], 0)
