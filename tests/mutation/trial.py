# SPDX-License-Identifier: GPL-2.0
"""Builds a mutant, and runs tests against it in copies of a pytest that has already started."""

import os
import resource
import signal
import subprocess
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from support.gcov import product_notes, read_lines
from support.paths import BUILD, TOOLS, TOP

from .mutants import Mutant

COUNTED = BUILD / "counted"
SANITIZED = BUILD / "sanitized"
# An endless loop is ended by its CPU time, which does not depend on how busy the machine is.
CPU_SECONDS = 8
# This is for a program that waits for ever.
WALL_SECONDS = 120

Place = tuple[str, int]


def passes(test: pytest.Item) -> bool:
    """The test has a process group of its own, so that nothing that it starts outlives it."""
    child = os.fork()
    if not child:
        try:
            os.setpgid(0, 0)
            resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            signal.alarm(WALL_SECONDS)
            test.config.pluginmanager.unregister(name="terminalreporter")
            test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
            os._exit(test.session.testsfailed)
        finally:
            os._exit(1)
    try:
        # The child is collected last, which keeps its number from going to another process.
        os.waitid(os.P_PID, child, os.WEXITED | os.WNOWAIT)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(child, signal.SIGKILL)
    return os.waitpid(child, 0)[1] == 0


def use_programs(folder: Path) -> None:
    TOOLS.unlink(missing_ok=True)
    TOOLS.symlink_to(folder)


def build_with_counters() -> dict[Path, str]:
    """Returns what product_notes() does."""
    subprocess.run([TOP / "tests/coverage/build", COUNTED], check=True)
    use_programs(COUNTED / "host")
    return product_notes(COUNTED)


def find_reach(tests: list[pytest.Item], notes: list[Path]) -> dict[Place, list[pytest.Item]]:
    """The tests that run each line of these objects, the quickest first."""
    reach, seconds = defaultdict(list), {}
    for test in tests:
        start = time.monotonic()
        if not passes(test):
            raise SystemExit(f"{test.nodeid} fails without a mutation")
        seconds[test] = time.monotonic() - start
        counted = [note for note in notes if note.with_suffix(".gcda").exists()]
        for file, lines in read_lines(counted).items() if counted else []:
            for number in (number for number, line in lines.items() if line.was_run):
                reach[file, number].append(test)
        for note in counted:
            note.with_suffix(".gcda").unlink()
    return {place: sorted(found, key=seconds.get) for place, found in reach.items()}


def builds() -> bool:
    """With the flags of "make check", so a warning is a failure."""
    use_programs(SANITIZED)
    return subprocess.run(["make", "-C", TOP / "tests/fake-kernel", f"O={SANITIZED}"],
                          capture_output=True).returncode == 0


@contextmanager
def applied(mutant: Mutant) -> Iterator[None]:
    path = TOP / mutant.file
    source = path.read_text()
    path.write_text(mutant.applied_to(source))
    try:
        yield
    finally:
        path.write_text(source)
