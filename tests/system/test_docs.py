# SPDX-License-Identifier: GPL-2.0
"""The manual's shell examples run, and each has the result that its page describes."""

import re

import pytest

from support.commands import output_of
from support.framebuffer import glass
from support.paths import TOP
from support.pictures import frames

# test_recipes.py runs the recipes, which need more than a shell.
EXAMPLES = {page.stem: re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL)
            for page in sorted(TOP.glob("Documentation/*.md")) if page.stem != "recipes"}


def rows(*patterns):
    return lambda sim: all(map(re.fullmatch, patterns, sim.text))


def state(**wanted):
    return lambda sim: all(getattr(sim.state, name) == value for name, value in wanted.items())


def heart(sim):
    return rows("I . Linux", "")(sim) and sim.state.glyphs[0][2] == "000a1f1f0e040000"


def large_digits(sim):
    return glass(sim) == frames("digits", "21.5°C")[-1]


def cross(sim):
    return [bool(dot) for dot in glass(sim).crop((124, 0, 127, 3)).getdata()] == [
        0, 1, 0, 1, 1, 1, 0, 1, 0]


RESULTS = {
    "dev-lcd": [rows("Hello", "21.5.C"), rows("two", "three"), rows(".*", ".{4}Here"), heart,
                rows("..d. 21.C", "....█ ███."), rows(".{4} Box", ".{4}")],
    "framebuffer": [lambda sim: 1500 < glass(sim).histogram()[0] < 2600, state(brightness=200)],
    "lcdctl": [lambda sim: rows("This is too long", ".*")(sim) and sim.state.brightness == 102,
               heart, rows("This stays on", r"████.{6} \d\d:\d\d")],
    "matrix-orbital-commands": [
        rows("Hello", ".{7}"),
        lambda sim: (bytes(sim.state.saved["screen"][:11]), sim.state.saved["brightness"]) == (
            b"Starting up", 100)],
    "matrix-orbital": [state(brightness=60), state(header="gpo")],
    "pictures": [large_digits, cross],
    "soc1602b": [rows("[СC]ъ[еe]шь ж[еe] б[уy]л[оo]к", "")],
}


@pytest.mark.parametrize("page", [page for page in EXAMPLES if EXAMPLES[page]])
def test_examples(board, page):
    display = {"framebuffer": board.panel, "pictures": board.panel,
               "soc1602b": board.ws0010}.get(page, board.orbital)()
    for example, is_right in zip(EXAMPLES[page], RESULTS[page], strict=True):
        # The link is udev's work, which does not run here.
        output_of("bash", "-ec", example.replace("/dev/oled0", "/dev/fb0"))
        display.sync()
        assert is_right(display.sim), (example, vars(display.sim.state).get("rows"))
