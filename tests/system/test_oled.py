# SPDX-License-Identifier: GPL-2.0
"""A graphic display is one display to lcdctl, and all that covers it is a window."""

import io
import select
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from support import showcase
from support.commands import output_of
from support.display import TextDisplay, store
from support.framebuffer import glass, noise
from support.lcdctl import ForeignKeys, at_a_persons_pace, feed, lcdctl, result, running
from support.paths import TOP
from support.pictures import frames, saved
from support.waiting import PATIENCE, eventually

SIZE = 128, 64
LARGE = "--font=builtin", "--size=24"


@pytest.fixture
def panel(board):
    panel = board.panel(parameters="panel=ssd1306-128x64", chip="ssd1306-128x64")
    panel.draw(noise(1, SIZE))
    return panel


def preview(*arguments, **options):
    return frames(*arguments, size="128x64", **options)[0]


def dialog(*arguments):
    return showcase.dialog("128x64", *arguments)


def screenshot():
    png = subprocess.check_output(["lcdctl", "screenshot", "-"])
    dots = Image.open(io.BytesIO(png)).convert("L").transform(SIZE, Image.AFFINE,
                                                              (6, 0, 17, 0, 6, 17))
    return Image.frombytes("1", SIZE, dots.point(lambda level: 255 * (level > 128), "1").tobytes())


def test_echo_works_with_no_option(panel):
    output_of("sh", "-c", "lcdctl clear; echo Hello >/dev/lcd")
    panel.shows(preview("print", "Hello"))


@pytest.mark.parametrize("first", ["ssd1309fb-spi", "mtxorb-uart"])
def test_a_character_display_is_the_default_whichever_came_first(board, first):
    board.overlay("ssd1309fb-spi")
    board.overlay("mtxorb-uart")
    oled, sim = board.sim("ssd1305", "spi0"), board.sim("ok162-12", "uart0")
    board.boot()
    both = [TextDisplay(number, None) for number in (0, 1)]
    both.sort(key=lambda lcd: (lcd["columns"] == "21") != first.startswith("ssd"))
    for step in "unbind", "bind":
        for number, lcd in enumerate(both):
            getattr(lcd, step)()
            eventually(Path(f"/dev/lcd{number}").exists if step == "bind" else lambda: True)
    output_of("sh", "-c", "echo Echo >/dev/lcd; lcdctl print --row 2 Print")
    sim.shows("Echo", "Print")
    assert not glass(oled).getbbox()


def test_one_switch_and_one_brightness(panel):
    ways = [(lambda: lcdctl("off"), lambda: store(panel.backlight / "bl_power", 0)),
            (lambda: lcdctl("off", "-d", "oled0"), lambda: lcdctl("on")),
            (lambda: store(panel.graphics / "blank", 1), lambda: lcdctl("on", "-d", "lcd0"))]
    for off, on in ways:
        off()
        panel.sim.reaches(lit=0)
        on()
        panel.sim.reaches(lit=1, brightness=128)
    lcdctl("brightness", "100%")
    panel.sim.reaches(brightness=255)
    assert lcdctl("brightness", "-d", "oled0") == "255\n"


def test_both_names_tell_of_an_outage(board, log):
    log.allow("offline")
    panel = board.panel("i2c", select=-1, reset=-1)
    lcd = TextDisplay(0, panel.sim)
    with open(lcd.sysfs / "online") as online:
        assert online.read() == "1\n"
        panel.sim.ask("power off")
        lcd.write("Text", sync=False)
        assert select.select([], [], [online], PATIENCE)[2]
    panel.sim.ask("power on")


def test_a_large_alert_stays_on_top_and_goes_even_when_killed(panel):
    alert = dialog("alert", *LARGE, "Fire")
    with running("lcdctl", "alert", *LARGE, "--for=600", "Fire") as process:
        panel.shows(alert)
        panel.mode(depth=8, yres_virtual=128, yoffset=64)
        panel.mode(yoffset=0)
        panel.draw(noise(2, SIZE), 8)
        assert glass(panel.sim) == screenshot() == alert
        process.kill()
    panel.shows(noise(2, SIZE))


