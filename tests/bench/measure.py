# SPDX-License-Identifier: GPL-2.0
"""In the guest: the text workloads through our drivers and their peers, and delays and memory."""

import fcntl
import json
import mmap
import os
import struct
import sys
import tempfile
import time
from contextlib import closing, contextmanager
from pathlib import Path
from statistics import mean, median

from support import data, kernel, lcdproc, peers, subjects
from support.board import Board
from support.display import EV_KEY, EVENT, store
from support.framebuffer import encode, noise
from support.lcdctl import running
from support.waiting import eventually

EVIOCSCLOCKID = 0x400445a0
IDLE_SECONDS = 20
results = {"text": {}, "figures": {}}


def figure(name, value):
    print(f"{name}: {value:.1f}", flush=True)
    results["figures"][name] = value


@contextmanager
def new_board():
    with closing(Board()) as board:
        yield board


def play_text(name, send, sim, counter="bytes_in"):
    def show(rows):
        send(rows)
        eventually(lambda: sim.state.rows, rows)

    means = []
    for frames in map(data.text_frames, data.WORKLOADS):
        show(frames[0])
        before = getattr(sim.state, counter)
        for frame in frames[1:]:
            show(frame)
        means.append((getattr(sim.state, counter) - before) / (len(frames) - 1))
    print(name, [round(value, 1) for value in means], flush=True)
    results["text"][name] = means


def play_dev_lcd(name, sim):
    blocked = []
    with open("/dev/lcd", "wb", buffering=0) as file:
        def send(rows):
            text = ("\f" + "\n".join(row.rstrip() for row in rows)).encode()
            start = time.perf_counter()
            file.write(text)
            blocked.append(time.perf_counter() - start)
        play_text(name, send, sim)
    figure(f"{name}: in write(), ms", median(blocked) * 1e3)


def write_to_wire(name, sim, write):
    delays = []
    for number in range(30):
        time.sleep(0.05)
        sim.ask("mark")
        start = write(number)
        time.sleep(0.05)
        eventually(lambda: sim.state.first_heard > 0)
        delays.append(sim.state.first_heard - start)
    figure(f"{name}: from write() to the wire, ms", median(delays) / 1e6)


def timed_write(file, payload, offset=None):
    start = time.monotonic_ns()
    file.write(payload) if offset is None else os.pwrite(file.fileno(), payload, offset)
    return start


def key_to_event(name, lcd):
    delays = []
    with lcd.keypad() as keypad:
        fcntl.ioctl(keypad.fd, EVIOCSCLOCKID, struct.pack("i", time.CLOCK_MONOTONIC))
        for number in range(30):
            lcd.sim.ask("press A")
            time.sleep(0.15 + number / 600)
            events = EVENT.iter_unpack(os.read(keypad.fd, 99 * EVENT.size))
            seconds, micro, *_ = next(event for event in events if event[2] == EV_KEY)
            delays.append(seconds * 1e3 + micro / 1e3 - lcd.sim.state.last_key / 1e6)
    figure(f"{name}: from key to event, ms", median(delays))


def statistic(name):
    line, = (line for line in Path("/proc/stat").read_text().splitlines() if line.startswith(name))
    return list(map(int, line.split()[1:]))


def switches_while_idle():
    before, = statistic("ctxt")
    time.sleep(IDLE_SECONDS)
    return (statistic("ctxt")[0] - before) / IDLE_SECONDS


def idle(name, display):
    display["refresh_seconds"] = 10
    time.sleep(1)
    display.sim.ask("mark")
    figure(f"{name}: idle, context switches a second", switches_while_idle())
    figure(f"{name}: idle, bytes a second", display.sim.state.bytes_in / IDLE_SECONDS)


def mapped_frame_rate(name, panel):
    """Each frame differs all over, so each is 512 bytes."""
    frames = [encode(noise(seed), 16) for seed in range(300)]
    with panel.open() as file, mmap.mmap(file.fileno(), len(frames[0])) as memory:
        panel.sim.ask("mark")
        start = time.monotonic()
        for number, frame in enumerate(frames):
            time.sleep(max(0, start + number / 60 - time.monotonic()))
            memory[:] = frame
    figure(f"{name}: frames sent, of 60 a second drawn in a mapping",
           panel.sim.state.bytes_in / 512 / len(frames) * 60)


