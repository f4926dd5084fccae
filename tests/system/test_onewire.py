# SPDX-License-Identifier: GPL-2.0
"""The 1-Wire bridge under the stock w1_therm."""

import os
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path

import pytest

from support.display import store
from support.waiting import eventually

DEVICES = Path("/sys/bus/w1/devices")
MASTER = DEVICES / "w1_bus_master1"
# tests/unit has a full bus as well.
MANY = 32 if "AUXLCD_SOAK" in os.environ else 4


def probes(count):
    # Looking more often would take the emulator's time from the bus.
    eventually(lambda: len(list(DEVICES.glob("28-*/hwmon/hwmon*/temp1_input"))), count, 300,
               pause=0.5)
    # The first byte of each address is the probe's number.
    return sorted(DEVICES.glob("28-*"), key=lambda probe: probe.name[-2:])


def temperature(probe):
    store(probe / "conv_time", 2)
    return int(next(probe.glob("hwmon/hwmon*/temp1_input")).read_text())


def reading(probe):
    with suppress(OSError):
        return temperature(probe)
    return None


def searched():
    eventually(lambda: int((MASTER / "w1_master_attempts").read_text()) > 0)
    # Reading this waits for the search to end.
    return int((MASTER / "w1_master_slave_count").read_text())


def test_it_is_off_until_asked_for(board):
    lcd = board.orbital(probes=1)
    assert not MASTER.exists() and 0xc8 not in lcd.sim.state.opcodes


def test_an_empty_bus(board, bus):
    lcd = board.orbital(bus=bus, parameters="onewire")
    assert (searched(), lcd.show("fine")) == (0, ["fine", ""])


@pytest.mark.parametrize("residue", [0, 1])
def test_one_probe(board, bus, residue):
    board.orbital(bus=bus, parameters="onewire", probes=1, millidegrees=-10125,
                  onewire_residue=residue, reply_delay_ms=16 * residue)
    probe, = probes(1)
    assert (temperature(probe), (probe / "ext_power").read_text()) == (-10125, "1\n")


def test_many_probes_among_text_and_typing(board):
    lcd = board.orbital(parameters="onewire,speed=115200", probes=MANY, baud=115200)
    with ThreadPoolExecutor() as pool, lcd.keypad() as keypad:
        readings = pool.submit(lambda: list(map(temperature, probes(MANY))))
        count = 0
        while not wait([readings], 0.3).done:
            count += 1
            assert lcd.show(f"\f{count}") == [str(count), ""]
            lcd.sim.ask("press J")
            keypad.expect("J")
        assert keypad.next(patience=0) is None
    assert readings.result() == [21500 + 1000 * number for number in range(MANY)]


def test_i2c_finds_only_the_first_and_says_so(board, log):
    board.orbital(bus="i2c", parameters="onewire", probes=3)
    assert temperature(*probes(1)) == 21500
    log.expect("reply buffer holds only the first")


def test_bad_replies_give_no_wrong_reading_and_no_hang(board, bus, log):
    log.allow("offline", "no answer from the 1-Wire", "w1_slave_driver", "w1_therm")
    lcd = board.orbital(bus=bus, parameters="onewire", probes=1)
    probe, = probes(1)
    lcd.write("text")
    for name, fault, normal in [("onewire_size_error", 120, 0), ("onewire_size_error", -1, 0),
                                ("reply_limit", 9, -1), ("reply_delay_ms", 400, 0),
                                ("corrupt_out", 100, 0)]:
        lcd.sim.set(**{name: fault})
        assert reading(probe) in (21500, None)
        lcd.sim.set(**{name: normal})
        eventually(lambda: reading(probe), 21500)
    lcd.sim.shows("text", "")
