# SPDX-License-Identifier: GPL-2.0
"""Tests wait for a result, never for a length of time."""

import time

# Far beyond any honest delay on a loaded emulator: reaching it means never.
PATIENCE = 30


def eventually(probe, expected=True, patience=PATIENCE, pause=0.02):
    deadline = time.monotonic() + patience
    while (found := probe()) != expected and time.monotonic() < deadline:
        time.sleep(pause)
    assert found == expected
