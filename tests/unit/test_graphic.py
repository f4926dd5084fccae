# SPDX-License-Identifier: GPL-2.0
"""Each graphic chip and glass: pictures, scrolling, healing, and the text on top."""

import errno
import random
import re

import pytest
from PIL import Image, ImageChops

from support import data
from support.errors import fails_with
from support.framebuffer import encode, glass, noise, pictures
from support.paths import TOP
from support.window import BARE, KEYS, WOKE, YOURS, HostedFile

MODELS = [f"{chip}-{width}x{height}" for chip, width, height in re.findall(
    r"as\((\w+), (\d+), (\d+),", (TOP / "kernel/ssd1309fb/models.h").read_text())]
TARGETS = {"i2c": [50.0, 246.5, 514, 27.7, 37.7], "parallel": [42.2, 208.6, 512, 23.2, 26.7]}


def cost_of(panel, picture):
    """Draws it, looks at the glass, and returns the bytes that it took."""
    panel.ask("mark")
    panel.draw(encode(picture, 1))
    assert glass(panel).tobytes() == picture.tobytes()
    return panel.state.bytes_in


def rows_of(scroll, top, size):
    return scroll.crop((0, top, size[0], top + size[1]))


def test_the_overlays_and_the_binding_have_every_model():
    overlay = (TOP / "dt-overlays/ssd1309fb.dtsi").read_text()
    binding, = TOP.glob("Documentation/devicetree/bindings/auxdisplay/solomon*")
    assert len(MODELS) >= 11
    assert sorted(re.findall(r"(\w+-\d+x\d+)='\w+,\1'", overlay)) == sorted(MODELS)
    assert sorted(re.findall(r"- \w+,(\w+-\d+x\d+)", binding.read_text())) == sorted(MODELS)


@pytest.mark.parametrize("model", MODELS)
def test_every_model_starts_shows_sleeps_and_heals(board, model):
    panel = board.panel(model, "parallel")
    state = panel.state
    assert (state.lit, state.noise_shown, f"{state.width}x{state.height}") == (
        1, 0, model.split("-")[1])
    picture = noise(1, panel.size)
    cost_of(panel, picture)
    picture.paste(255, (panel.size[0] - 3, panel.size[1] - 3, *panel.size))
    assert cost_of(panel, picture) <= 9

    panel.ask("power cycle")
    panel.tune("refresh_seconds", 1)
    panel.wait(1100)
    assert glass(panel) == picture
    before = panel.state
    panel.wait(3000)
    after = panel.state
    assert after.bytes_in > before.bytes_in
    assert (after.changes, after.blackouts) == (before.changes, before.blackouts)

    panel.ask("light 0 0")
    panel.wait(1)
    assert (panel.state.lit, panel.state.pump) == (0, not re.match("ssd13(06|15)", model))
    panel.ask("light 0 9")
    panel.wait(1)
    assert (glass(panel), panel.state.brightness) == (picture, 9)


@pytest.mark.parametrize("model, depth, rotation", [
    ("sh1106-128x64", 24, 90), ("ssd1306-72x40", 1, 270), ("ssd1306-96x16", 16, 180)])
def test_small_and_tall_glass_turns(board, model, depth, rotation):
    panel = board.panel(model, depth=depth, rotation=rotation)
    picture = noise(2, panel.size)
    panel.draw(encode(picture.rotate(rotation, expand=True), depth))
    assert glass(panel) == picture


def test_glass_that_is_wired_otherwise(board):
    cost_of(board.panel("ssd1306-128x64", sim={"sequential": 1}, sequential=1), noise(3, (128, 64)))
    cost_of(board.panel("sh1106-128x64", sim={"first_segment": 4}, offset=0), noise(3, (128, 64)))
    cost_of(board.panel("ssd1306-128x32", sim={"sequential": 0}, alternate=1), noise(3))
    cost_of(board.panel("ssd1315-128x64", sim={"no_resistor": 1}, no_resistor=1),
            noise(3, (128, 64)))
    with fails_with(errno.EINVAL):
        board.panel("sh1106-128x64", no_resistor=1)


@pytest.mark.parametrize("wired, cure, symptom", [
    (1, "sequential", "squashed to half its height"), (0, "alternate", "ark lines lie between")])
