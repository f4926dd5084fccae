# SPDX-License-Identifier: GPL-2.0
"""Several programs on one display: lcdctl's regions, dialogs, windows and screens."""

import io
import os
import signal
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from support.framebuffer import glass, noise, shows
from support.lcdctl import (ForeignKeys, feed, lcdctl, press, result, running,
                            wait_until_reading_keys)
from support.paths import TOP
from support.waiting import PATIENCE, eventually
from support.window import FOCUS, KEYS, GuestFile

EXAMPLES = TOP / "userspace/examples"


def test_regions_glyphs_and_the_switch(lcd):
    lcd.write("#" * 16 + "\n" + "#" * 16)
    lcdctl("print", "--column=2", "--width=4", "--height=1", "--wrap", "one two three")
    lcdctl("bar", "--row=2", "--column=3", "--width=4", "50%")
    lcdctl("clear", "--column=15", "--width=1")
    assert lcd["contents"] == "#one ######### #\n##██·▕######## #"
    lcdctl("digits", "--column=9", "--width=4", 7)
    state = lcd.sim.state
    assert (state.rows[0][7] + state.rows[0][10:13], state.rows[1][7:13]) == ("#█ #", "#  █ #")
    assert state.glyphs[0][8:10] == ["1f" * 3 + "00" * 5] * 2

    lcdctl("glyph", 0, "#...#")
    lcdctl("glyph", 3, "..#..")
    lcdctl("print", "--glyphs", "\\0\3")
    assert lcd.sim.state.glyphs[0][:2] == ["11" + "00" * 7, "04" + "00" * 7]
    for command, lit in ("off", False), ("on", True):
        lcdctl(command)
        assert lcd.sim.state.lit == lit


def test_a_screenshot_has_what_the_glass_has(lcd):
    def dots_in(column):
        rows = [[shot.getpixel((20 + 36 * column + 6 * x, 20 + 6 * y)) > 128 for x in range(5)]
                for y in range(8)]
        return bytes(sum(dot << 4 - x for x, dot in enumerate(row)) for row in rows).hex()

    lcd.write("\033[LG0110a;\0ąćęłńśźżčřš\nacelnszzcrs")
    png = subprocess.check_output(["lcdctl", "screenshot", "-"])
    shot, state = Image.open(io.BytesIO(png)).convert("L"), lcd.sim.state
    drawn = {x: dots for x, dots in enumerate(state.glyphs[0]) if dots}
    assert len(drawn) == 8 and {x: dots_in(x) for x in drawn} == drawn
    for x in set(range(12)) - set(drawn):
        left = 18 + 36 * state.rows[1].index(state.rows[0][x])
        plain = shot.crop((left, 72, left + 30, 120))
        assert shot.crop((18 + 36 * x, 18, 48 + 36 * x, 66)) == plain


def test_long_commands_ride_out_an_outage_and_a_replug(board, log):
    log.allow("offline")
    lcd = board.orbital(bus="i2c")
    with (running("lcdctl", "marquee", "--width=4", "--interval=200", "ababab") as marquee,
          running("lcdctl", "print", "--follow", "--row=2", stdin=subprocess.PIPE) as follower):
        feed(follower, "before")
        eventually(lambda: lcd.sim.text[1], "before")
        lcd.sim.ask("power off")
        eventually(lambda: lcd["online"], "0")
        feed(follower, "during")
        lcd.sim.ask("power on")
        lcd.sim.shows("baba", "during")
        lcd.unbind()
        lcd.sim.ask("power cycle")
        lcd.bind()
        lcd.sim.shows("baba", "during")
        assert marquee.poll() is None and result(follower) == ("", 0)


@pytest.mark.two_cpus
def test_the_keys_go_to_the_dialog_on_the_glass(lcd):
    lcd.write("Beneath")
    with running("lcdctl", "menu", "Power off", "Cancel") as hidden:
        lcd.sim.shows(">Power off", " Cancel")
        with running("lcdctl", "menu", "Status", "Back") as top:
            lcd.sim.shows(">Status", " Back")
            press(lcd, "F")
            assert result(top) == ("Status\n", 0)
        lcd.sim.shows(">Power off", " Cancel")
        with running("lcdctl", "confirm", "Killed?") as top:
            lcd.sim.shows("    Killed?", "     Yes >No")
            top.kill()
        lcd.write("\fStill here")
        lcd.sim.shows(">Power off", " Cancel")
        press(lcd, "JF")
        assert result(hidden) == ("Cancel\n", 0)
    lcd.sim.shows("Still here", "")


