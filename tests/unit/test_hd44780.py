# SPDX-License-Identifier: GPL-2.0
"""The HD44780 on every bus and glass. Its simulator is the slowest chip that is legal."""

import errno
import re
import string

import pytest

from support import data
from support.errors import fails_with

WIRINGS = ["common", "lcm1602", "mjkdz", "electrofun", "joy-it"]
SIZES = [(8, 1), (16, 1), (20, 1), (24, 1), (40, 1), (8, 2), (12, 2), (16, 2), (20, 2), (24, 2),
         (40, 2), (16, 4), (20, 4)]
BUSES = {
    "pcf8574": lambda board, **options: board.backpack(**options),
    "pcf8574-fast": lambda board, **options: board.backpack(hz=400000, **options),
    "mcp23008": lambda board, **options: board.backpack("mcp23008", **options),
    "mcp23008-fast": lambda board, **options: board.backpack("mcp23008", hz=400000, **options),
    "gpio-4": lambda board, **options: board.hd44780(**options),
    "gpio-8": lambda board, **options: board.hd44780(data_lines=8, **options),
    "gpio-4-polled": lambda board, **options: board.hd44780(read=16, **options),
    "gpio-8-polled": lambda board, **options: board.hd44780(data_lines=8, read=16, **options),
}
BACKPACKS = ["pcf8574", "mcp23008"]
SCENE = "\f\x1b[LG01f00;Łódź \0\n21.5 degrees\x1b[LC"
UNCHANGED = [[0] * 16] * 2


def filling(columns, rows):
    """No two cells are alike."""
    characters = string.ascii_letters + string.digits + "!#$%&()*+,-./:;<=>"
    return [characters[row * columns:][:columns] for row in range(rows)]


def fills(lcd, columns=16, rows=2):
    return lcd.show("\f" + "\n".join(filling(columns, rows))) == filling(columns, rows)


def looks(lcd):
    state = lcd.state
    return state.lit, state.rows, state.glyphs, state.underline and state.cursor, state.blink


def refresh(lcd):
    lcd["refresh_seconds"] = 1
    lcd.wait(1500)
    lcd["refresh_seconds"] = 0


@pytest.mark.parametrize("bus", ["pcf8574-fast", "mcp23008", "gpio-8"])
def test_charlcd_vectors(board, bus):
    lcd = BUSES[bus](board)
    for written, rows, flags in data.charlcd_vectors():
        lcd.write(data.RESET + written)
        state = lcd.state
        assert (written, state.rows, state.lit) == (written, rows, flags[0] == "D")


@pytest.mark.parametrize("wiring", WIRINGS + ["adafruit"])
def test_the_light_goes_off_and_the_text_stays(board, wiring):
    if wiring == "adafruit":
        lcd = board.backpack("mcp23008")
    else:
        lcd = board.backpack(parameters=f"wiring={wiring}", wiring=wiring)
    dark = 255 if wiring == "joy-it" else 0
    assert fills(lcd) and lcd.state.brightness == 255
    lcd.ask("mark")
    lcd.light(0)
    refresh(lcd)
    assert (lcd.state.brightness, lcd.text) == (dark, filling(16, 2))
    assert lcd.show("\fin the dark") == ["in the dark", ""]
    assert (lcd.state.blackouts, lcd.state.light_changes) == (0, dark == 0)
    lcd.light(1)
    assert lcd.state.brightness == 255
    assert (lcd.show("\x1b[L-"), lcd.state.brightness) == (["in the dark", ""], dark)


def test_idling_takes_only_the_light(board):
    lcd = board.backpack()
    lcd.write("idle")
    lcd["idle_seconds"] = 1
    lcd.wait(1500)
    assert (lcd.state.brightness, lcd.text) == (0, ["idle", ""])


@pytest.mark.parametrize("name, chip", [("hd44780", "pcf8574"), ("hd44780-mcp", "mcp23008")])
def test_new_device_names_the_size(board, name, chip):
    for columns, rows, suffix in [(*size, "{}x{}".format(*size)) for size in SIZES] + [
            (16, 1, "linear")]:
        lcd = board.module(f"hd44780-{chip}", columns=columns, rows=rows, linear=suffix == "linear")
        assert fills(lcd.bind(f"{name}-{suffix}"), columns, rows), suffix
        assert lcd.state.two_lines == (rows > 1 or suffix == "16x1")


@pytest.mark.parametrize("columns, rows, linear", [(16, 1, 0), (16, 1, 1), (16, 4, 0), (40, 2, 0)])
def test_the_cursor_reaches_every_cell(board, columns, rows, linear):
    lcd = board.hd44780(f"width={columns},height={rows}" + ",linear" * linear, columns=columns,
                        rows=rows, linear=linear)
    for row, text in enumerate(filling(columns, rows)):
        lcd.write(f"\x1b[LC\x1b[{row + 1}H")
        for column, character in enumerate(text):
            assert lcd.state.cursor == [column, row]
            lcd.write(character)
    assert lcd.text == filling(columns, rows)


