# SPDX-License-Identifier: GPL-2.0
"""Each recipe runs as the manual prints it. A test names every block of its section, so a new
block fails it. tests/install gives the units to a real systemd."""

import configparser
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image, ImageDraw

from support import lcdproc, recipes
from support.commands import output_of
from support.framebuffer import Framebuffer, glass
from support.lcdctl import feed, running
from support.paths import BUILD
from support.units import Unit, bridge
from support.waiting import PATIENCE, eventually

SECTIONS = {"test_" + heading.lower().replace(" ", "_"): blocks
            for heading, blocks in recipes.sections().items()}
# The tests are root, and start the units themselves.
STAND_INS = 'sudo() { "$@"; }; systemctl() { :; }\n'


@pytest.fixture
def blocks(request):
    return SECTIONS[request.node.originalname]


@pytest.fixture
def oled_link():
    """It is udev's work, which does not run here."""
    os.symlink("fb0", "/dev/oled0")
    yield
    os.unlink("/dev/oled0")


def shell(code):
    output_of("sh", "-ec", STAND_INS + code, timeout=PATIENCE)


def python(code):
    names = {}
    exec(code, names)
    return names


def shows_a_ticking_clock(lcd, name):
    times = set()

    def count():
        top, bottom = lcd.sim.text
        if top == name and re.fullmatch(r"\d\d:\d\d:\d\d", bottom):
            times.add(bottom)
        return len(times)

    eventually(count, 2)


def test_every_recipe_has_a_test():
    # That one needs no display, and is in integration/test_porting.py.
    assert len(SECTIONS) > 10 and set(SECTIONS) - set(globals()) == {"test_from_pygame"}


def test_start_at_boot(lcd, blocks):
    script, unit, enable = blocks
    command, = Unit(unit).commands("ExecStart")
    assert recipes.files()[command[0]] == script
    Path(command[0]).parent.mkdir(parents=True, exist_ok=True)
    Path(command[0]).write_text(script)
    shell(enable)
    with running(*command, start_new_session=True) as service:
        try:
            shows_a_ticking_clock(lcd, os.uname().nodename)
        finally:
            os.killpg(service.pid, signal.SIGTERM)


def test_a_goodbye_message(board, lcd, blocks):
    unit, _enable = blocks
    lcd.write("Working")
    Unit(unit).run("ExecStart")
    assert lcd.show("") == ["Working", ""]
    Unit(unit).run("ExecStop")
    board.shut_down()
    assert lcd.sim.text == ["Goodbye, and see", "    you soon"]


def test_two_programs_on_one_display(lcd, blocks):
    regions, window, end = blocks
    for lines in regions.splitlines(), regions.splitlines()[::-1]:
        lcd.write("\f")
        shell("\n".join(lines))
        assert lcd.sim.text == ["Copying photos", "█" * 8 + "･" * 7 + "\0"]

    with running("sh", "-e", stdin=subprocess.PIPE) as user:
        feed(user, window)
        eventually(lambda: [re.sub(r"\d\d:\d\d", "12:00", row) for row in lcd.sim.text],
                   ["Backup of /12:00", "3 of 9 done"])
        feed(user, end)
        lcd.sim.shows("Backup of /home", "3 of 9 done")


def test_an_alert(lcd, blocks):
    command, template, drop_in = blocks
    assert "OnFailure=lcd-alert@%N.service" in drop_in
    assert recipes.files()["/etc/systemd/system/lcd-alert@.service"] == template
    service, = Unit(template.replace("%i", "backup")).commands("ExecStart")
    lcd.write("Beneath")
    for words, text in (["sh", "-c", command], "  Disk is full"), (service, " backup failed"):
        with running(*words) as alert:
            lcd.sim.shows(text, "")
            lcd.sim.ask("press F")
            assert alert.wait(PATIENCE) == 0
        lcd.sim.shows("Beneath", "")


def test_python_without_pillow(board, blocks, oled_link, monkeypatch):
    countdown, chessboard = blocks
    board.overlay("ssd1309fb-spi,text=off")
    panel_sim = board.sim("ssd1305", "spi0")
    lcd = board.orbital()

    seen = []
    with monkeypatch.context() as patch:
        patch.setattr(time, "sleep", lambda _: seen.append(lcd.show("")))
        python(countdown)
    assert seen == [["Tea is ready in", f"{' ' * 13}{left} s"] for left in (3, 2, 1)]
    lcd.sim.shows("Enjoy", "")

    python(chessboard)
    squares = Image.frombytes("1", (16, 4), b"\x55\x55\xaa\xaa" * 2)
    Framebuffer(0, panel_sim).shows(squares.resize((128, 32), Image.NEAREST))


