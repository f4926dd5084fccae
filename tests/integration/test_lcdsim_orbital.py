# SPDX-License-Identifier: GPL-2.0
"""lcdsim's Matrix Orbital modules, driven as the manuals describe."""

import os
import select
import time

import pytest

from support.waiting import PATIENCE


def send(sim, *parts):
    """A string is text; a tuple is a command's opcode and arguments."""
    data = b"".join(part.encode() if isinstance(part, str) else bytes([0xfe, *part])
                    for part in parts)
    sim.ask(f"inject {data.hex()}")


def save(sim, command):
    send(sim, command)
    time.sleep(0.21)


def receive(port, length):
    data = b""
    while len(data) < length and select.select([port], [], [], PATIENCE)[0]:
        data += os.read(port, length - len(data))
    return data


@pytest.fixture
def sim(simulate):
    sim = simulate("ok162-12")
    sim.port = os.open(sim.place, os.O_RDWR | os.O_NOCTTY)
    send(sim, (0x58,))
    yield sim
    os.close(sim.port)


@pytest.mark.parametrize("parts, rows", [
    (["a" * 16, "b" * 16], ["b" * 16, ""]),
    ([(0x52,), "a" * 16, "b" * 16, "c"], ["c" + "a" * 15, "b" * 16]),
    (["abc", (0x47, 3, 2), "d", (0x48,), "e"], ["ebc", "  d"]),
    (["abc", (0x4c,), (0x4c,), "x", (0x4d,), "y"], ["axcy", ""]),
    ([(0x52,), (0x4c,), "z"], ["", " " * 15 + "z"]),
    (["one\ntwo\rT", "x\b"], ["one", "T o"]),
    (["gone\fnew"], ["new", ""]),
    ([(0x99, 0xfe), "X"], ["X", ""]),
    (["dark", (0x46,)], ["", ""]),
    (["back", (0x46,), (0x42, 0)], ["back", ""]),
    ([(0x68,), (0x7c, 2, 1, 0, 12)], [" ██\1", ""]),
    ([(0x68,), (0x7c, 3, 2, 1, 6)], ["", " \4█"]),
    ([(0x76,), (0x3d, 2, 11)], [" \2", " \7"]),
    ([(0x6d,), (0x6f, 1, 2, 7)], [" \5", " \1"]),
    ([(0xca, 0xf5, 0xa0, 0x80), "no", (0xca, 0xf5, 0xa0, 0), "yes"], ["yes", ""]),
])
def test_drawing(sim, parts, rows):
    send(sim, *parts)
    assert sim.text == rows


@pytest.mark.parametrize("command, message", [
    ((0x50, 65), "no such command"), ((0x47, 17, 1), "illegal"), ((0x47, 0, 1), "illegal"),
    ((0x4e, 8, *[0] * 8), "illegal"), ((0x57, 1), "keypad"), ((0x57, 8), "illegal"),
    ((0x33, 0x51), "illegal"), ((0xa4, 11, 0), "illegal"), ((0x40, *[65] * 32), "too fast"),
    ((0x98, 1, 0xfe, 0x98, 2), "too soon"),
])
def test_what_the_manual_forbids_is_reported(sim, command, message):
    send(sim, command)
    assert [message in violation for violation in sim.state.violations] == [True]
    sim.ask("forgive")


def test_an_unknown_commands_arguments_are_printed(sim):
    send(sim, (0x50, 65))
    sim.ask("forgive")
    assert sim.text == ["A", ""]


def test_only_remember_makes_a_setting_last(sim):
    send(sim, (0x99, 10))
    sim.ask("power cycle")
    assert (sim.state.brightness, sim.state.eeprom_writes, sim.text[0]) == (255, 0, "Matrix")
    save(sim, (0x93, 1))
    save(sim, (0x99, 10))
    sim.ask("power cycle")
    assert (sim.state.brightness, sim.state.eeprom_writes) == (10, 2)


def test_the_lock_keeps_settings(sim):
    save(sim, (0xcb, 0xf5, 0xa0, 0x18))
    sim.ask("power cycle")
    send(sim, (0x39, 103), (0x98, 1))
    assert (sim.state.baud, sim.state.saved["brightness"]) == (19200, 255)


def test_a_host_at_the_wrong_speed_is_not_heard(sim):
    send(sim, (0x39, 103))
    os.write(sim.port, b"lost")
    sim.reaches(framing_errors=4, baud=9600)
    assert sim.text == ["", ""]


def test_replies(sim):
    save(sim, (0x34, *range(16)))
    os.write(sim.port, bytes.fromhex("fe37 fe36 fe35"))
    assert receive(sim.port, 18) == bytes([0x10, 0x57, *range(16)])


def test_keys(sim):
    sim.ask("press A")
    send(sim, (0x7e, 1))
    sim.ask("press B")
    send(sim, (0x4f,), (0x60,))
    for key in "CD":
        sim.ask(f"press {key}")
    send(sim, (0x26,), (0x26,), (0x26,))
    assert receive(sim.port, 6) == b"ABb\xc3D\0"


def test_a_held_key_repeats(sim):
    sim.ask("down L")
    assert receive(sim.port, 3) == b"LLL"
