# SPDX-License-Identifier: GPL-2.0
"""On the host: thousands of instructions that lcdctl takes, by callgrind, on previews."""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from support.paths import BUILD

DOTS, CELLS = ["-d", "pbm:128x64"], ["-d", "-"]
WORDS = "the quick brown fox jumps over a lazy dog "
HEBREW = "שלום עולם, מה נשמע היום? "


def counted(words, contents=b""):
    """The contents are its input, and FILE among its words."""
    with tempfile.TemporaryDirectory() as folder, open(f"{folder}/input", "w+b") as file:
        file.write(contents.encode() if isinstance(contents, str) else contents)
        file.seek(0)
        command = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={folder}/out",
                   BUILD / "tools/lcdctl", *(file.name if word == "FILE" else word for word in words)]
        subprocess.run(command, stdin=file, capture_output=True, check=True,
                       env={**os.environ, "COLUMNS": "20", "LINES": "4"})
        if kept := os.environ.get("KEEP_PROFILE"):
            Path(kept).write_bytes(Path(folder, "out").read_bytes())
        return int(re.search(r"^totals: (\d+)", Path(folder, "out").read_text(), re.M)[1]) / 1000


def frames(header, length, count):
    return b"".join(header + random.Random(seed).randbytes(length) for seed in range(count))


def each_frame(header, length):
    words = ["image", *DOTS, "--follow", "FILE"]
    return (counted(words, frames(header, length, 6)) - counted(words, frames(header, length, 1))) / 5


def each_line(*words):
    """Each line waits for the picture of the last, or only the newest would be drawn."""
    def run(count):
        with tempfile.TemporaryDirectory() as folder:
            with subprocess.Popen(["valgrind", "-q", "--tool=callgrind", f"--callgrind-out-file={folder}/out",
                                   BUILD / "tools/lcdctl", *words, *DOTS, "--follow"],
                                  stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
                for number in range(count):
                    process.stdin.write(b"12:%02d\n" % number)
                    process.stdin.flush()
                    process.stdout.read(len("P4\n128 64\n") + 1024)
                process.stdin.close()
            return int(re.search(r"^totals: (\d+)", Path(folder, "out").read_text(), re.M)[1])
    return (run(40) - run(20)) / 20 / 1000


def each_step(text):
    """A marquee writes to a pipe, which is closed after so many frames."""
    def run(count):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "text").write_text(text)
            with subprocess.Popen(["valgrind", "-q", "--tool=callgrind", f"--callgrind-out-file={folder}/out",
                                   BUILD / "tools/lcdctl", "marquee", *DOTS, "--size=16", "--interval=10",
                                   "--file", f"{folder}/text"], stdout=subprocess.PIPE) as process:
                written = len(process.stdout.read(count * 1034))
                process.terminate()
                written += len(process.stdout.read())
            return int(re.search(r"^totals: (\d+)", Path(folder, "out").read_text(), re.M)[1]), written // 1034
    (few_cost, few), (many_cost, many) = run(5), run(60)
    return (many_cost - few_cost) / (many - few) / 1000


def numbers(count):
    return [str(number * 37 % 100) for number in range(count)]


JOBS = {
    "Starting": lambda: counted(["--version"]),
    "`print`, a word in cells": lambda: counted(["print", *CELLS, "Hello"]),
    "`print --wrap`, 100 kB in cells": lambda: counted(["print", *CELLS, "--wrap"], WORDS * 2400),
    "`print --wrap`, 1 MB in cells": lambda: counted(["print", *CELLS, "--wrap"], WORDS * 24000),
    "`print --size 16`, a word": lambda: counted(["print", *DOTS, "--size=16", "Hello"]),
    "`print --size 16 --wrap`, 100 kB": lambda: counted(["print", *DOTS, "--size=16", "--wrap"], WORDS * 2400),
    "`digits`, filling the glass": lambda: counted(["digits", *DOTS, "12:34"]),
    "`digits --follow`, a line": lambda: each_line("digits"),
    "`digits --follow --size 50`, a line": lambda: each_line("digits", "--size=50"),
    "`bar` with a label": lambda: counted(["bar", *DOTS, "--label=Disk", "73"]),
    "`graph`, 128 values": lambda: counted(["graph", *DOTS, *numbers(128)]),
    "`graph`, 1280 values": lambda: counted(["graph", *DOTS, *numbers(1280)]),
    "`marquee --size 16`, a step of 400 bytes of Hebrew": lambda: each_step(HEBREW * 10),
    "`marquee --size 16`, a step of 100 kB of Hebrew": lambda: each_step(HEBREW * 2400),
    "`image --follow`, a 128x64 PBM": lambda: each_frame(b"P4 128 64\n", 1024),
    "`image --follow`, a 128x64 PGM": lambda: each_frame(b"P5 128 64 255\n", 128 * 64),
    "`image --follow`, a 640x360 PPM": lambda: each_frame(b"P6 640 360 255\n", 640 * 360 * 3),
    "`image --follow`, a 1920x1080 PPM": lambda: each_frame(b"P6 1920 1080 255\n", 1920 * 1080 * 3),
}

if __name__ == "__main__":
    rows = {}
    for name, job in JOBS.items():
        if re.search(os.environ.get("ONLY", ""), name):
            rows[name] = [job()]
            print(name, round(rows[name][0]), flush=True)
    Path(sys.argv[1]).write_text(json.dumps(rows))