@pytest.mark.two_cpus
def test_the_key_that_wakes_chooses_nothing(lcd, tmp_path):
    with (ForeignKeys(tmp_path / "knob") as knob, lcd.keypad() as other,
          running("lcdctl", "menu", "--keypad", other.path, "--keypad", knob.path,
                  "a", "b") as menu):
        lcd.sim.shows(">a", " b")
        for wake in lambda: press(lcd, "F"), lambda: knob.press("enter"):
            lcd["idle_seconds"] = 1
            lcd.sim.reaches(lit=False)
            wake()
            lcd.sim.reaches(lit=True)
        lcd["idle_seconds"] = 0
        knob.send(knob.RELATIVE, 0, 1)
        lcd.sim.shows(" a", ">b")
        press(lcd, "F")
        assert result(menu) == ("b\n", 0)
        assert other.next(patience=0) is None

    lcdctl("off")
    with running("lcdctl", "alert", "Fire") as alert:
        lcd.sim.shows("      Fire", "")
        press(lcd, "L")
        assert result(alert) == ("", 0)
    lcd.sim.reaches(lit=False)


@pytest.mark.two_cpus
def test_a_window_keeps_screen_and_keys_for_its_script(lcd, tmp_path):
    script = f"""echo Ready; exec >{tmp_path}/log
        for i in 1 2 3; do lcdctl keys --count 1; done
        lcdctl menu a b; lcdctl print Mid; lcdctl alert Note; read -r _
        lcdctl number --default 5 N; exit 7"""
    lcd.write("Beneath")
    with running("lcdctl", "window", "--", "sh", "-c", script, stdin=subprocess.PIPE) as window:
        lcd.sim.shows("Ready", "")
        press(lcd, "CDLJF")
        lcd.sim.shows("      Note", "")
        press(lcd, "C")
        lcd.sim.shows("Mid", "")
        press(lcd, "B")
        feed(window, "")
        lcd.sim.shows("       N", "     < 6 >")
        lcd.unbind()
        lcd.sim.ask("power cycle")
        lcd.bind()
        lcd.sim.shows("       N", "     < 6 >")
        eventually(lambda: press(lcd, "F") or window.poll(), 7, pause=0.5)
    assert (tmp_path / "log").read_text().split() == ["C", "D", "L", "b", "6"]


def test_only_a_key_restarts_the_timeout_of_keys(lcd):
    with running("lcdctl", "window", "--", "lcdctl", "keys", "--timeout=5") as window:
        wait_until_reading_keys(window)
        eventually(lambda: lcd.unbind() or lcd.bind() or window.poll(), 4, pause=0.5)


@pytest.mark.two_cpus
def test_a_window_on_a_region(lcd):
    lcd.write("#" * 16 + "\n" + "#" * 16)
    with running("lcdctl", "window", "--row=2", "--column=5", "--width=6", "--",
                 "sh", "-c", "lcdctl menu $COLUMNS Quit >/dev/null") as window:
        lcd.sim.shows("#" * 16, "####>6    ######")
        press(lcd, "F")
        assert result(window) == ("", 0)
    lcd.sim.shows("#" * 16, "#" * 16)


@pytest.mark.two_cpus
def test_a_menu_lights_a_display_that_is_off(lcd):
    lcdctl("off")
    with running("lcdctl", "menu", "Power off", "Cancel") as menu:
        lcd.sim.reaches(lit=True)
        lcd.sim.shows(">Power off", " Cancel")
        press(lcd, "A")
        assert result(menu) == ("", 4)
    lcd.sim.reaches(lit=False)


