# SPDX-License-Identifier: GPL-2.0
"""lcdctl on a real framebuffer. What it draws is tested on the host; here, where that lands."""

import json
import re
import signal

from PIL import Image, ImageChops

from support.framebuffer import glass, noise, shows
from support.lcdctl import lcdctl, running
from support.pictures import SAMPLE, frames, saved


def show(picture, *options):
    lcdctl("image", *options, "-", input=saved(picture, "png"))


def test_an_icon_and_large_text_leave_the_rest_alone(board):
    panel = board.panel()
    show(picture := noise(1))
    show(SAMPLE, "--no-scale", "--at", "115,-2")
    picture.paste(SAMPLE, (115, -2))
    assert glass(panel.sim) == picture
    text = "print", "--font=builtin", "--row=2", "--width=10", "Hi"
    lcdctl(*text)
    picture.paste(frames(*text)[0].crop((0, 8, 60, 24)), (0, 8))
    assert glass(panel.sim) == picture
    lcdctl("marquee", "--count=1", "--interval=10", "--row=4", "--column=19", "Long")
    picture.paste(frames("print", "Long")[0].crop((0, 0, 20, 8)), (108, 24))
    assert glass(panel.sim) == picture


def test_the_picture_comes_back_when_the_covered_dialog_ends_first(board):
    panel = board.panel()
    show(picture := noise(2))
    first, second = (("alert", "--font=builtin", text) for text in ("Tea", "Fire"))
    with running("lcdctl", *first, "--for=600") as covered:
        shows(panel.sim, frames(*first, "--for=0.01")[0])
        with running("lcdctl", *second, "--for=600"):
            shows(panel.sim, on_top := frames(*second, "--for=0.01")[0])
            covered.send_signal(signal.SIGHUP)
            assert covered.communicate() == ("", None) and covered.returncode == -signal.SIGHUP
            assert glass(panel.sim) == on_top
    shows(panel.sim, picture)


def test_the_size_depth_and_page_come_from_the_device(board):
    panel = board.panel(parameters="panel=ssd1306-72x40,rotate=90", chip="ssd1306-72x40")
    panel.mode(depth=24, yres_virtual=144, yoffset=72)
    assert lcdctl("list").splitlines()[1].split()[2:4] == ["ssd1306-72x40", "40x72"]
    show(picture := noise(3, (40, 72)))
    lcdctl("alert", "--for=0.01", "x")
    panel.shows(picture.rotate(-90, expand=True))


def test_a_panel_has_two_names(board, tmp_path):
    panel = board.panel(parameters="panel=sh1106-128x64", chip="sh1106-128x64")
    assert [(entry["name"], entry["width"], entry["height"], entry.get("panel"))
            for entry in json.loads(lcdctl("list", "--json"))] == \
        [("lcd0", 21, 8, "oled0"), ("oled0", 128, 64, None)]
    large = "print", "--font=builtin", "--size=56", "Hi"
    lcdctl(*large)
    lcdctl("print", "--row=8", "Small")
    picture = frames(*large, size="128x64")[0]
    picture.paste(frames("print", "Small", size="128x8")[0], (0, 56))
    assert glass(panel.sim) == picture
    lcdctl("screenshot", tmp_path / "shot.png")
    dots = Image.open(tmp_path / "shot.png").convert("L").transform(
        picture.size, Image.AFFINE, (6, 0, 17, 0, 6, 17))
    assert dots.point(lambda level: 255 * (level > 128), "1").tobytes() == picture.tobytes()
    lcdctl("brightness", 99)
    lcdctl("clear")
    assert glass(panel.sim).getbbox() is None
    assert "oled0 is driven as 128x64" in lcdctl("test")
    assert glass(panel.sim) == frames("test", size="128x64")[0]


def test_the_test_pattern_reveals_an_sh1106_that_was_sold_as_an_ssd1306(board):
    panel = board.panel("i2c", "panel=ssd1306-128x64", "sh1106-128x64")
    before = glass(panel.sim)
    assert re.search("one strip of 8 rows changes.*noise: *panel=sh1106-128x64", lcdctl("test"))
    _, top, _, bottom = ImageChops.logical_xor(before, glass(panel.sim)).getbbox()
    assert bottom - top <= 8 and panel.sim.state.noise_shown
    board.remove()
    assert board.sims.pop().close(), "the chip got commands that it lacks"
