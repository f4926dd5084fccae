# SPDX-License-Identifier: GPL-2.0
"""lcdctl's everyday commands, by what the glass shows."""

import io
import json
import shutil
from pathlib import Path

import pytest
from PIL import Image

from support.commands import output_of
from support.display import TextDisplay
from support.framebuffer import SIZE, glass, noise
from support.lcdctl import lcdctl, running, wait_until_reading_keys
from support.paths import TOOLS, TOP
from support.waiting import PATIENCE, eventually

EXAMPLES = TOP / "userspace/examples"


def lit_dots(path):
    """The dots of a screenshot."""
    picture = Image.open(path).convert("L")
    size = (picture.width - 36) // 6, (picture.height - 36) // 6
    return picture.transform(size, Image.AFFINE, (6, 0, 17, 0, 6, 17)).point(
        lambda level: 255 * (level > 128)).convert("1")


def test_the_next_writer_starts_below_the_text(lcd):
    lcdctl("print", "Hello")
    assert lcd.show("Bye\n") == ["Hello", "Bye"]
    lcdctl("print", "--row", "2", "sixteen columns!")
    assert lcd.show("Again\n") == ["Again", "sixteen columns!"]
    lcdctl("test")
    assert lcd.show("Last\n") == ["Last", "2-------------->"]


def test_the_relay_example_fails_without_a_keypad(board):
    board.orbital("lcd0821")
    with running(EXAMPLES / "relay") as process:
        assert process.wait(PATIENCE) == 1


def test_list_and_levels(board):
    assert lcdctl("list", "--json", status=3) == "[]\n"
    board.overlay("mtxorb-uart")
    sim = board.sim("lcd0821", "uart0")
    panel = board.panel(parameters="text=off")
    assert [line.split()[:4] for line in lcdctl("list").splitlines()] == [
        ["lcd0", "/dev/lcd0", "LCD0821", "8x2"], ["oled0", "/dev/fb0", "ssd1305-128x32", "128x32"]]
    assert json.loads(lcdctl("list", "--json"))[0] == dict(
        name="lcd0", device="/dev/lcd0", kind="text", model="LCD0821", width=8, height=2,
        online=True)
    lcdctl("brightness", "20%")
    lcdctl("contrast", 99)
    lcdctl("-d", "oled0", "brightness", 7)
    sim.reaches(brightness=51, contrast=99)
    panel.sim.reaches(brightness=7)
    assert lcdctl("brightness") == "51\n"
    assert "not a character display" in lcdctl("contrast", "-d", "/dev/fb0", status=2)
    assert "use sudo" in lcdctl("print", "x", status=1, user=1000)


def test_a_level_for_a_display_that_is_off_waits_for_it(board, log):
    log.allow("offline")
    lcd = board.orbital(bus="i2c")
    lcd.sim.ask("power off")
    lcd.write("x", sync=False)
    eventually(lambda: lcd["online"], "0")
    assert "lcd0 is offline" in output_of("sh", "-c", f"{TOOLS}/lcdctl brightness 77 2>&1")
    lcd.sim.ask("power on")
    lcd.sim.reaches(brightness=77)


def test_print(lcd):
    for arguments, rows in [
            (["Hello", "world"], ["Hello world", ""]),
            (["--row", 2, "--align", "right", "-5"], ["Hello world", " " * 14 + "-5"]),
            (["--align=center", "--wrap", "The quick  brown   fox jumps over"],
             ["The quick  brown", " fox jumps over"]),
            (["--wrap", "x" * 20], ["x" * 16, "xxxx"]),
            (["a\x1b[2Jb\f\tc"], ["a?[2Jb? c", ""])]:
        lcdctl("print", *arguments)
        assert lcd.sim.text == rows
    for encoding in "utf-8-sig", "utf-16", "utf-16be", "cp1252":
        lcd.write("\f")
        lcdctl("print", *(["--encoding", encoding] if encoding != "utf-8-sig" else []),
               input="“Grün”\r\nzwei\r\ndrei".encode(encoding))
        assert lcd.sim.text == ['"Grün"', "zwei"]


def test_marquee(board):
    lcd = board.orbital("lcd0821")
    lcdctl("print", "top")
    with running("lcdctl", "marquee", "--row=2", "--interval=100", "0123456789"):
        lcd.sim.shows("top", "89   012")
    lcdctl("marquee", "--interval=10", "--count=1", "abcdefghij")
    assert lcd.sim.text[0] == "abcdefgh"


