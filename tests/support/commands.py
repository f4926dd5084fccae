# SPDX-License-Identifier: GPL-2.0
"""Running commands."""

import subprocess
from pathlib import Path

from .paths import TOP

RIG = TOP / "tests" / "rig"


def output_of(*command, **options):
    done = subprocess.run(command, cwd=TOP, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def cached(script, *arguments):
    return Path(output_of(RIG / script, *arguments).strip())