@pytest.mark.parametrize("bus", BUSES)
def test_it_starts_from_any_state(board, bus):
    lcd = BUSES[bus](board)
    states = [{"start": start} for start in ("cold", "unreset", "8-bit", "4-bit")]
    states += [{"start": "half-byte", "first_half": half} for half in range(16)]
    for number, state in enumerate(states):
        lcd.unbind()
        lcd.set(**state, **{"loose_level" if "gpio" in bus else "grounded": number % 2})
        lcd.ask("power cycle")
        lcd.bind("hd44780" if "gpio" in bus else lcd.state.model).settle()
        assert lcd.text == ["", ""], state
        assert lcd.show("\x1b[LG01f;from\n\0") == ["from", "\0"], state
        assert (lcd.state.glyphs[1][0], lcd.state.underline) == ("1f" + "00" * 7, 0)


@pytest.mark.parametrize("chip", BACKPACKS)
def test_it_starts_from_any_levels_of_the_expander(board, chip):
    lcd = board.module(f"hd44780-{chip}")
    # The low bits have RS and E. On a PCF8574, 1 as the half that E then ends makes Clear.
    for port in [low | high for low in range(8) for high in (0x10, 0xf8)]:
        with lcd.branch():
            lcd.set(port=port, start="half-byte", first_half=0)
            lcd.ask("power cycle")
            assert fills(lcd.bind(f"hd44780-{chip}")), port
            assert lcd.state.violations == [], port


@pytest.mark.parametrize("bus", BUSES)
def test_a_refresh_is_unseen_and_heals_a_power_blip(board, bus):
    lcd = BUSES[bus](board)
    lcd.write(SCENE)
    before = looks(lcd)
    lcd.ask("mark")
    refresh(lcd)
    state = lcd.state
    assert state.bytes_in > 50
    assert (state.blackouts, state.light_changes, state.changes) == (0, 0, UNCHANGED)

    lcd.ask("power cycle")
    refresh(lcd)
    assert looks(lcd) == before and lcd.state.brightness == 255


@pytest.mark.parametrize("bus", BUSES)
def test_a_refresh_starts_a_chip_whose_reset_failed_in_a_brown_out(board, bus):
    lcd = BUSES[bus](board)
    lcd.write(SCENE)
    before = looks(lcd)
    lcd.set(start="unreset")
    lcd.ask("power cycle")
    refresh(lcd)
    assert looks(lcd) == before
    # It misses some of the cycles that are meant for a chip that runs.
    lcd.ask("forgive")


def faults(lcd, option, text):
    """Yields after each place at which the fault can strike that text, and undoes it."""
    for place in range(9999):
        with lcd.branch():
            lcd.ask("mark")
            lcd.set(**{option: place})
            before = lcd.state.faults
            lcd.write(text, sync=False)
            lcd.wait(40)
            if lcd.state.faults == before:
                assert place > 10
                return
            yield place


def wanted_after(lcd, text):
    with lcd.branch():
        lcd.write(text)
        return looks(lcd)


@pytest.mark.parametrize("bus", ["pcf8574", "mcp23008-fast", "gpio-4"])
def test_a_lost_half_is_healed_without_a_flicker(board, bus):
    lcd = BUSES[bus](board)
    lcd.write("\fŁ" + "\n".join(filling(15, 2)))
    text = "\x1b[LG01f;\x1b[1;3H\0 0\x1b[2;5Hr2"
    wanted = wanted_after(lcd, text)
    for place in faults(lcd, "lose_strobe", text):
        lcd.ask("forgive")
        lcd.ask("mark")
        _, rows, glyphs, *_ = looks(lcd)
        refresh(lcd)
        state = lcd.state
        assert (looks(lcd), state.blackouts, state.violations) == (wanted, 0, []), place
        # A row that was right is not touched.
        for row in 0, 1:
            if (rows[row], glyphs[row]) == (wanted[1][row], wanted[2][row]):
                assert state.changes[row] == UNCHANGED[row], place


def test_a_lost_half_is_healed_though_it_garbles_the_busy_flag(board):
    lcd = BUSES["gpio-4-polled"](board)
    lcd.write("\fŁ" + "\n".join(filling(15, 2)))
    text = "\x1b[LG01f;\x1b[1;3H\0 0\x1b[2;5Hr2"
    wanted = wanted_after(lcd, text)
    for place in faults(lcd, "lose_strobe", text):
        lcd.wait(300)
        lcd.ask("forgive")
        refresh(lcd)
        assert (looks(lcd), lcd["online"], lcd.state.violations) == (wanted, "1", []), place


def test_a_half_that_is_lost_within_a_refresh_is_healed_by_the_next(board):
    lcd = board.backpack()
    lcd.write("\fŁ1\n2")
    wanted = looks(lcd)
    for place in range(0, 100, 3):
        with lcd.branch():
            lcd.set(lose_strobe=place)
            refresh(lcd)
            assert lcd.state.faults == 1
            refresh(lcd)
            assert looks(lcd) == wanted, place


