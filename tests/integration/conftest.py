# SPDX-License-Identifier: GPL-2.0

import subprocess

import pytest

from support.sim import Sim


@pytest.fixture
def simulate():
    sims = []

    def start(model, *arguments, **options):
        sims.append(Sim(model, *arguments, **options))
        return sims[-1]

    yield start
    assert [violation for sim in sims for violation in sim.close()] == []


@pytest.fixture
def background(simulate):
    processes = []

    def start(*command, **options):
        processes.append(subprocess.Popen(command, **options))
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.wait()


def pytest_collection_modifyitems(items):
    """Some tests need the debug kernel's source, which may still be building."""
    items.sort(key=lambda item: "few_options" in item.name or "kernel_tree" in item.nodeid)
