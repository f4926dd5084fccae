# SPDX-License-Identifier: GPL-2.0
"""Every test fails on a complaint from the kernel or from a simulator."""

import pytest

from support import kernel
from support.board import Board
from support.display import store
from support.udev import running_udev


@pytest.fixture(autouse=True)
def log():
    log = kernel.Log()
    yield log
    complaints = log.complaints()
    text = log.text
    log.close()
    assert not complaints, text


@pytest.fixture
def board(log):
    board = Board()
    yield board
    assert board.close() == []


@pytest.fixture
def udev(board, log):
    log.allow("systemd-udevd", "udevd")
    with running_udev(board):
        yield


@pytest.fixture
def parameter():
    """Sets a module parameter until the test ends."""
    old = {}

    def change(module, name, value):
        path = f"/sys/module/{module}/parameters/{name}"
        with open(path) as file:
            old.setdefault(path, file.read().strip())
        store(path, value)

    yield change
    for path, value in old.items():
        store(path, value)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Each guest is judged after its other tests."""
    items.sort(key=lambda item: item.path.name == "test_afterwards.py")
