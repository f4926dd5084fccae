# SPDX-License-Identifier: GPL-2.0
"""In the guest: one display of each driver and bus, behind the same few methods."""

import os
import random

from PIL import Image

from .display import TextDisplay
from .framebuffer import Framebuffer, encode, glass, noise

# Each has pins and an address of its own, so that all fit on one board.
KINDS = {
    "mtxorb-uart": ("mtxorb-uart,model=ok162-12,speed=115200", "ok162-12", "uart0",
                    {"baud": 115200}),
    "mtxorb-i2c": ("mtxorb-i2c,model=ok162-12,header=gpo", "ok162-12", "i2c", {}),
    "ws0010": ("ws0010-parallel", "soc1602b", "gpio", {}),
    "hd44780": ("hd44780-backpack", "hd44780-pcf8574", "i2c", {}),
    "ssd1309fb-spi": ("ssd1309fb-spi,depth=1,text=off", "ssd1305", "spi0", {}),
    "ssd1309fb-i2c": ("ssd1309fb-i2c,depth=1,text=off", "ssd1305", "i2c",
                      {"select": -1, "reset": -1}),
    "text-panel": ("ssd1309fb-i2c,panel=sh1106-128x64,addr=0x3d", "sh1106-128x64", "i2c",
                   {"select": -1, "reset": -1, "address": 0x3d}),
}


class Text(TextDisplay):
    def bytes_for(self, number):
        return f"\f\x1b[LG0{number % 31 + 1:02x};{number:015}\0\nŁ{number * 7919:015}".encode()

    def is_showing(self, number):
        state = self.sim.state
        return (state.lit, state.rows[0], state.rows[1][1:], state.glyphs[0][15][:2],
                state.glyphs[1][0]) == (1, f"{number:015}\0", f"{number * 7919:015}",
                                        f"{number % 31 + 1:02x}", "08080a0c18080f00")

    def put(self, file, number):
        file.write(self.bytes_for(number))


class TextOnPixels(TextDisplay):
    """It shows a glyph of its own in two corners, as the dots of those are known."""

    def rows_for(self, number):
        return bytes(byte % 32 for byte in random.Random(number).randbytes(8))

    def is_showing(self, number):
        wanted = Image.new("1", (128, 64))
        for left, top in (0, 0), (120, 56):
            for y, row in enumerate(self.rows_for(number)):
                for x in range(5):
                    wanted.putpixel((left + x, top + y), 255 * (row >> 4 - x & 1))
        return glass(self.sim) == wanted

    def put(self, file, number):
        file.write(f"\f\x1b[LG0{self.rows_for(number).hex()};\0\x1b[8;21H\0".encode())


class Pixels(Framebuffer):
    def is_showing(self, number):
        return glass(self.sim) == noise(number)

    def put(self, file, number):
        os.pwrite(file.fileno(), encode(noise(number), 1), 0)


def add(board, kind, **options):
    line, model, wiring, defaults = KINDS[kind]
    board.overlay(line)
    return board.sim(model, wiring, **defaults, **options)


def find(kind, sim):
    if kind == "text-panel":
        return TextOnPixels(0, sim)
    return (Pixels if kind.startswith("ssd") else Text)(0, sim)


def start(board, kind, **options):
    sim = add(board, kind, **options)
    board.boot()
    return find(kind, sim)


def start_many(board, model, count):
    """Matrix Orbital modules on one I2C bus, in the order of their numbers."""
    bus, sims = board.labels["i2c_arm"], {}
    for address in range(0x10, 0x10 + count):
        bus.add(f"display@{address:x}", {"compatible": f"matrixorbital,{model}", "reg": address})
        sims[address] = board.sim(model, "i2c", address=address)
    bus["status"] = "okay"
    board.boot()
    displays = [Text(number, None) for number in range(count)]
    for display in displays:
        display.sim = sims.pop(int(display.device.name[-2:], 16))
    return displays


def draw(display, number):
    with display.open() as file:
        display.put(file, number)


def dice(name):
    """AUXLCD_SEED decides every choice, so a failure can be run again."""
    return random.Random(f"{os.environ.get('AUXLCD_SEED', 1)} {name}")
