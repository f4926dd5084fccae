# SPDX-License-Identifier: GPL-2.0
"""In the guest: a board with a Raspberry Pi's labels, and simulators on its buses."""

import fcntl
import os
import time

from . import config_txt, fdt, overlay
from .display import TextDisplay
from .framebuffer import Framebuffer
from .sim import Sim

UARTS = 8
WIRINGS = {"uart": "uart0", "i2c": "i2c", "spi": "spi0", "parallel": "gpio"}


class Board:
    """Add overlays and simulators, then boot()."""

    def __init__(self, serial=None):
        # Two boards at once must not share a name.
        self.serial = serial or f"{time.monotonic_ns() // 1000000:x}"
        self.root = fdt.Node(f"board-{self.serial}", {"compatible": "auxlcd,sim-board"})
        self.aliases = self.root.add("aliases")
        self.labels, self.sims, self.loader = {}, [], None

        self.bus("gpio", "gpio", {"gpio-controller": b"", "#gpio-cells": 2, "status": "okay"})
        self.labels["i2c_arm"] = self.bus("i2c1", "i2c", {"#address-cells": 1, "#size-cells": 0})
        self.bus("spi0", "spi", {"#address-cells": 1, "#size-cells": 0})
        for port in range(UARTS):
            self.bus(f"uart{port}", "uart", {"auxlcd,port": port})
        self.aliases["serial0"] = self.aliases.text("uart0")
        for label in "i2c0", "i2c0if", "i2c0mux", "spidev0", "spidev1":
            self.labels[label] = self.root.add(label)

    def bus(self, label, kind, properties):
        node = self.root.add(f"{label}-{self.serial}", {
            "compatible": f"auxlcd,sim-{kind}", "status": "disabled", **properties})
        self.labels[label], self.aliases[label] = node, f"/{node.name}"
        return node

    def overlay(self, line):
        return overlay.apply(self.root, self.labels, line)

    def configure(self, text):
        """Takes lines of config.txt."""
        return config_txt.apply(self.root, self.labels, text)

    def bunch_gpio_writes(self):
        """As a Pi 5 can: a pulse is lost unless its pin is read back."""
        self.labels["gpio"]["auxlcd,bunch-writes"] = b""

    def wire_gpios(self):
        gpio = self.labels["gpio"]
        if taken := config_txt.pins_of_buses(self.root):
            gpio["gpio-reserved-ranges"] = [[pin, 1] for pin in taken]
        if bus := self.root.find("i2c@0"):
            gpio["auxlcd,i2c-pins"] = config_txt.pins_in(bus, "gpios")

    def sim(self, model, wiring, *arguments, **options):
        self.sims.append(Sim(model, *(["--simbus", wiring] if wiring else []), *arguments,
                             **options))
        return self.sims[-1]

    def boot(self):
        self.wire_gpios()
        # The kernel reverses them again, and the GPIOs are to come first.
        self.root.children.reverse()
        # Every node slows the emulated kernel down.
        self.root.children = [node for node in self.root.children if node.children or
                              "compatible" in node.props and
                              node.props.get("status") != b"disabled\0"]
        tree = fdt.Node()
        tree.add("fragment@0", {"target-path": "/"}).add("__overlay__").children.append(self.root)
        tree.children.append(fdt.number_references(tree))
        self.loader = os.open("/dev/simboard", os.O_WRONLY)
        os.write(self.loader, fdt.flatten(tree))

    def display(self, line, model, wiring, **options):
        """The common case: one text display, which has settled."""
        self.overlay(line)
        self.sim(model, wiring, **options)
        return self.boot_display()

    def orbital(self, model="ok162-12", bus="uart", parameters="", **options):
        return self.display(f"mtxorb-{bus},{parameters}", model, WIRINGS[bus], **options)

    def boot_display(self):
        self.boot()
        return TextDisplay(0, self.sims[-1]).settle()

    def ws0010(self, **options):
        return self.display("ws0010-parallel", "soc1602b", "gpio", **options)

    def panel(self, kind="spi", parameters="", chip="ssd1305", **options):
        self.overlay(f"ssd1309fb-{kind},{parameters}")
        sim = self.sim(chip, WIRINGS[kind], **options)
        self.boot()
        return Framebuffer(0, sim).settle()

    def shut_down(self):
        fcntl.ioctl(self.loader, 0)

    def remove(self):
        if self.loader is not None:
            os.close(self.loader)
        self.loader = None

    def close(self):
        """Returns the violations that the simulators saw."""
        self.remove()
        return [violation for sim in self.sims for violation in sim.close()]