@pytest.mark.parametrize("chip", BACKPACKS)
def test_a_nak_at_any_byte_is_healed_at_once_and_unseen(board, chip):
    lcd = board.backpack(chip)
    lcd.write("steady\n")
    wanted = wanted_after(lcd, "Hot 0")
    for place in faults(lcd, "nak_after", "Hot 0"):
        lcd.wait(300)
        state = lcd.state
        assert (looks(lcd), lcd["online"]) == (wanted, "1"), place
        assert (state.blackouts, state.light_changes, state.violations) == (0, 0, []), place


@pytest.mark.parametrize("chip", BACKPACKS)
def test_noise_on_the_bus_is_healed(board, chip):
    lcd = board.backpack(chip)
    for seed in range(1, 21):
        lcd.set(seed=seed, corrupt_in=30, drop_in=30, inject_in=30)
        lcd.write(f"{SCENE}{seed}", sync=False)
        refresh(lcd)
        lcd.set(corrupt_in=0, drop_in=0, inject_in=0)
        lcd.wait(2500)
        refresh(lcd)
        assert (lcd.text[1], lcd.state.glyphs[0][5][:4]) == (f"21.5 degrees{seed}", "1f00")
        assert lcd.state.brightness == 255
    assert lcd.state.faults > 200
    lcd.ask("forgive")


@pytest.mark.parametrize("chip", BACKPACKS)
def test_a_backpack_that_is_absent_is_reported_and_picked_up(board, chip):
    lcd = board.module(f"hd44780-{chip}")
    lcd.ask("power off")
    lcd.bind(f"hd44780-{chip}")
    with fails_with(errno.EREMOTEIO):
        lcd.write("late")
    assert lcd["online"] == "0" and "offline" in lcd.log
    lcd.ask("power on")
    lcd.wait(3000)
    assert (lcd.text, lcd["online"]) == (["late", ""], "1")
    # Its power may have come within an attempt.
    lcd.ask("forgive")


@pytest.mark.parametrize("hz, told, per_character", [
    (10000, True, 4), (100000, True, 4), (200000, True, 5), (400000, True, 6), (1000000, True, 10),
    (400000, False, 6)])
def test_what_a_character_costs(board, hz, told, per_character):
    lcd = board.module("hd44780-pcf8574").adapter(hz)
    lcd.bind("hd44780-pcf8574", f"clock={hz}" * told).settle()
    costs = []
    for text in "a", "b", "c", "defgh":
        lcd.ask("mark")
        lcd.write(text)
        costs.append(lcd.state.bytes_in)
    assert (costs[3] - costs[2]) / 4 == per_character
    assert fills(lcd)


def test_the_simulator_catches_a_driver_that_is_too_fast(board):
    lcd = board.module("hd44780-pcf8574").adapter(400000).bind("hd44780-pcf8574", "clock=200000")
    assert not fills(lcd) and "busy for another" in lcd.state.violations[0]
    lcd.unbind()
    lcd.ask("forgive")


@pytest.mark.parametrize("chip", BACKPACKS)
@pytest.mark.parametrize("limits", [{"only_smbus": True}, {"longest_write": 7}])
def test_limited_adapters(board, chip, limits):
    lcd = board.module(f"hd44780-{chip}").adapter(400000, **limits)
    assert fills(lcd.bind(f"hd44780-{chip}"))


@pytest.mark.parametrize("rom, text", [("japanese", "ｱｲ¥→äπ█"), ("a02", "\\~Éß°Ж♥▶ÿ")])
def test_characters_come_from_the_rom_that_is_named(board, rom, text):
    lcd = board.backpack(parameters=f"charset={rom}", rom=rom)
    assert lcd.show(text) == [text, ""]


def test_a02_has_no_block_so_it_is_drawn(board):
    lcd = board.backpack(parameters="charset=a02", rom="a02")
    lcd.write("█")
    assert lcd.state.glyphs[0][0] == "1f" * 8


def test_a_ws0010_refuses_a02(board):
    lcd = board.ws0010()
    with fails_with(errno.EINVAL):
        lcd["charset"] = "a02"
    assert "does not have the charset a02" in lcd.log and lcd["charset"] == "japanese"


@pytest.mark.parametrize("chip, parameters, message", [
    ("pcf8574", "wiring=usual", "must be one of: " + " ".join(WIRINGS) + "\n"),
    ("pcf8574", "wiring=adafruit", "must be one of: common"),
    ("mcp23008", "wiring=common", "must be one of: adafruit\n"),
    ("pcf8574", "width=40,height=4", "at most 20 with more than two rows")])
def test_a_wrong_description_is_refused_before_the_bus_is_used(board, chip, parameters, message):
    lcd = board.module(f"hd44780-{chip}")
    with fails_with(errno.EINVAL):
        lcd.bind(f"hd44780-{chip}", parameters)
    assert message in lcd.log + "\n" and lcd.state.bytes_in == 0


def test_the_log_names_the_display_and_its_size(board):
    assert re.search(r"lcd0: .*, 16x2", board.hd44780().log)
