# SPDX-License-Identifier: GPL-2.0
"""lcdctl screens, on the display called -, which prints each picture."""

from contextlib import contextmanager

from .lcdctl import running
from .paths import TOOLS


@contextmanager
def screens(folder, *options, **programs):
    """It inherits an ignored SIGPIPE from Python, as it does from systemd."""
    for name, script in programs.items():
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)
    with running(TOOLS / "lcdctl", "screens", "-d", "-", folder, *options,
                 env={"COLUMNS": "12", "LINES": "2", "SECRET": "x"},
                 restore_signals=False) as process:
        yield process


def rows(process, count):
    return [process.stdout.readline().strip() for _ in range(count)]
