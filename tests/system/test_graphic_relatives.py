# SPDX-License-Identifier: GPL-2.0
"""The DG223A's relatives on the real buses, and a graphic panel as a character display."""

import errno
import fcntl
import os
import struct
from pathlib import Path

import pytest
from PIL import Image

from support import showcase
from support.commands import output_of
from support.display import TextDisplay, store
from support.errors import fails_with
from support.framebuffer import CON2FBMAP, Framebuffer, glass, noise
from support.lcdctl import ForeignKeys, lcdctl, running
from support.waiting import eventually


@pytest.mark.parametrize("kind, model", [
    ("i2c", "ssd1306-128x64"), ("spi", "sh1106-128x64"), ("parallel", "ssd1306-96x16")])
def test_each_bus(board, kind, model):
    panel = board.panel(kind, f"panel={model},rotate=90,depth=24", model)
    picture = noise(1, panel.mode()[:2])
    panel.draw(picture, 24)
    assert (glass(panel.sim), panel["model"]) == (picture.rotate(-90, expand=True), model)
    assert not panel.sim.state.noise_shown
    assert Path("/dev/lcd0").exists()


def test_an_adapter_with_a_limit_that_it_does_not_declare(board):
    limit = Path("/sys/module/simbus/parameters/i2c_hidden_limit")
    usual = limit.read_bytes()
    store(limit, 61)
    try:
        panel = board.panel("i2c", "panel=ssd1306-128x64", "ssd1306-128x64")
        panel.draw(noise(1, (128, 64)))
        assert (glass(panel.sim), panel["online"]) == (noise(1, (128, 64)), "1")
    finally:
        store(limit, usual)


def test_new_device_names_the_panel(board):
    board.labels["i2c_arm"]["status"] = "okay"
    sim = board.sim("sh1106-128x64", "i2c")
    board.boot()
    new_device, = Path("/sys/bus/i2c/devices").glob("i2c-*/new_device")
    store(new_device, "sh1106-128x64 0x3c")
    panel = Framebuffer(0, sim)
    panel.draw(noise(2, (128, 64)))
    assert glass(sim) == noise(2, (128, 64))
    assert TextDisplay(0, sim)["rows"] == "8"


def test_the_console_scrolls_by_the_start_line(board):
    panel = board.panel("i2c", "panel=ssd1306-128x64", "ssd1306-128x64")
    with panel.open() as file:
        fcntl.ioctl(file, CON2FBMAP, struct.pack("II", 1, 0))
    lines = "".join(f"{number * 7919 ** 3 % 10 ** 15:015}\r\n" for number in range(1, 10))
    store("/dev/tty1", f"\x1bc\x1b[?25l{lines}".encode())
    panel.sync()
    before, rows = glass(panel.sim), os.get_terminal_size(tty := os.open("/dev/tty1", 0)).lines
    os.close(tty)
    panel.sim.ask("mark")
    store("/dev/tty1", b"\n")
    panel.shows(before.crop((0, 64 // rows, 128, 64 + 64 // rows)))
    assert panel.sim.state.bytes_in <= 150 * 8 // rows
    panel.unbind()


def test_only_the_text_module_needs_the_text_core():
    def needs(module):
        return output_of("modprobe", "--show-depends", module)

    assert "/auxlcd.ko" not in needs("ssd1309fb-i2c")
    assert "/auxlcd.ko" in needs("platform:ssd1309fb-text")


@pytest.mark.parametrize("name", ["lcd0", "oled0"])
def test_text_does_not_hide_the_test_pattern(board, name):
    panel = board.panel()
    TextDisplay(0, panel.sim).write("Hello")
    lcdctl("test", "-d", name)
    assert glass(panel.sim).crop((0, 0, 128, 1)).getextrema() == (255, 255)


def test_a_dialog_puts_back_the_shades_of_a_picture(board):
    panel = board.panel()
    panel["dither"] = 1
    panel.draw(Image.linear_gradient("L").resize((128, 32)), 16)
    dithered = glass(panel.sim)
    assert dithered.crop((0, 0, 128, 12)).getbbox()
    lcdctl("alert", "--for=0.1", "Hi")
    panel.shows(dithered)


def test_echo_and_a_dialog_over_a_picture(board, tmp_path):
    panel = board.panel("i2c", "panel=ssd1306-128x64", "ssd1306-128x64")
    lcd, white = TextDisplay(0, panel.sim), Image.new("1", (128, 64), 255)
    assert (lcd.device / "modalias").read_text() == "platform:ssd1309fb-text\n"
    panel.draw(white)
    lcd.write("\n" * 7 + "L")
    written = white.copy()
    written.paste(0, (1, 56, 6, 62))
    written.paste(0, (5, 62, 6, 63))
    written.paste(0, (0, 63, 6, 64))
    assert glass(panel.sim) == written

    with (ForeignKeys(tmp_path / "keys") as keys,
          running("lcdctl", "menu", "--display=lcd0", "--keypad", keys.path, *"abcdefgh") as menu):
        panel.shows(showcase.dialog("128x64", "menu", *"abcdefgh"))
        eventually(lambda: keys.press("enter") or menu.poll(), 0, pause=0.5)
    panel.shows(written)
    with (ForeignKeys(tmp_path / "more") as keys,
          running("lcdctl", "alert", "--display=oled0", "--keypad", keys.path, "!") as alert):
        # The picture is gone, and so is the letter in the last row.
        eventually(lambda: glass(panel.sim).crop((0, 48, 128, 64)).getbbox() is None)
        eventually(lambda: keys.press("enter") or alert.poll(), 0, pause=0.5)
    panel.shows(written)
    lcdctl("print", "--display=lcd0", "--row=8", "--column=20", "Hi")
    assert lcd["shown"].endswith(" Hi")

    with lcd.open() as file:
        lcd.unbind()
        panel.shows(white)
        lcd.bind()
        with lcd.open() as other:
            panel.unbind()
            for stale in file, other:
                with fails_with(errno.ENODEV):
                    stale.write(b"x")
    assert not panel.sim.state.lit


def test_a_whole_frame_on_a_bus_of_10_khz(board):
    panel = board.panel("i2c", "panel=ssd1306-128x64,speed=10000", "ssd1306-128x64",
                        select=-1, reset=-1)
    panel.draw(noise(1, (128, 64)))
    panel.shows(noise(1, (128, 64)))
