# SPDX-License-Identifier: GPL-2.0
"""With a recipe's lines above it, a program shows what it showed before."""

import subprocess

import pytest
from PIL import Image

from support import recipes, showcase
from support.pictures import split

LUMA_PROGRAM = """
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306

device = ssd1306(i2c(port=1, address=0x3c), rotate=%d)
device.persist = True
with canvas(device, dither=%s) as pen:
    for row, colour in enumerate(["white", "red", "green", "blue", "orange", 1]):
        pen.text((0, 10 * row), f"Alarm {colour}", fill=colour)
"""
# A bus that keeps the last frame, which is a byte for each column of eight dots.
LUMA_BUS = """
import atexit, sys, luma.core.interface.serial
class Bus:
    def __init__(self, **_): atexit.register(lambda: sys.stdout.buffer.write(bytes(self.frame)))
    def data(self, data): self.frame = data
    def command(self, *_): pass
    def cleanup(self): pass
luma.core.interface.serial.i2c = Bus
"""


def output_of_program(code):
    return subprocess.check_output(["/usr/bin/python3", "-c", code], env=showcase.display("128x64"))


@pytest.mark.parametrize("rotate, dither", [(0, False), (1, False), (2, True)])
def test_luma(rotate, dither):
    program = LUMA_PROGRAM % (rotate, dither)
    ram, before = output_of_program(LUMA_BUS + program), Image.new("1", (128, 64))
    before.putdata([255 * (ram[y // 8 * 128 + x] >> y % 8 & 1)
                    for y in range(64) for x in range(128)])
    assert before.histogram()[255] > 200
    assert split(output_of_program(recipes.sections()["From luma"][-1] + program))[-1] == before


def test_pygame():
    lines_to_paste, = recipes.sections()["From pygame"]
    picture = split(output_of_program(lines_to_paste + """
pygame.init()
pygame.display.set_mode((128, 64)).fill("white", (10, 20, 30, 5))
pygame.display.flip()"""))[-1]
    assert (picture.getbbox(), picture.histogram()[255]) == ((10, 20, 40, 25), 150)
