# SPDX-License-Identifier: GPL-2.0
"""The buses on GPIOs keep the SOC1602B manual's times, in ns, however fast the CPU is."""

import errno
from collections import defaultdict
from math import inf

import pytest

from support.commands import output_of
from support.paths import TOOLS

WRITES = ["prompt", "bunched"]
STROBES = {"6800": "enable", "8080": "wr"}


def edges(*arguments):
    lines = output_of(TOOLS / "edges", *map(str, arguments)).splitlines()
    return [(int(time), pin, int(level)) for time, pin, level in map(str.split, lines)]


def watch(changes):
    """Yields each change, with the pins' levels and how long they have had them."""
    levels, since = defaultdict(int), defaultdict(lambda: -inf)
    for time, pin, level in changes:
        ages = defaultdict(lambda: inf, {name: time - start for name, start in since.items()})
        yield pin, level, levels, ages
        levels[pin], since[pin] = level, time
        since[pin, level] = time


@pytest.mark.parametrize("writes", WRITES)
@pytest.mark.parametrize("hz", [500000, 3333333])
def test_serial_frames(writes, hz):
    sent, frames = [0x2aa, 0x055, 0x000, 0x2ff], []
    for pin, level, levels, age in watch(edges("serial", writes, hz, *sent)):
        if pin == "cs" and level:
            assert levels["sck"]
            frames.append("")
        elif pin == "cs":
            assert age["sck"] >= 150
        elif pin == "mosi":
            assert age["sck", 1] >= 100
        elif levels["cs"]:
            assert age["cs"] >= 150 and age["sck"] >= 100
            if level:
                assert age["mosi"] >= 100
                assert len(frames[-1]) == 0 or age["sck", 1] >= max(300, 1e9 / hz)
                frames[-1] += str(levels["mosi"])
    assert frames == [f"{frame:010b}" for frame in sent]


@pytest.mark.parametrize("writes", WRITES)
@pytest.mark.parametrize("bus", STROBES)
def test_parallel_cycles(writes, bus):
    strobe, data = STROBES[bus], [f"d{bit}" for bit in range(8)]
    sent, latched = [0x1aa, 0x055, 0x100, 0x100, 0x0ff], []
    for pin, level, levels, age in watch(edges(bus, writes, 250, *sent)):
        if pin == strobe and level:
            assert age["rs"] >= 20 and age[strobe, 1] >= 500
        elif pin == strobe:
            assert age[strobe] >= 250 and min(age[line] for line in data) >= 40
            latched.append(sum(levels[line] << bit for bit, line in enumerate([*data, "rs"])))
        else:
            assert not levels[strobe] and age[strobe] >= 20
    assert latched == sent


@pytest.mark.parametrize("writes", WRITES)
@pytest.mark.parametrize("bus", STROBES)
def test_a_chip_that_has_gone_reads_busy_before_the_pull_up_can_act(writes, bus):
    busy, = [value for _, pin, value in edges(bus, writes, 250, 0, "read") if pin == "result"]
    assert busy == 1


def test_a_backlight_that_cannot_be_switched_is_an_error():
    def outcome(*words):
        return {pin: value for _, pin, value in edges("6800", "prompt", 500, *words)}

    switched, lost = outcome("dark"), outcome("unplug", "dark")
    assert (switched["backlight"], switched["result"]) == (0, 0)
    assert (lost["backlight"], lost["result"]) == (1, -errno.EREMOTEIO)


@pytest.mark.parametrize("bus, strobe", [("6800", "enable"), ("8080", "rd")])
def test_the_busy_flag_is_read_from_the_status_register(bus, strobe):
    selects = [levels["rs"] for pin, level, levels, _ in
               watch(edges(bus, "prompt", 250, 0x100, "read")) if pin == strobe and level]
    assert selects[-1] == 0
