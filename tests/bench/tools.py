# SPDX-License-Identifier: GPL-2.0
"""On the host: thousands of instructions that lcdctl takes, by callgrind, on previews."""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from support.paths import BUILD

DOTS, CELLS = ["-d", "pbm:128x64"], ["-d", "-"]
PICTURE_BYTES = len("P4\n128 64\n") + 1024
WORDS = "the quick brown fox jumps over a lazy dog "
HEBREW = "שלום עולם, מה נשמע היום? "


@contextmanager
def profiled(words, contents=b"", **options):
    """FILE among the words has the contents. Afterwards, the process has its count."""
    with tempfile.TemporaryDirectory() as folder:
        file, profile = Path(folder, "file"), Path(folder, "profile")
        file.write_bytes(contents)
        with subprocess.Popen(
                ["valgrind", "-q", "--tool=callgrind", f"--callgrind-out-file={profile}",
                 BUILD / "tools/lcdctl", *(file if word == "FILE" else word for word in words)],
                stdout=subprocess.PIPE, env={**os.environ, "COLUMNS": "20", "LINES": "4"},
                **options) as process:
            yield process
        process.count = int(re.search(r"^totals: (\d+)", profile.read_text(), re.M)[1]) / 1000


def counted(*words, contents=b""):
    with profiled(words, contents) as process:
        assert process.communicate()[0] and not process.returncode
    return process.count


def each_frame(header, length):
    def run(count):
        film = b"".join(header + random.Random(seed).randbytes(length) for seed in range(count))
        return counted("image", *DOTS, "--follow", "FILE", contents=film)
    return (run(6) - run(1)) / 5


def each_line(*words):
    """Each line waits for the picture of the last, or only the newest would be drawn."""
    def run(count):
        with profiled([*words, *DOTS, "--follow"], stdin=subprocess.PIPE) as process:
            for number in range(count):
                os.write(process.stdin.fileno(), b"12:%02d\n" % number)
                process.stdout.read(PICTURE_BYTES)
            process.communicate()
        return process.count
    return (run(40) - run(20)) / 20


def each_step(text):
    def run(count):
        words = ["marquee", *DOTS, "--size=16", "--interval=10", "--file", "FILE"]
        with profiled(words, text.encode()) as process:
            written = len(process.stdout.read(count * PICTURE_BYTES))
            process.terminate()
            written += len(process.stdout.read())
        return process.count, written // PICTURE_BYTES
    (few_cost, few), (many_cost, many) = run(5), run(200)
    return (many_cost - few_cost) / (many - few)


def wrapped(kilobytes, *words):
    text = (WORDS * 24 * kilobytes).encode()
    return counted("print", *words, "--wrap", "--file", "FILE", contents=text)


def graph(count):
    return counted("graph", *DOTS, *(str(number * 37 % 100) for number in range(count)))


JOBS = {
    "Starting": (counted, "--version"),
    "`print`, a word in cells": (counted, "print", *CELLS, "Hello"),
    "`print --wrap`, 100 kB in cells": (wrapped, 100, *CELLS),
    "`print --wrap`, 1 MB in cells": (wrapped, 1000, *CELLS),
    "`print --size 16`, a word": (counted, "print", *DOTS, "--size=16", "Hello"),
    "`print --size 16 --wrap`, 100 kB": (wrapped, 100, *DOTS, "--size=16"),
    "`digits`, filling the display": (counted, "digits", *DOTS, "12:34"),
    "`digits --follow`, a line": (each_line, "digits"),
    "`digits --follow --size 50`, a line": (each_line, "digits", "--size=50"),
    "`bar` with a label": (counted, "bar", *DOTS, "--label=Disk", "73"),
    "`graph`, 128 values": (graph, 128),
    "`graph`, 1280 values": (graph, 1280),
    "`marquee --size 16`, a step in 400 bytes of Hebrew": (each_step, HEBREW * 10),
    "`marquee --size 16`, a step in 100 kB of Hebrew": (each_step, HEBREW * 2400),
    "`image --follow`, a 128x64 PBM": (each_frame, b"P4 128 64\n", 1024),
    "`image --follow`, a 128x64 PGM": (each_frame, b"P5 128 64 255\n", 128 * 64),
    "`image --follow`, a 640x360 PPM": (each_frame, b"P6 640 360 255\n", 640 * 360 * 3),
    "`image --follow`, a 1920x1080 PPM": (each_frame, b"P6 1920 1080 255\n", 1920 * 1080 * 3),
}

if __name__ == "__main__":
    rows = {}
    for name, (job, *arguments) in JOBS.items():
        rows[name] = [job(*arguments)]
        print(name, round(rows[name][0]), flush=True)
    Path(sys.argv[1]).write_text(json.dumps(rows))
