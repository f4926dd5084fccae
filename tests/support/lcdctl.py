# SPDX-License-Identifier: GPL-2.0
"""lcdctl, run as a user runs it."""

import subprocess
from contextlib import contextmanager

from .paths import TOOLS
from .waiting import PATIENCE


def lcdctl(*arguments, status=0, input=b"", **options):
    """Returns what it printed: on standard error if it was to fail."""
    done = subprocess.run([TOOLS / "lcdctl", *map(str, arguments)], input=input,
                          capture_output=True, timeout=4 * PATIENCE, **options)
    assert done.returncode == status, done
    return (done.stdout + done.stderr if status else done.stdout).decode()


@contextmanager
def running(*command):
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()
