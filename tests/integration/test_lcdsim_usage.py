# SPDX-License-Identifier: GPL-2.0
"""lcdsim as a command."""

import subprocess

import pytest
from PIL import Image

from support.commands import output_of
from support.paths import TOOLS

LCDSIM = TOOLS / "lcdsim"


def test_a_script_on_the_pty(simulate, tmp_path):
    sim = simulate("lcd0821", "--pty", tmp_path / "lcd")
    (tmp_path / "lcd").write_bytes(b"\xfe\x58Hi")
    sim.shows("Hi", "")
    assert output_of(LCDSIM, "--send", sim.control, "show").splitlines()[1] == "│Hi      │"


def test_png(simulate, tmp_path):
    sim = simulate("oled0821")
    sim.ask("inject fe58fe4e00100000000000000100")
    sim.ask(f"png {tmp_path}/glass.png")
    lit = Image.open(tmp_path / "glass.png").convert("L").point(lambda level: level > 128)
    assert lit.histogram()[1] == 2 * 5 * 5
    assert lit.getbbox() == (18, 18, 18 + 5 * 6 - 1, 18 + 8 * 6 - 1)


@pytest.mark.parametrize("arguments, message", [
    ([], "name one model"), (["lcd9999"], 'no model "lcd9999"'),
    (["lcd0821", "-o", "colour=red"], "no option"), (["lcd0821", "-o", "rows=5"], "1..4"),
    (["lcd0821", "--port", __file__], "neither a socket nor a device"),
    (["lcd0821", "--pty", __file__], "File exists"),
    (["--send", "/nonexistent", "show"], "no simulator"),
])
def test_bad_arguments(arguments, message):
    done = subprocess.run([LCDSIM, *arguments], capture_output=True, text=True, timeout=30)
    assert done.returncode in (1, 2) and message in done.stderr


def test_a_bad_command_changes_nothing(simulate):
    sim = simulate("ok162-12")
    for command in "press Z", "power up", "inject 41x", "set keys=99", "dance", "png":
        done = subprocess.run([LCDSIM, "--send", sim.control, command], capture_output=True)
        assert done.returncode == 1 and done.stderr
    assert sim.text == ["Matrix", "Orbital"]