def test_each_cure_is_prescribed_for_its_own_symptom(board, wired, cure, symptom):
    model = "ssd1306-128x32"
    block = Image.new("1", (128, 32), 255)
    stripe = Image.new("1", (128, 32))
    stripe.paste(255, (0, 8, 128, 24))
    mistaken = board.panel(model, sim={"sequential": wired},
                           **{"alternate" if wired else "sequential": 1})
    mistaken.draw(encode(stripe if wired else block, 1))
    rows = "".join(" #"[bool(glass(mistaken).getpixel((0, y)))] for y in range(32))
    assert re.fullmatch(" *#{8} +(#{8} *)?" if wired else "( #)+|(# )+", rows), rows

    cost_of(board.panel(model, sim={"sequential": wired}, **{cure: 1}), noise(3))
    for page in "Documentation/graphic-oleds.md", "userspace/lcdctl/commands/test.c":
        assert re.search(f"{symptom}.*{cure}", (TOP / page).read_text())
    assert re.search(f"{cure} +Use this if.*{symptom.split()[0]}",
                     (TOP / "dt-overlays/README").read_text())


def test_an_ssd1306_under_the_sh1106s_name_lights(board):
    panel = board.panel("ssd1306-128x64", panel="sh1106-128x64")
    panel.draw(encode(noise(3, (128, 64)), 1))
    assert glass(panel).crop((2, 0, 128, 64)) == noise(3, (128, 64)).crop((0, 0, 126, 64))
    panel.ask("forgive")


def test_an_ssd1315_needs_no_resistor(board):
    cost_of(board.panel("ssd1315-128x64", sim={"no_resistor": 1}), noise(3, (128, 64)))


@pytest.mark.parametrize("bus", TARGETS)
def test_workloads_meet_their_targets(board, bus):
    panel = board.panel("ssd1306-128x32", bus)
    for name, target in zip(data.PIXEL_WORKLOADS, TARGETS[bus]):
        _, *costs = [cost_of(panel, picture) for picture in pictures(name)]
        assert sum(costs) / len(costs) <= target * 1.05, name


@pytest.mark.parametrize("model", ["ssd1305-128x32", "ssd1306-128x64", "sh1106-128x64",
                                   "ssd1306-72x40"])
def test_moving_by_a_text_row_costs_one_row(board, model):
    panel = board.panel(model)
    scroll = noise(4, (panel.size[0], 160))
    whole = cost_of(panel, rows_of(scroll, 0, panel.size))
    for top in *range(8, 96, 8), 80, 72, 64, 56, 48:
        assert cost_of(panel, rows_of(scroll, top, panel.size)) <= 150
    for top in 49, 51, 50, 45:
        assert cost_of(panel, rows_of(scroll, top, panel.size)) <= 2 * 150
    # After those odd moves, one row of text pays for putting the rows back on their pages.
    _, *costs = [cost_of(panel, rows_of(scroll, top, panel.size)) for top in (53, 61, 69)]
    assert max(costs) <= 150
    cost_of(panel, rows_of(scroll, 70, panel.size))
    # A new picture pays once for its window and its start line.
    assert cost_of(panel, noise(5, panel.size)) <= whole + 11
    assert cost_of(panel, noise(6, panel.size)) <= whole


@pytest.mark.parametrize("model", ["ssd1309-128x32", "sh1106-128x64", "ssd1306-96x16"])
def test_any_mix_of_moving_drawing_and_unseen_resets(board, model):
    panel, dice = board.panel(model, "parallel"), random.Random(model)
    picture = noise(7, panel.size)
    for number in range(80):
        picture = ImageChops.offset(picture, 0, dice.choice([0, 1, -1, 8, -8, 3, 13, -16]))
        x, y = (dice.randrange(limit) for limit in panel.size)
        picture.paste(noise(number, (32, 8)), (x, y))
        cost_of(panel, picture)
        if number % 8:
            continue
        # The rows out of view are lost as well, and a refresh must not move the picture.
        panel.tune("refresh_seconds", 1)
        changes = panel.state.changes
        panel.wait(1100)
        assert panel.state.changes == changes
        panel.ask("power cycle")
        panel.wait(1100)
        panel.tune("refresh_seconds", 0)
        assert glass(panel) == picture


def test_the_picture_shifts_only_when_asked_and_still_idles(board):
    panel, picture = board.panel("ssd1306-64x48"), noise(8, (64, 48))
    cost_of(panel, picture)
    panel.wait(100000)
    assert glass(panel) == picture

    places = {picture.crop((-x, -y, 64 - x, 48 - y)).tobytes(): (x, y)
              for x in (0, 1) for y in (0, 1)}
    panel.tune("shift_seconds", 60)
    seen = [(panel.wait(60000), places[glass(panel).tobytes()])[1] for _ in range(5)]
    assert len(set(seen)) == 4
    assert all(abs(x - u) + abs(y - v) == 1 for (x, y), (u, v) in zip(seen, seen[1:]))

    panel.tune("idle_seconds", 100)
    panel.wait(101000)
    assert not panel.state.lit
    with fails_with(errno.EINVAL):
        panel.tune("shift_seconds", 86401)
    panel.tune("idle_seconds", 0)
    panel.tune("shift_seconds", 0)
    panel.wait(100)
    assert glass(panel) == picture


