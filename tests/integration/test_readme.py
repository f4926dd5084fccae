# SPDX-License-Identifier: GPL-2.0
"""The README's first screen: its strip of displays, and its table of lines for config.txt."""

import re

from PIL import Image

from support.commands import output_of
from support.paths import TOP
from support.pi import Pi


def test_the_strip_is_what_the_script_draws(tmp_path):
    def pixels(path):
        picture = Image.open(path).convert("RGBA")
        return picture.size, picture.tobytes()

    output_of("Documentation/scripts/display-strip", tmp_path / "now.png")
    assert pixels(tmp_path / "now.png") == pixels(TOP / "Documentation/images/displays.png")


def test_each_line_in_the_table_gives_one_display(tmp_path):
    lines = re.findall(r"\| `dtoverlay=([^`]*)`", (TOP / "README.md").read_text())
    assert len(lines) >= 10
    for number, line in enumerate(lines):
        pi = Pi(tmp_path / str(number))
        pi.overlay(line)
        assert len(pi.boot()) == 1, line