@pytest.mark.two_cpus
def test_a_stopped_menu_leaves_the_keys_to_a_later_dialog(lcd):
    with running("lcdctl", "menu", "Stopped", process_group=0) as menu:
        lcd.sim.shows(">Stopped", "")
        press(lcd, "")
        menu.send_signal(signal.SIGTSTP)
        assert os.WIFSTOPPED(os.waitpid(menu.pid, os.WUNTRACED)[1])
        try:
            with running("lcdctl", "alert", "Fire") as alert:
                lcd.sim.shows("      Fire", "")
                press(lcd, "L")
                assert result(alert) == ("", 0)
        finally:
            menu.send_signal(signal.SIGCONT)
        lcd.sim.shows(">Stopped", "")
        press(lcd, "F")
        assert result(menu) == ("Stopped\n", 0)


@pytest.mark.two_cpus
def test_an_alert_beside_a_menu_runs_out(lcd):
    with running("lcdctl", "alert", "--height=1", "--for=5", "Hi") as alert:
        lcd.sim.shows("       Hi", "")
        with running("lcdctl", "menu", "--row=2", "Stays"):
            assert result(alert) == ("", 0)
            lcd.sim.shows("", ">Stays")


@pytest.mark.two_cpus
def test_an_old_key_does_not_dismiss_a_scripts_alert(lcd):
    script = "echo Working; read -r _; sleep 3; lcdctl alert Failed; lcdctl keys --count 1"
    with running("lcdctl", "window", "--", "sh", "-c", script, stdin=subprocess.PIPE) as window:
        lcd.sim.shows("Working", "")
        press(lcd, "C")
        press(lcd, "")
        feed(window, "")
        lcd.sim.shows("     Failed", "")
        press(lcd, "D")
        lcd.sim.shows("Working", "")
        assert window.poll() is None


@pytest.mark.two_cpus
def test_an_alert_in_a_corner_gives_the_keys_back(lcd):
    script = "echo Clock; lcdctl alert --for 0.1 Ring; lcdctl print Over; read -r _"
    with (GuestFile(lcd).window(flags=KEYS).write("Beneath") as beneath,
          running("lcdctl", "window", "--row=2", "--", "sh", "-c", script, stdin=subprocess.PIPE)):
        lcd.sim.shows("Beneath", "Over")
        assert beneath.status.state & FOCUS


@pytest.mark.two_cpus
def test_an_alert_that_ends_leaves_its_script_the_keys_that_it_waits_for(lcd, tmp_path):
    script = f"""lcdctl alert Ring & alert=$!; read -r _
        lcdctl keys --count 1 >{tmp_path}/key & read -r _
        kill $alert; wait $alert; lcdctl print Over; wait"""
    with running("lcdctl", "window", "--row=2", "--", "sh", "-c", script,
                 stdin=subprocess.PIPE) as window:
        lcd.sim.shows("", "      Ring")
        feed(window, "")
        eventually((tmp_path / "key").exists)
        press(lcd, "")
        feed(window, "")
        lcd.sim.shows("", "Over")
        eventually(lambda: press(lcd, "C") or window.poll(), 0, pause=0.5)
    assert (tmp_path / "key").read_text() == "C\n"


def test_regions_and_dialogs_on_a_framebuffer(board, tmp_path):
    panel = board.panel()
    picture = noise(1)
    picture.save(tmp_path / "noise.png")
    lcdctl("image", tmp_path / "noise.png")
    lcdctl("graph", "--row=2", "--column=2", "--width=1", 0, 0, 0, 1, 2, 2)
    picture.paste(0, (6, 8, 12, 16))
    picture.paste(255, (9, 12, 12, 16))
    picture.paste(255, (10, 8, 12, 16))
    assert glass(panel.sim).tobytes() == picture.tobytes()

    def changed_from(old):
        eventually(lambda: glass(panel.sim).tobytes() != old.tobytes())
        panel.sync()
        return glass(panel.sim)

    with (ForeignKeys(tmp_path / "keys") as keys,
          running("lcdctl", "menu", "--keypad", keys.path, "Tea") as menu):
        covered = changed_from(picture)
        with running("lcdctl", "alert", "--for=600", "Fire") as alert:
            changed_from(covered)
        assert alert.returncode == -signal.SIGTERM
        shows(panel.sim, covered)
        eventually(lambda: keys.press("enter") or menu.poll(), 0, pause=0.5)
    shows(panel.sim, picture)
    lcdctl("off")
    assert not panel.sim.state.lit