def cell(picture, column, row):
    """Its eight rows of five dots, in hexadecimal."""
    dots = picture.crop((6 * column, 8 * row, 6 * column + 8, 8 * row + 8))
    return bytes(byte >> 3 for byte in dots.tobytes()).hex()


def cells(panel, text):
    """How each character looks when it is alone on the glass."""
    return {character: (panel.write(f"\f{character}"), cell(glass(panel), 0, 0))[1]
            for character in set(text)}


@pytest.mark.parametrize("model, rotation, size", [
    ("ssd1305-128x32", 0, (21, 4)), ("sh1106-128x64", 180, (21, 8)),
    ("ssd1306-72x40", 0, (12, 5)), ("ssd1306-128x64", 90, (10, 16))])
def test_text_fills_the_panel(board, model, rotation, size):
    panel = board.panel(model, rotation=rotation)
    assert (int(panel["columns"]), int(panel["rows"]), panel["model"]) == (*size, model)
    panel.write(f"L\x1b[Lx{size[0] - 1}y{size[1] - 1};T")
    picture = glass(panel).rotate(rotation, expand=True)
    assert cell(picture, 0, 0) == "10" * 6 + "1f00"
    assert cell(picture, size[0] - 1, size[1] - 1) == "1f" + "04" * 6 + "00"
    assert picture.histogram()[255] == 22
    assert panel["shown"] == panel["contents"] and panel["shown"].endswith(" T")


def test_charlcd_vectors(board):
    panel, vectors = board.panel("ssd1306-96x16"), data.charlcd_vectors()
    alone = cells(panel, "".join(map(chr, range(32, 127))))
    for written, rows, flags in vectors:
        # A cursor would be among the dots.
        panel.write(data.RESET + written + b"\x1b[Lc\x1b[Lb")
        picture = glass(panel)
        for y, row in enumerate(rows if flags[0] == "D" else [" " * 16] * 2):
            assert all(cell(picture, x, y) == alone[character] for x, character in enumerate(row)
                       if character in alone), written


def test_text_has_no_limit_of_eight_glyphs(board):
    panel, letters = board.panel("ssd1306-128x64"), "ąćęłńśźżčřšžЖЮЯДЛФλξψ"
    alone = cells(panel, letters + "?")
    assert len(set(alone.values())) == len(letters) + 1
    panel.write(f"\f{letters}\n中")
    picture = glass(panel)
    assert [cell(picture, x, 0) for x in range(21)] == [alone[letter] for letter in letters]
    assert cell(picture, 0, 1) == alone["?"]
    assert panel["shown"].split()[:2] == [letters, "?"]


def test_text_lies_over_the_picture_and_leaves_it_whole(board):
    panel, picture = board.panel("ssd1306-128x32"), noise(9)
    cost_of(panel, picture)
    panel.write("\x1b[LG01f11;\n \0\x1b[LC")
    expected = picture.copy()
    expected.paste(0, (6, 8, 18, 16))
    for box in (6, 8, 11, 9), (6, 9, 7, 10), (10, 9, 11, 10), (12, 15, 17, 16):
        expected.paste(255, box)
    assert glass(panel) == expected
    panel.write("\x1b[Ld")
    assert not panel.state.lit
    panel.write("\f\x1b[LD\x1b[Lc\x1b[LB")
    phases = {(panel.wait(500), cell(glass(panel), 0, 0))[1] for _ in range(2)}
    assert phases == {"00" * 8, "1f" * 8}
    panel.write("\x1b[Lb")
    assert glass(panel) == picture


def test_a_bare_window_hides_the_text_and_not_the_picture(board):
    panel = board.panel("ssd1306-128x32")
    cost_of(panel, noise(1))
    panel.write("Text")
    written = glass(panel)
    with HostedFile(panel, 2).window(flags=BARE).write(" "):
        assert glass(panel) == noise(1) != written
    panel.wait(100)
    assert glass(panel) == written


