# SPDX-License-Identifier: GPL-2.0
"""On the host: a real driver and a simulated module in one process, on a virtual clock."""

import os
import subprocess
from collections import namedtuple
from contextlib import contextmanager

from .paths import TOOLS
from .sim import Module, assignments

MILLISECOND = 1000000
PROPERTIES = {
    "charset": "auxlcd,charset", "header": "matrixorbital,header-mode",
    "height": "display-height-chars", "key_codes": "matrixorbital,key-codes",
    "lock": "matrixorbital,data-lock", "max_speed": "max-speed", "model": "matrixorbital,model",
    "onewire": "matrixorbital,one-wire", "poll": "poll-interval", "speed": "current-speed",
    "width": "display-width-chars", "depth": "auxlcd,depth", "offset": "solomon,col-offset",
    "sequential": "solomon,com-seq", "alternate": "solomon,com-alt", "no_text": "auxlcd,no-text",
    "no_resistor": "solomon,no-resistor", "linear": "auxlcd,linear", "wiring": "auxlcd,wiring",
    "clock": "clock-frequency", "letters": "matrixorbital,letter-keys",
    "navkeys": "matrixorbital,navigation-keys",
}

Key = namedtuple("Key", "time code value scan")


def as_bytes(value):
    return value if isinstance(value, bytes) else str(value).encode()


class Hosted(Module):
    """Both the display, as in the guest, and its simulator. Time passes only in wait()."""

    def __init__(self, model, **options):
        self.sim, self.said = self, []
        self.process = subprocess.Popen([TOOLS / "hosted", model, *assignments(options)],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def call(self, command):
        os.write(self.process.stdin.fileno(), command.encode() + b"\n")
        header = self.process.stdout.readline()
        assert header, f"hosted died in: {command[:60]}"
        result, length = map(int, header.split())
        text = self.process.stdout.read(length).decode()
        if result < 0:
            raise OSError(-result, os.strerror(-result))
        return result, text

    def ask(self, command):
        return self.call(command)[1].removesuffix("\n")

    def bind(self, bus, parameters=""):
        """The parameters are named as on an overlay's line."""
        for parameter in filter(None, parameters.split(",")):
            name, _, value = parameter.partition("=")
            if name == "model" and value in ("lcd0821", "oled0821", "ok162-12"):
                self.ask(f"property match {value}")
            else:
                self.ask(f"property {PROPERTIES.get(name, name)} {value}")
        self.ask(f"bind {bus}")
        self.ask("open 0")
        return self

    def unbind(self):
        self.ask("unbind")
        self.ask("close 0")

    def settle(self):
        """From now on the driver sends only what a test causes."""
        self["refresh_seconds"] = 0
        self.sync()
        return self

    def wait(self, milliseconds):
        """Returns the time, in nanoseconds."""
        return self.call(f"wait {milliseconds}")[0]

    def later(self, milliseconds, command):
        """For the simulator; give them in the order of their times."""
        self.ask(f"at {self.wait(0) + round(milliseconds * MILLISECOND)} {command}")

    def wiring(self, top_baud=115200, signal_after=-1, neighbour_us=0):
        self.ask(f"bus {top_baud} {signal_after} {neighbour_us}")

    def adapter(self, hz, only_smbus=False, longest_write=0):
        """What the I2C bus is like. The parameter "clock" tells the driver its speed."""
        self.ask(f"adapter {hz} {int(only_smbus)} {longest_write}")
        return self

    @contextmanager
    def branch(self):
        """What happens in here is undone afterwards."""
        said = list(self.said)
        self.ask("branch")
        try:
            yield
        finally:
            self.ask("back")
            self.said = said

    def __getitem__(self, name):
        return self.ask(f"load {name}")

    def __setitem__(self, name, value):
        self.ask(f"store {name} {as_bytes(value).hex()}")

    def sync(self):
        self.ask("fsync 0")

    def write(self, text, sync=True):
        """Through a file of its own, as echo does."""
        self.ask("open 1")
        try:
            self.ask(f"write 1 {as_bytes(text).hex()}")
        finally:
            self.ask("close 1")
        if sync:
            self.sync()

    def show(self, text):
        self.write(text)
        return self.text

    def light(self, level):
        self.ask(f"light 0 {level}")
        self.sync()

    def keys(self):
        """The events since the last call. The keypad must have been told to "listen"."""
        return [Key(*map(int, line.split())) for line in self.ask("keys").splitlines()]

    @property
    def log(self):
        """Each line starts with its level."""
        self.said += self.ask("log").splitlines()
        return "\n".join(self.said)

    def close(self):
        """Returns the driver's violations."""
        violations = self.state.violations
        self.ask("unbind")
        self.process.stdin.close()
        assert self.process.wait() == 0
        self.process.stdout.close()
        return violations


class HostedPanel(Hosted):
    """A graphic panel. All that a text display can do works too."""

    def start(self, bus, parameters):
        for name, value in parameters.items():
            self.ask(f"property {PROPERTIES.get(name, name)} {value}")
        self.ask(f"bind panel {bus}")
        self.tune("refresh_seconds", 0)
        self.draw(b"")
        self.size = self.state.width, self.state.height
        if "no_text" not in parameters:
            self.ask("open 0")
            self.settle()
        return self

    def draw(self, pixels):
        self.ask(f"draw {pixels.hex()}")

    def tune(self, name, value):
        self.ask(f"tune {name} {value}")

    def backlight(self, name, level=-1, power=-1):
        """Sets what is given, and returns the level and bl_power of lcd0 or oled0."""
        change = f" {level} {power}" if max(level, power) >= 0 else ""
        return tuple(map(int, self.ask(f"light {int(name == 'oled0')}{change}").split()))


class Desk:
    """Makes displays as the guest's board does."""

    def __init__(self):
        self.made = []

    def module(self, model="ok162-12", **options):
        """Not bound yet."""
        self.made.append(Hosted(model, **options))
        return self.made[-1]

    def orbital(self, model="ok162-12", bus="uart", parameters="", **options):
        return self.module(model, **options).bind(bus, parameters).settle()

    def ws0010(self, parameters="", **options):
        return self.module("soc1602b", **options).bind("ws0010", parameters).settle()

    def panel(self, model, bus="i2c", sim=None, **parameters):
        self.made.append(HostedPanel(model, **sim or {}))
        return self.made[-1].start(bus, {"panel": model, "depth": 1, **parameters})

    def hd44780(self, parameters="", **options):
        return self.module("hd44780", **options).bind("hd44780", parameters).settle()

    def backpack(self, chip="pcf8574", parameters="", hz=100000, **options):
        module = self.module(f"hd44780-{chip}", **options).adapter(hz)
        return module.bind(f"hd44780-{chip}", f"clock={hz},{parameters}").settle()

    def close(self):
        return [violation for hosted in self.made for violation in hosted.close()]