def test_large_text_and_pictures_stay_in_a_scripts_window(panel, tmp_path):
    (tmp_path / "dots.png").write_bytes(saved(noise(3, (16, 8)), "png"))
    script = f"""lcdctl print {' '.join(LARGE)} 65%; lcdctl image --at 3,35 {tmp_path}/dots.png
        read -r _"""
    expected = noise(1, SIZE)
    expected.paste(preview("print", *LARGE, "65%"), (12, 8))
    expected.paste(noise(3, (16, 8)), (15, 43))
    with running("lcdctl", "window", "--row=2", "--column=3", "--", "sh", "-c", script,
                 stdin=subprocess.PIPE) as window:
        panel.shows(expected)
        feed(window, "")
        assert result(window) == ("", 0)
    panel.shows(noise(1, SIZE))


def test_a_status_screen_has_dots_and_no_access(panel, tmp_path):
    folder = Path("/tmp/screens")
    folder.mkdir(exist_ok=True)
    (folder / "dots.png").write_bytes(saved(noise(3, (128, 16)), "png"))
    (folder / "10-test").write_text(f"""[ -w /dev/lcd0 ] || id -u
        lcdctl print {' '.join(LARGE)} 65%; lcdctl image --height 2 {folder}/dots.png; echo End""")
    (folder / "10-test").chmod(0o755)
    expected = preview("print", "65534\n\n\n\n\n\nEnd")
    expected.paste(preview("print", *LARGE, "65%").crop((0, 0, 128, 24)), (0, 8))
    expected.paste(noise(3, (128, 16)), (0, 32))
    changes = panel.sim.state.changes
    with running("lcdctl", "screens", "--timeout=60", "--goodbye=", folder):
        panel.shows(expected)
        lcdctl("clear")
        assert glass(panel.sim) == expected
        assert panel.sim.state.changes - changes <= 8
    panel.shows(Image.new("1", SIZE))


@pytest.mark.parametrize("darken", ["lcdctl off", "echo 1 >/sys/class/graphics/fb0/blank",
                                    "lcdctl brightness 0"])
def test_dialogs_light_a_dark_panel_for_as_long_as_one_lasts(panel, darken):
    output_of("sh", "-c", darken)
    panel.sim.reaches(lit=0)
    with running("lcdctl", "alert", "--for=600", "First") as first:
        panel.shows(dialog("alert", "First"))
        with running("lcdctl", "alert", "--for=600", *LARGE, "Next") as second:
            panel.shows(dialog("alert", *LARGE, "Next"))
            first.terminate()
            first.wait()
            assert screenshot() == glass(panel.sim) == dialog("alert", *LARGE, "Next")
            second.kill()
    panel.sim.reaches(lit=0)
    assert not screenshot().getbbox()


def test_a_large_menu_has_its_keys_after_a_rebind_but_not_the_one_that_wakes(panel, tmp_path):
    menu = "menu", *LARGE, "a", "b"
    with (ForeignKeys(tmp_path / "keys") as keys,
          running("lcdctl", *menu, "--keypad", keys.path) as process):
        panel.shows(dialog(*menu))
        panel.unbind()
        panel.bind()
        panel.shows(dialog(*menu))
        TextDisplay(0, panel.sim)["idle_seconds"] = 2
        panel.sim.reaches(lit=0)
        keys.press("enter")
        panel.sim.reaches(lit=1)
        panel["idle_seconds"] = 0
        at_a_persons_pace()
        keys.press("down enter")
        assert result(process) == ("b\n", 0)