def test_python_with_pillow(board, blocks):
    program, = blocks
    panel = board.panel("i2c", "panel=ssd1306-128x64", "ssd1306-128x64", select=-1, reset=-1)
    names = python(program)
    assert names["viewer"].returncode == 0
    assert names["picture"].crop((0, 60, 128, 64)).getextrema() == (255, 255)
    assert glass(panel.sim).tobytes() == names["picture"].tobytes()


def test_c_with_mmap(board, blocks, oled_link):
    source, = blocks
    assert (BUILD / "recipe/square.c").read_text() == source
    panel = board.panel()
    output_of(BUILD / "recipe/square", timeout=4 * PATIENCE)
    square = Image.new("1", (128, 32))
    square.paste(255, (120, 0, 128, 8))
    assert glass(panel.sim).tobytes() == square.tobytes()


def test_from_charlcd(board, blocks):
    line, escapes, raw = blocks
    board.configure(line)
    board.sim("hd44780", "gpio")
    lcd = board.boot_display()
    shell(escapes)
    # The ROM's sign for a half-voiced kana is what scripts use for degrees.
    lcd.sim.shows("Outside", "          21.5ﾟC")
    shell(raw)
    lcd.sim.shows("Next →", "")


def test_from_lcdproc(board, blocks, tmp_path):
    changes, start = blocks
    lcd = board.ws0010()
    drivers, = Path("/usr/lib").glob("*/lcdproc")
    # Of what Debian writes into LCDd.conf, only this is needed.
    config = configparser.ConfigParser()
    config.read_string(f"[server]\nDriverPath={drivers}/")
    config.read_string(changes)
    with open(tmp_path / "LCDd.conf", "w") as file:
        config.write(file)
    assert "enable --now auxlcd-bridge" in start
    with bridge(), running("/usr/sbin/LCDd", "-f", "-r", 0, "-c", tmp_path / "LCDd.conf"):
        client = lcdproc.Client(13666)
        client.show(["Moved", "over"])
        lcd.sim.shows("Moved", "over")


def test_from_rplcd(board, blocks):
    line, lines_to_paste = blocks
    board.configure(line)
    board.sim("hd44780-pcf8574", "i2c", columns=20, rows=4)
    lcd = board.boot_display()
    output_of("python3", "-c", lines_to_paste + """
from RPLCD.i2c import CharLCD
lcd = CharLCD("PCF8574", 0x27, cols=20, rows=4)
lcd.write_string("This line is too long for one row\\r\\n21" + chr(223) + "C")
lcd.create_char(0, (0, 10, 31, 31, 14, 4, 0, 0))
lcd.cursor_pos = (3, 5)
lcd.write_string("I \\x00 Linux")
lcd.cursor_mode = "line"
lcd.close()""")
    lcd.sim.shows("This line is too lon", "g for one row", "21ﾟC", "     I \0 Linux")
    lcd.sim.reaches(underline=1, brightness=255)
    assert lcd.sim.state.glyphs[3][7] == "000a1f1f0e040000"


def test_from_luma(board, blocks):
    """integration/test_porting.py compares it with luma itself."""
    line, lines_to_paste = blocks
    board.configure(line)
    sim = board.sim("ssd1306-128x64", "i2c", select=-1, reset=-1)
    board.boot()
    panel = Framebuffer(0, sim).settle()
    output_of("python3", "-c", lines_to_paste + """
from luma.core.render import canvas
from luma.oled.device import ssd1306
device = ssd1306()
device.persist = True
device.contrast(40)
with canvas(device) as draw:
    draw.rectangle(device.bounding_box, outline="red")""", timeout=4 * PATIENCE)
    wanted = Image.new("1", (128, 64))
    ImageDraw.Draw(wanted).rectangle((0, 0, 127, 63), outline="white")
    panel.shows(wanted)
    sim.reaches(brightness=40)


def test_from_raw_matrix_orbital_bytes(lcd, blocks):
    through_the_bridge, *others = blocks
    with bridge():
        shell(through_the_bridge)
        lcd.sim.shows("Hello", "  World")
    assert len(others) == 2
    for code in others:
        assert lcd.show("\fOld text") == ["Old text", ""]
        shell(code)
        lcd.sim.shows("Hello", "  World")
