# SPDX-License-Identifier: GPL-2.0
"""Every test fails on a sanitizer's report, or on a complaint from the simulator."""

import os
import tempfile
from pathlib import Path

import pytest

from support.fake_kernel import Desk


@pytest.fixture
def board():
    desk = Desk()
    yield desk
    assert desk.close() == []


@pytest.fixture
def folder():
    """Unlike tmp_path, it is open to nobody."""
    with tempfile.TemporaryDirectory() as name:
        os.chmod(name, 0o777)
        yield Path(name)