def test_bar_digits_and_glyph(lcd):
    lcdctl("bar", "--label", "CPU", "--max", 60, 12)
    assert (lcd.sim.text[0][:6], lcd.sim.state.glyphs[0][6]) == ("CPU ██", "18" * 8)
    lcdctl("clear")
    lcdctl("bar", "--width", 4, 0, 25, 75, 999)
    state = lcd.sim.state
    assert (state.rows[1][2:4], state.rows[0][3], state.rows[1][0]) == ("██", "█", " ")
    assert state.glyphs[1][1] == state.glyphs[0][2] == "00" * 4 + "1f" * 4

    lcdctl("digits", "0123456789")
    glyphs = lcd.sim.state.glyphs
    assert len(set(zip(glyphs[0][:10], glyphs[1][:10]))) == 10 and all(glyphs[0][:10])
    assert (glyphs[0][7], glyphs[1][7]) == ("1f" + "01" * 7, "01" * 8)

    lcdctl("glyph", 5, ".#.#.", "0x1f")
    lcd.write("\f\5")
    assert lcd.sim.state.glyphs[0][0] == "0a1f" + "00" * 6


def test_keys(board):
    lcd = board.orbital(parameters="navkeys")
    with running("lcdctl", "keys", "--count=2") as process:
        wait_until_reading_keys(process)
        for key in "BL":
            lcd.sim.ask(f"press {key}")
        assert (process.stdout.read(), process.wait()) == ("UP\nL\n", 0)
    lcdctl("keys", "--timeout=1", status=4)


@pytest.mark.parametrize("parameters", ["", "navkeys"])
def test_menu(board, parameters):
    lcd = board.orbital(parameters=parameters)
    with running("lcdctl", "menu", "Tea", "Coffee", "Hot water") as process:
        lcd.sim.shows(">Tea", " Coffee")
        for key, rows in [("J", [" Tea", ">Coffee"]), ("J", [" Coffee", ">Hot water"]),
                          ("J", [">Tea", " Coffee"]), ("B", [" Coffee", ">Hot water"])]:
            lcd.sim.ask(f"press {key}")
            lcd.sim.shows(*rows)
        lcd.sim.ask("press F")
        assert (process.stdout.read(), process.wait()) == ("Hot water\n", 0)
    with running("lcdctl", "menu", "Only") as process:
        lcd.sim.shows(">Only", "")
        lcd.sim.ask("press A")
        assert (process.stdout.read(), process.wait()) == ("", 4)


def test_gpo(lcd):
    assert "header_mode" in lcdctl("gpo", 3, "on", status=1)
    lcd["header_mode"] = "gpo"
    assert "pins are outputs" in lcdctl("menu", "x", status=1)
    lcdctl("gpo", 3, "on")
    assert (lcdctl("gpo", 3), lcdctl("gpo", 2)) == ("on\n", "unknown\n")
    assert lcd.sim.state.gpo == [0, 0, 1, 0, 0, 0, 0]
    with lcd.gpo(0):
        assert "in use" in lcdctl("gpo", 1, "on", status=1)


def test_image_and_screenshot(board, tmp_path):
    panel = board.panel()
    for depth, kind in (1, "ppm"), (8, "png"), (32, "png"):
        panel.mode(depth=depth)
        noise(depth).resize((256, 64)).save(file := io.BytesIO(), kind)
        lcdctl("image", "-", input=file.getvalue())
        assert glass(panel.sim) == noise(depth)
    lcdctl("screenshot", tmp_path / "shot.png")
    assert lit_dots(tmp_path / "shot.png").tobytes() == noise(32).tobytes()

    Image.new("LA", (500, 500), (255, 64)).save(tmp_path / "faint.png")
    lcdctl("image", tmp_path / "faint.png")
    shown = glass(panel.sim)
    assert abs(shown.histogram()[255] - 256) < 20 and shown.getbbox()[0] >= 48
    assert "corrupt" in lcdctl("image", "-", input=file.getvalue()[:99], status=2)
    assert glass(panel.sim) == shown


def test_text_looks_the_same_on_a_framebuffer_and_in_a_screenshot(board, tmp_path):
    board.overlay("mtxorb-uart")
    board.sim("ok162-12", "uart0")
    panel = board.panel(parameters="text=off")
    for display in "lcd0", "oled0":
        lcdctl("print", "-d", display, "Łódź €5")
    lcdctl("screenshot", tmp_path / "shot.png")
    row = glass(panel.sim).crop((0, 0, 95, 8))
    assert row.tobytes() == lit_dots(tmp_path / "shot.png").crop((0, 0, 95, 8)).tobytes()
    assert bytes(byte >> 3 for byte in row.crop((0, 0, 5, 8)).tobytes()).hex() == "08080a0c18080f00"
    lcdctl("print", "-d", "oled0", "--row=4", "█")
    assert glass(panel.sim).getbbox() == (0, 0, 41, 32)


def test_the_test_pattern_reveals_a_wrong_size_and_rom(board):
    lcd = board.orbital(parameters="width=8", rom="european")
    assert "° european" in lcdctl("test")
    assert lcd.sim.text == ["1°----->", "2------>"]


