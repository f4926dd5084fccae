# SPDX-License-Identifier: GPL-2.0
"""In a guest whose clock counts instructions: a front panel at work and at rest."""

import json
import os
import re
import sys
import time
from contextlib import closing
from pathlib import Path
from statistics import median

from support import peers
from support.board import Board
from support.lcdctl import press, running
from support.paths import TOP

MODEL, SECONDS = "ssd1306-128x64", 25
# The dashboard as such programs usually draw it, once a second. It reads /proc itself.
LUMA_PROGRAM = """
import os, socket, sys, time
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306
device = ssd1306(i2c(port=int(sys.argv[1])))
while True:
    memory = [int(line.split()[1]) for line in open("/proc/meminfo").readlines()[:3]]
    disk = os.statvfs("/")
    shares = [os.getloadavg()[0] % 1, 1 - memory[2] / memory[0],
              1 - disk.f_bavail / (disk.f_blocks or 1)]
    with canvas(device) as draw:
        draw.text((0, 0), socket.gethostname(), fill=1)
        for row, (name, share) in enumerate(zip(["CPU", "RAM", "Disk"], shares), 1):
            draw.text((0, 13 * row), f"{name} {share:4.0%}", fill=1)
            draw.rectangle((64, 13 * row, 127, 13 * row + 8), outline=1)
            draw.rectangle((64, 13 * row, 64 + int(63 * share), 13 * row + 8), fill=1)
        draw.text((0, 53), "192.168.1.23", fill=1)
    time.sleep(1)
"""


def field(process, name):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(rf"^{name}:\s+(\d+)", status, re.M)[1])


def wake_ups(process):
    time.sleep(3)
    before = field(process, "voluntary_ctxt_switches")
    time.sleep(10)
    return (field(process, "voluntary_ctxt_switches") - before) / 10


def waiting():
    with closing(Board()) as board:
        lcd = board.orbital("lk204-25")
        with running("lcdctl", "menu", "One", "Two") as menu:
            lcd.sim.shows(">One", " Two", "", "")
            yield "Wake-ups a second of a waiting menu", wake_ups(menu)
            delays = []
            for key in "JB" * 5:
                lcd.sim.ask("mark")
                start = time.monotonic_ns()
                lcd.sim.ask(f"press {key}")
                time.sleep(0.7)
                delays.append(lcd.sim.state.last_heard - start)
            yield "From a key to a changed menu on serial, ms", median(delays) / 1e6
            press(lcd, "F")
        with running("lcdctl", "screens", "--sleep=1", TOP / "userspace/screens") as screens:
            yield "Wake-ups a second of `screens` on a dark display", wake_ups(screens)
    with closing(Board()) as board:
        lcd = board.orbital("ok162-12", "i2c")
        lcd["refresh_seconds"] = 0
        time.sleep(2)
        lcd.sim.ask("mark")
        time.sleep(10)
        yield "Bytes a second to an I2C keypad that nobody reads", lcd.sim.state.bytes_in / 10


def run_time(process):
    """Its own and its ended children's, in millions of instructions."""
    ticks = Path(f"/proc/{process.pid}/stat").read_text().split()[15:17]
    own = int(Path(f"/proc/{process.pid}/schedstat").read_text().split()[0])
    return own / 1e6 + sum(map(int, ticks)) * 1000 / os.sysconf("SC_CLK_TCK")


def cost(name, process):
    time.sleep(5)
    before = run_time(process)
    time.sleep(SECONDS)
    assert process.poll() is None
    yield f"Million instructions a second, {name}", (run_time(process) - before) / SECONDS
    yield f"MiB of memory that is not shared, {name}", field(process, "RssAnon") / 1024


def status_screens():
    with closing(Board()) as board:
        board.panel("i2c", f"panel={MODEL}", MODEL)
        with running("lcdctl", "screens", TOP / "userspace/screens") as screens:
            yield from cost("the shipped screens", screens)
    with closing(Board()) as board:
        peers.i2c_panel(board, MODEL)
        board.boot()
        adapter, = Path("/dev").glob("i2c-*")
        with running("python3", "-c", LUMA_PROGRAM, adapter.name[4:]) as luma:
            yield from cost("a dashboard in luma", luma)


if __name__ == "__main__":
    rows = {}
    for part in waiting, status_screens:
        for name, value in part():
            print(name, value, flush=True)
            rows[name] = [value]
    Path(sys.argv[1]).write_text(json.dumps(rows))