def dead_buses():
    for kind, fault, name in [("mtxorb-uart", "set stall=1", "a stalled serial port"),
                              ("mtxorb-uart", "power off", "a serial module that is off"),
                              ("mtxorb-i2c", "power off", "an I2C module that is off"),
                              ("ssd1309fb-i2c", "power off", "an I2C panel that is off")]:
        with new_board() as board:
            display, delays = subjects.start(board, kind), []
            display["refresh_seconds"] = 1
            for number in range(8):
                display.sim.ask(fault)
                time.sleep(number / 4)
                with display.open() as file:
                    display.put(file, number)
                    start = time.monotonic()
                    display.unbind()
                    delays.append(time.monotonic() - start)
                display.sim.set(stall=0)
                display.sim.ask("power on")
                display.bind()
                display.settle()["refresh_seconds"] = 1
            figure(f"auxlcd, {name}: longest unbinding, ms", max(delays) * 1e3)


def memory(model):
    count = 16
    with new_board() as board:
        displays = subjects.start_many(board, model, count)
        for lcd in displays:
            lcd.write("text")
        before = kernel.allocated_bytes()
        for lcd in displays:
            lcd.unbind()
        freed = before - kernel.allocated_bytes()
        figure(f"auxlcd, {model.upper()}: memory, KiB", freed / count / 1024)


def matrix_orbital():
    with new_board() as board:
        lcd = board.orbital()
        play_dev_lcd("auxlcd, serial", lcd.sim)
        with lcd.open() as file:
            write_to_wire("auxlcd, serial", lcd.sim, lambda n: timed_write(file, b"\r%d" % n))
        key_to_event("auxlcd, serial", lcd)
        idle("auxlcd, serial", lcd)
    with new_board() as board:
        lcd = board.orbital(bus="i2c")
        key_to_event("auxlcd, text on I2C", lcd)
        idle("auxlcd, text on I2C", lcd)
    memory("lcd0821")
    memory("ok162-12")


def serial_peers(folder):
    with new_board() as board:
        sim, port = board.sim("ok162-12", None, panel="lcd"), lcdproc.free_port()
        with running(*lcdproc.lcdd_command(folder, sim.place, port)):
            client = lcdproc.Client(port)
            play_text("LCDproc, serial", client.show, sim, "drawing_bytes")

    def send(rows):
        (folder / "next").write_text("".join(f"{row}\n" for row in rows))
        os.rename(folder / "next", folder / "frame")

    with new_board() as board:
        sim = board.sim("ok162-12", None, panel="lcd", type=0x34)
        send(["", ""])
        rows = [f"file::readline('{folder}/frame', {row})" for row in (1, 2)]
        with running(*lcdproc.lcd4linux_command(folder, sim.place, "LK162-12", rows)):
            play_text("lcd4linux, serial", send, sim, "drawing_bytes")


def parallel():
    with new_board() as board:
        play_dev_lcd("auxlcd, parallel", board.ws0010().sim)
    with new_board() as board, peers.hd44780(board, 4) as sim:
        store("/dev/lcd", b"\x1b[Lc\x1b[Lb")
        play_dev_lcd("Linux hd44780, parallel", sim)


def backpack():
    with new_board() as board:
        lcd = board.display("hd44780-backpack,speed=100000", "hd44780-pcf8574", "i2c")
        play_dev_lcd("auxlcd, PCF8574", lcd.sim)
    with new_board() as board, peers.hd44780_on_pcf8574(board) as sim:
        store("/dev/lcd", b"\x1b[Lc\x1b[Lb")
        play_dev_lcd("Linux hd44780, PCF8574", sim)


def framebuffers():
    with new_board() as board:
        idle("auxlcd, I2C", board.panel("i2c"))
    with new_board() as board:
        panel = board.panel("spi")
        with panel.open() as file:
            write_to_wire("auxlcd, SPI", panel.sim, lambda n: timed_write(
                file, bytes([0 if n % 2 else 255]) * 8192, 0))
        mapped_frame_rate("auxlcd, SPI", panel)
        with panel.open() as file, mmap.mmap(file.fileno(), 8192) as memory:
            memory[0] = 1
            idle("auxlcd, SPI and mapped", panel)


def changed_cells(workload):
    frames = ["".join(rows) for rows in data.text_frames(workload)]
    return mean(sum(a != b for a, b in zip(old, new)) for old, new in zip(frames, frames[1:]))


if __name__ == "__main__":
    figure("No display: idle, context switches a second", switches_while_idle())
    matrix_orbital()
    with tempfile.TemporaryDirectory() as scratch:
        serial_peers(Path(scratch))
    parallel()
    backpack()
    framebuffers()
    dead_buses()
    results["text"]["Changed cells alone"] = list(map(changed_cells, data.WORKLOADS))
    Path(sys.argv[1]).write_text(json.dumps(results))