@pytest.mark.two_cpus
def test_the_nas_example(lcd):
    with running(EXAMPLES / "nas", "--each=600", "--refresh=600", "--timeout=60",
                 TOP / "userspace/screens", env=os.environ | {"POWER_OFF": "sync"}) as nas:
        eventually(lambda: lcd.sim.text[0], os.uname().nodename)
        press(lcd, "J")
        eventually(lambda: lcd.sim.text[0][:4], "CPU ")
        press(lcd, "F")
        lcd.sim.shows(">Settings", " Power off")
        press(lcd, "FFJF")
        lcd.sim.reaches(brightness=240)
        lcd.sim.shows("Settings", ">Brightness")
        with running(EXAMPLES / "nas-alert", 0) as alert:
            eventually(lambda: lcd.sim.text[0], "Warning: disk is")
            press(lcd, "F")
            assert result(alert) == ("", 0)
        lcd.sim.shows("Settings", ">Brightness")
        press(lcd, "AJF")
        lcd.sim.shows("   Power off?", "     Yes >No")
        press(lcd, "BF")
        eventually(lambda: lcd.sim.text[0][:4], "CPU ")
    assert nas.returncode == 0 and lcd.sim.text == ["    Goodbye", ""]


def test_the_player_example(lcd):
    with running(EXAMPLES / "player", stdin=subprocess.PIPE) as player:
        feed(player, "title A title that is too long", "artist Unseen", "spectrum 1 2")
        eventually(lambda: "too long" in lcd.sim.text[0])
        feed(player, "title Next", "progress 50")
        eventually(lambda: lcd["contents"], "Next".ljust(16) + "\n" + "█" * 8 + "·" * 7 + "▕")
        feed(player, "volume 55")
        eventually(lambda: "55%" in lcd.sim.text[0])
        assert result(player) == ("", 0)
    lcd.sim.shows("", "")


def test_a_tagged_alert_takes_the_place_of_the_last(lcd):
    with running("lcdctl", "alert", "--tag=volume", "--for=600", "50") as first:
        lcd.sim.shows("       50", "")
        with running("lcdctl", "alert", "--tag=volume", "--for=600", "55"):
            assert result(first) == ("", 0)
            lcd.sim.shows("       55", "")
    lcd.sim.shows("", "")


@pytest.mark.two_cpus
def test_a_long_enter_is_esc_on_a_keypad(lcd):
    with running("lcdctl", "menu", "Tea") as menu:
        lcd.sim.shows(">Tea", "")
        press(lcd, "")
        lcd.sim.ask("down F")
        assert result(menu) == ("", 4)
        lcd.sim.ask("up F")


@pytest.mark.two_cpus
def test_sleeping_screens_are_lit_by_a_key_and_after_an_alert(lcd):
    (folder := Path("/tmp/sleepy")).mkdir(exist_ok=True)
    (folder / "a").write_text("echo Awake")
    (folder / "a").chmod(0o755)
    with running("lcdctl", "screens", "--sleep=4", "--goodbye=", folder):
        for wake in lambda: press(lcd, "J"), lambda: lcdctl("alert", "--for=0.1", "Hi"):
            lcd.sim.reaches(lit=False)
            wake()
            eventually(lambda: (lcd.sim.text[0], lcd.sim.state.lit), ("Awake", True))
        lcd.sim.reaches(lit=False)
    lcd.sim.reaches(lit=True)


def test_the_thermostat_example(board):
    lcd = board.orbital(parameters="onewire,header=gpo", probes=1, millidegrees=19000)
    with running(EXAMPLES / "thermostat", 21):
        eventually(lambda: lcd["contents"], "Heat ⬒█  █⚌█ █⬒█\non   ▃█▃ ▃▃█.█▃█", 4 * PATIENCE)
        assert lcd.sim.state.gpo[0] == 1
        lcd.sim.set(millidegrees=21500)
        eventually(lambda: lcd["contents"], "Heat ⚌⚌█ ⬒█  █⚌⚌\noff  █▃▃ ▃█▃.▃▃█")
        lcd.sync()
        state = lcd.sim.state
        assert state.gpo[0] == 0 and state.glyphs[0][5] == "1f1f1f0000001f1f"