def test_a_scripts_dialog_covers_what_the_script_draws_meanwhile(panel, tmp_path):
    script = """lcdctl menu a b >&2 & read -r _; lcdctl print Behind; echo >&2
        wait; lcdctl menu c d >&2"""
    with (ForeignKeys(tmp_path / "keys") as keys,
          running("lcdctl", "window", "--keypad", keys.path, "--", "sh", "-c", script,
                  stdin=subprocess.PIPE, stderr=subprocess.STDOUT) as window):
        panel.shows(dialog("menu", "a", "b"))
        feed(window, "")
        assert window.stdout.readline() == "\n"
        assert glass(panel.sim) == dialog("menu", "a", "b")
        keys.press("enter")
        assert window.stdout.readline() == "a\n"
        panel.shows(dialog("menu", "c", "d"))
        keys.press("down enter")
        assert result(window) == ("d\n", 0)


def test_what_a_command_draws_replaces_both_layers_unless_one_is_named(panel):
    picture = saved(noise(2, SIZE), "png")
    lcdctl("print", "Text")
    assert glass(panel.sim) == preview("print", "Text")
    lcdctl("image", "-", input=picture)
    assert glass(panel.sim) == noise(2, SIZE)
    lcdctl("print", "-d", "lcd0", "Text")
    lcdctl("image", "-d", "oled0", "-", input=picture)
    both = noise(2, SIZE)
    both.paste(preview("print", "Text").crop((0, 0, 24, 8)))
    assert glass(panel.sim) == both


@pytest.mark.parametrize("setting", ["invert", "dither"])
def test_a_screenshot_has_the_settings(panel, setting):
    panel[setting] = 1
    panel.draw(Image.linear_gradient("L").resize(SIZE))
    assert screenshot() == glass(panel.sim)
    assert "permission denied" in lcdctl("screenshot", "-", status=1, user=1000)


def test_without_text_it_draws_and_says_what_a_dialog_needs(board):
    panel = board.panel(parameters="text=off")
    assert not Path("/dev/lcd0").exists()
    lcdctl("print", "Hello")
    assert glass(panel.sim) == frames("print", "Hello")[0]
    assert "remove text=off" in lcdctl("alert", "--for=1", "Hi", status=1)
    lcdctl("off")
    panel.sim.reaches(lit=0)


def test_a_follower_of_the_picture_rides_out_a_rebind(panel):
    with running("lcdctl", "print", "-d", "oled0", "--follow", stdin=subprocess.PIPE) as follower:
        feed(follower, "Kept")
        panel.shows(preview("print", "Kept"))
        panel.unbind()
        panel.sim.reaches(lit=0)
        panel.bind()
        panel.shows(preview("print", "Kept"))


def test_the_player_example_fills_the_glass(panel):
    def has_ink(top, bottom):
        return bool(glass(panel.sim).crop((0, top, 128, bottom)).getbbox())

    with running(TOP / "userspace/examples/player", stdin=subprocess.PIPE) as player:
        feed(player, "title Song", "artist Singer", "spectrum 100 50 75", "progress 50")
        wanted = preview("bar", "--row=5", "--height=3", 100, 50, 75)
        eventually(lambda: glass(panel.sim).crop((0, 32, 128, 56)), wanted.crop((0, 32, 128, 56)))
        eventually(lambda: [has_ink(0, 16), has_ink(16, 24), has_ink(56, 64)], [True] * 3)
        feed(player, "volume 55")
        eventually(lambda: glass(panel.sim).crop((7, 16, 119, 17)).getextrema(), (255, 255))
        assert result(player) == ("", 0)


def test_text_that_comes_late_knows_that_the_display_is_off(panel):
    output_of("rmmod", "ssd1309fb-text")
    store("/sys/class/backlight/oled0/bl_power", 4)
    output_of("modprobe", "ssd1309fb-text")
    eventually(Path("/sys/class/backlight/lcd0/bl_power").exists)
    assert Path("/sys/class/backlight/lcd0/bl_power").read_text() == "4\n"
