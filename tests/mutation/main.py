# SPDX-License-Identifier: GPL-2.0
"""Chooses the mutants, tries each, and judges the survivors. The script "run" starts this."""

import argparse
import json
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import pytest

from support.gcov import read_lines
from support.paths import BUILD, TOP

from .mutants import Mutant, mutants_of
from .survivors import LIST, read_explanations
from .trial import applied, build_with_counters, builds, find_reach, passes

# The parts of lcdctl that the check stage tests, and that only compute. A mutant of code that
# opens devices or signals processes could harm the machine that runs it.
TOOL_FILES = tuple(f"userspace/lib/{name}.c" for name in (
    "page/chart", "text/decode-text", "dialog/dialog", "page/digits", "page/layout"))
# Each pool has its share of the mutants.
POOLS = {("kernel/",): 0.9, TOOL_FILES: 0.1}
# By each mutant's name, the test that killed it, or null.
RESULTS = BUILD / "results.json"


def candidates(notes: dict[Path, str], pool: tuple[str, ...], seed: int) -> list[Mutant]:
    """Of every line that the compiler made code of, whether or not a test runs it."""
    found = []
    for file, lines in read_lines(note for note in notes if notes[note].startswith(pool)).items():
        if file.startswith(pool):
            functions = {number: line.function for number, line in lines.items()}
            found += mutants_of(file, (TOP / file).read_text(), functions)
    return sorted(found, key=lambda mutant: mutant.rank(seed))


def thinned(tests: list[pytest.Item], most: int) -> list[pytest.Item]:
    """Keeps that many cases of each test function. The choice is random, but always the same."""
    counts: Counter[str] = Counter()
    kept = set()
    for test in sorted(tests, key=lambda test: zlib.crc32(test.nodeid.encode())):
        function = test.nodeid.partition("[")[0]
        counts[function] += 1
        # Each case of test_kunit is a different test.
        if counts[function] <= most or function.endswith("test_kunit"):
            kept.add(test)
    return [test for test in tests if test in kept]


class Campaign:
    """A plugin for pytest, which takes over once the tests are collected."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.explained = read_explanations()
        self.killers: dict[str, str | None] = {}
        if options.again:
            self.killers = json.loads(RESULTS.read_text())

    def unexplained(self) -> list[str]:
        return [name for name, killer in self.killers.items()
                if not killer and name not in self.explained]

    def choose(self, notes: dict[Path, str]) -> Iterator[Mutant]:
        """A mutant that does not compile gets no result, so the next one takes its place."""
        for pool, share in POOLS.items():
            mutants = candidates(notes, pool, self.options.seed)
            if self.options.again:
                names = self.unexplained()
                yield from (mutant for mutant in mutants if mutant.name in names)
                continue
            goal = len(self.killers) + round(self.options.mutants * share)
            for mutant in mutants:
                if len(self.killers) < goal:
                    yield mutant

    def try_mutant(self, mutant: Mutant, tests: list[pytest.Item]) -> None:
        if self.options.cases:
            tests = thinned(tests, self.options.cases)
        with applied(mutant):
            if not builds():
                return
            killer = next((test.nodeid for test in tests if not passes(test)), None)
        self.killers[mutant.name] = killer
        RESULTS.write_text(json.dumps(self.killers, indent=0))
        verdict = f"killed by {killer}" if killer else f"survived {len(tests)} tests"
        print(f"{mutant.file}:{mutant.number}: {verdict}", flush=True)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed or not session.items:
            raise SystemExit("the tests could not be collected, or none was chosen")
        print("Finding the lines that each test runs", flush=True)
        notes = build_with_counters()
        mutated = [note for note in notes if any(map(notes[note].startswith, POOLS))]
        reach = find_reach(session.items, mutated)
        if not builds():
            raise SystemExit('the tree does not build without a mutation: try "make check"')
        for mutant in self.choose(notes):
            self.try_mutant(mutant, reach.get((mutant.file, mutant.number), []))
        return True

    def report(self) -> None:
        for name in self.unexplained():
            print(f"\n{name}")
        if self.unexplained():
            print(f"\nKill each of these with a test, or explain it in tests/mutation/{LIST.name}.")
        fates = Counter("killed" if killer else self.explained.get(name, "unexplained")
                        for name, killer in self.killers.items())
        print(f"{len(self.killers)} mutants:",
              ", ".join(f"{count} {fate}" for fate, count in fates.most_common()))


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/mutation/run", allow_abbrev=False)
    parser.add_argument("--mutants", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int)
    parser.add_argument("--again", action="store_true")
    options, others = parser.parse_known_args()
    if options.again and not RESULTS.exists():
        parser.error("--again needs an earlier run")
    campaign = Campaign(options)
    status = pytest.main(["unit", "-qq", "--tb=no", "--assert=plain", "-p", "no:faulthandler",
                          f"--basetemp={BUILD}/tmp", *others], plugins=[campaign])
    campaign.report()
    return 1 if status or campaign.unexplained() else 0


if __name__ == "__main__":
    raise SystemExit(main())