@pytest.mark.parametrize("offset", [4, 2])
def test_the_test_pattern_reveals_a_wrong_offset(board, offset):
    panel = board.panel(parameters=f"offset={offset}")
    assert "left side is missing, and the right is dark" in lcdctl("test")
    shown = glass(panel.sim)
    sides = [shown.crop((x, 0, x + 1, 32)).histogram()[255] == 32 for x in (0, 127)]
    assert sides == [offset == 4] * 2


@pytest.fixture
def boot():
    folder = Path("/boot/firmware")
    (folder / "overlays").mkdir(parents=True)
    yield folder
    shutil.rmtree(folder)


def test_doctor_on_the_configuration(boot):
    (boot / "config.txt").write_text("#dtoverlay=mtxorb-i2c\n")
    assert "makes this line a comment" in lcdctl("doctor", status=1)
    (boot / "overlays").mkdir(exist_ok=True)
    (boot / "config.txt").write_text("dtoverlay=mtxorb-uart\r\n")
    (boot / "cmdline.txt").write_text("console=serial0,115200 root=/dev/sda")
    advice = lcdctl("doctor", status=1)
    assert "mtxorb-uart.dtbo is missing" in advice and "serial console" in advice


def test_doctor_on_the_buses(board, log):
    log.allow("serial")
    board.overlay("mtxorb-i2c")
    board.labels["i2c_arm"]["status"] = "disabled"
    board.overlay("mtxorb-uart")["compatible"] = "matrixorbital,absent"
    board.labels["uart0"].add("bluetooth", {"compatible": "brcm,bcm43438-bt"})
    board.boot()
    advice = lcdctl("doctor", status=1)
    assert f"bus of /{board.root.name}/{board.labels['i2c_arm'].name}/display@28 is dis" in advice
    assert f"Bluetooth has the UART of /{board.root.name}/" in advice


def test_doctor_on_a_plain_file_and_permissions(lcd, tmp_path):
    assert "may not write to /dev/lcd0" in lcdctl("doctor", status=1, user=1000)
    (tmp_path / "plain").touch()
    output_of("busybox", "mount", "--bind", tmp_path / "plain", "/dev/lcd")
    try:
        assert "/dev/lcd is a plain file" in lcdctl("doctor", status=1)
    finally:
        output_of("busybox", "umount", "/dev/lcd")


def test_the_relay_example_and_a_graph(board):
    board.overlay("mtxorb-uart")
    board.overlay("mtxorb-i2c")
    sims = {"OK162-12": board.sim("ok162-12", "uart0"), "LCD0821": board.sim("lcd0821", "i2c")}
    panel = board.panel(parameters="text=off")
    first, second = (TextDisplay(number, None) for number in (0, 1))
    menu, relay = sims[first["model"]], sims["LCD0821"]
    owner = first if first["model"] == "LCD0821" else second
    width = int(first["columns"])

    with running(EXAMPLES / "relay", owner.name) as process:
        menu.shows(">Relay on"[:width], " Relay off"[:width])
        sims["OK162-12"].ask("press F")
        relay.reaches(gpo=[1])
        # At a person's pace: keys that come faster than they are polled fail a refresh.
        eventually(lambda: sims["OK162-12"].ask("press A") or process.poll(), 0, pause=0.5)
    assert menu.text[0] == "Relay is on"[:width]

    lcdctl("graph", "-d", "oled0", *(x // 4 + 1 for x in range(128)))
    stairs = Image.new("1", SIZE)
    for step in range(32):
        stairs.paste(255, (4 * step, 31 - step, 128, 32))
    assert glass(panel.sim) == stairs


def test_levels_that_nobody_knows(board, bus):
    lcd = board.orbital("lcd0821", bus)

    def levels():
        return [lcdctl(*words.split()).strip() for words in ("brightness", "contrast", "gpo 1")]

    for words in "brightness 100", "contrast 90", "gpo 1 on":
        lcdctl(*words.split())
    assert levels() == ["100", "90", "on"]
    lcd.unbind()
    lcd.bind()
    assert levels() == ["unknown"] * 3
    assert (lcd.sim.state.brightness, lcd.sim.state.gpo) == (100, [0])


def test_a_module_that_has_never_answered_is_not_called_well(board):
    board.orbital("adafruit", parameters="width=16,height=2,speed=9600")
    assert lcdctl("list").endswith(", never answered\n")
    assert json.loads(lcdctl("list", "--json"))[0]["answered"] is False
    assert "note: lcd0 has never answered" in lcdctl("doctor")
    said = output_of("sh", "-c", "for i in $(seq 51); do lcdctl brightness $i; done 2>&1")
    assert "lcd0 gets this brightness later, to spare its EEPROM" in said
    board.sims[0].ask("forgive")