def test_windows_cover_the_picture_and_each_has_eight_glyphs(board):
    panel = board.panel("ssd1306-128x64")
    white = Image.new("1", panel.size, 255)
    cost_of(panel, white)
    first, second = (HostedFile(panel, row).window(row=row, height=1) for row in (6, 7))
    for base, each in (1, first), (9, second):
        each.write("".join(f"\x1b[LG{slot}{base + slot:02x};{slot:c}" for slot in range(8)))
    picture = glass(panel)
    assert [cell(picture, x, y) for y in (6, 7) for x in range(8)] == [
        f"{dots:02x}" + "00" * 7 for dots in range(1, 17)]
    assert picture.crop((48, 48, 128, 64)).getbbox() is None
    first.close()
    second.close()
    panel.wait(100)
    assert glass(panel) == white


@pytest.mark.parametrize("model", ["ssd1306-128x32", "sh1106-128x64"])
def test_a_log_scrolls_for_the_price_of_a_row(board, model):
    panel, dice = board.panel(model), random.Random(1)
    panel["scroll"] = 1
    lines = ["".join(dice.choices("abcdefgh 0123", k=21)) for _ in range(20)]
    alone = cells(panel, "abcdefgh 0123")
    panel.write("\f")
    for line in lines:
        panel.ask("mark")
        panel.write(line + "\n")
        assert panel.state.bytes_in <= 150
    picture, rows = glass(panel), panel.size[1] // 8
    assert [cell(picture, x, y) for y in range(rows) for x in range(21)] == [
        alone[character] for line in lines[-rows:] for character in line]


def test_text_has_the_light_the_outages_and_the_refresh_of_a_display(board):
    panel = board.panel("ssd1306-128x32")
    panel.write("Hello")
    hello = glass(panel)
    for level, brightness in (0, 0), (128, 128), (255, 255):
        panel.light(level)
        assert panel.state.brightness == brightness

    panel.ask("power off")
    with fails_with(errno.EREMOTEIO):
        panel.write("\fAbsent")
    assert (panel["online"], panel["shown"].split()) == ("0", ["Hello"])
    panel.write("\fHello", sync=False)
    panel.ask("power on")
    panel.wait(3000)
    assert (panel["online"], glass(panel)) == ("1", hello)

    panel.ask("power cycle")
    panel["refresh_seconds"] = 1
    panel.wait(1500)
    assert glass(panel) == hello


def test_text_and_keys_wake_an_idle_panel_and_a_blinking_cursor_does_not(board):
    panel = board.panel("ssd1306-128x32")
    dialog = HostedFile(panel, 2).window(flags=KEYS).write("Sure?\x1b[LB")
    panel.tune("idle_seconds", 5)
    pressed_at = panel.wait(6000)
    assert not panel.state.lit
    assert dialog.key(pressed_at) == WOKE
    assert dialog.key(panel.wait(100)) == YOURS and panel.state.lit
    panel.wait(6000)
    assert not panel.state.lit
    dialog.write("!")
    assert panel.state.lit
    dialog.close()


@pytest.mark.parametrize("model", ["ssd1305-128x32", "ssd1306-72x40", "sh1106-128x64",
                                   "ssd1309-128x64"])
def test_a_refresh_undoes_whatever_noise_has_set(board, model):
    panel = board.panel(model)
    picture = noise(1, panel.size)
    cost_of(panel, picture)
    panel.tune("refresh_seconds", 1)
    for seed in range(1, 41):
        panel.set(seed=seed, corrupt_in=100)
        panel.wait(1100)
        panel.set(corrupt_in=0)
        panel.wait(2200)
        assert (seed, glass(panel) == picture, panel.state.pump) == (seed, True, 1)
    panel.ask("forgive")


def test_a_refresh_unlocks_an_ssd1309(board):
    panel = board.panel("ssd1309-128x64")
    panel.set(locked=1)
    picture = noise(1, panel.size)
    panel.draw(encode(picture, 1))
    assert glass(panel) != picture
    panel.tune("refresh_seconds", 1)
    panel.wait(1100)
    assert glass(panel) == picture


def test_unbinding_takes_the_text_off_and_puts_the_panel_to_sleep(board):
    panel = board.panel("ssd1306-128x32")
    cost_of(panel, noise(1))
    panel.write("Hello")
    panel.unbind()
    state = panel.state
    assert (state.lit, state.pixels) == (0, noise(1).tobytes().hex())


def test_new_rows_are_drawn_out_of_sight_and_cost_no_more_than_themselves(board):
    panel, scroll = board.panel("ssd1306-128x32"), noise(4, (128, 96))
    cost_of(panel, rows_of(scroll, 0, panel.size))
    for top in 16, 32, 48, 64:
        # The count of changes starts again with each cost.
        assert cost_of(panel, rows_of(scroll, top, panel.size)) <= 2 * 150
        assert panel.state.changes == 1
