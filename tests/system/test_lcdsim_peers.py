# SPDX-License-Identifier: GPL-2.0
"""lcdsim's chips under drivers that we did not write."""

import os
from pathlib import Path

import pytest
from PIL import Image

from support import peers
from support.display import store
from support.framebuffer import encode, glass, noise, shows


@pytest.mark.parametrize("chip", ["ssd1305", "ssd1309"])
def test_linux_ssd1307fb(board, log, chip):
    sim = peers.ssd1307fb(board, log, chip)
    store("/dev/fb0", encode(noise(1), 1))
    shows(sim, noise(1))
    # That is the SSD1306's charge pump, which it sends to every chip.
    assert sim.state.violations == [f"8D: the {chip} has no such command"]
    sim.ask("forgive")


def test_luma(board):
    picture = Image.new("1", (128, 64))
    picture.paste(noise(2), (0, 32))
    with peers.luma(board, height=64) as (sim, device):
        device.display(picture)
    assert glass(sim) == noise(2)
    assert "8D: the ssd1309 has no such command" in sim.state.violations
    sim.ask("forgive")


@pytest.mark.parametrize("model, kind, foreign", [
    ("ssd1306-128x64", "i2c", []), ("ssd1315-128x64", "i2c", []),
    ("sh1106-128x64", "spi", ["20"])])
def test_luma_on_the_common_panels(board, model, kind, foreign):
    picture = noise(3, (128, 64))
    with peers.luma(board, 64, model, kind) as (sim, device):
        device.display(picture)
    assert glass(sim) == picture
    # It sends an SH1106 one of the SSD1306's commands.
    assert sim.state.violations == [f"{code}: the {model} has no such command" for code in foreign]
    sim.ask("forgive")


def test_an_ssd1306s_set_up_drops_every_other_row(board):
    with peers.luma(board, height=32) as (sim, device):
        device.display(Image.new("1", (128, 32), 1))
    assert [bool(glass(sim).getpixel((0, y))) for y in range(32)] == [False, True] * 16
    sim.ask("forgive")


@pytest.mark.parametrize("model, lines", [("soc1602b", 4), ("soc1602b", 8), ("hd44780", 8)])
def test_linux_hd44780(board, model, lines):
    with peers.hd44780(board, lines, model) as sim:
        store("/dev/lcd", b"\f\x1b[Lc\x1b[LG01f00;Hello\0\nWorld\x1b[LR")
        sim.shows(" Hello\0", " World")
        assert sim.state.glyphs[0][6].startswith("1f00")
        assert not Path("/dev/lcd0").exists()


def test_linux_hd44780_over_gpio_pcf857x(board):
    with peers.hd44780_on_pcf8574(board) as sim:
        store("/dev/lcd", b"\f\x1b[L+\x1b[Lc\x1b[LG01f00;Hello\0\nWorld\x1b[LR")
        sim.shows(" Hello\0", " World")
        assert sim.state.glyphs[0][6].startswith("1f00") and sim.state.brightness == 255
        sim.ask("mark")
        store("/dev/lcd", b"!")
        # Linux 6.1's gpio-pcf857x sets each line in a message of its own.
        assert sim.state.bytes_in == (32 if os.uname().release.startswith("6.1.") else 12)
        store("/dev/lcd", b"\x1b[L-")
        # It keeps the light on for its first four seconds.
        sim.reaches(brightness=0)
        assert sim.text[1] == " World!"
