# SPDX-License-Identifier: GPL-2.0
"""What lcdctl does without a display."""

import os
import re
import shlex
import subprocess

import pytest

from support.commands import output_of
from support.lcdctl import lcdctl
from support.paths import TOOLS, TOP


def commands():
    return re.findall(r"^  (\w+) ", lcdctl("--help"), re.MULTILINE)


def test_every_command_has_help_and_is_in_the_man_page():
    page = (TOP / "userspace/man/lcdctl.1").read_text()
    assert len(commands()) == 31
    for command in commands():
        status = 2 if command in ("menu", "confirm", "number", "input") else 0
        assert lcdctl(command, "--help", status=status).startswith(f"Usage: lcdctl {command}")
        assert re.search(rf"^\.B.* {command}\b", page, re.MULTILINE), command


@pytest.mark.parametrize("line, message", [
    ("dance", 'no command "dance"'), ("print --colour red", "no option --colour"),
    ("print --row", "needs a value"), ("print --align top x", "left, center or right"),
    ("list --json=yes", "takes no value"), ("gpo", "usage"), ("glyph 8 0", "0 to 7"),
    ("glyph 0 ##", "five of # and ."), ("send go-to 1", "COLUMN=1-40 ROW"),
    ("send digit 1 1 10", "DIGIT must be 0 to 9"), ("send /256/", "line 1: a byte is at most"),
    ("save baud 300", "977 to"), ("save lock all", "none, address"),
    ("console maybe", "auto, on or off"), ("doctor --scan --report", "not both"),
    ("doctor --bus 1", "goes with --scan"), ("doctor --scan --bus one", "--bus must be 0 to"),
    ("attach /dev/null --size 20", "columns x rows"),
    ("attach /dev/null --config /dev/zero", "the limit is 1 MiB")])
def test_bad_input(line, message):
    assert message in lcdctl(*line.split(), status=2)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_the_file_of_ports_as_people_save_it(tmp_path, encoding, end):
    ports = tmp_path / "ports"
    ports.write_bytes(f"# Büro{end}/dev/by-id/e\tone-wire{end} /dev/null  # x".encode(encoding))
    lcdctl("attach", "--listed", "--config", ports, "/dev/null")
    lcdctl("attach", "--listed", "--config", ports, "/dev/zero", status=1)
    lcdctl("attach", "--listed", "--config", ports, "/dev/zero",
           env={"DEVLINKS": "/a /dev/by-id/e"})


def test_a_file_of_ports_in_utf_16_is_refused(tmp_path):
    (tmp_path / "ports").write_text("/dev/null\n", encoding="utf-16")
    assert "UTF-16" in lcdctl("attach", "--config", tmp_path / "ports", "/dev/null", status=2)


def test_a_mistake_in_the_file_of_ports_spoils_only_its_line(tmp_path):
    (tmp_path / "ports").write_bytes(b"\r\n/dev/zero baud=9600\r\nttyS1\r\n/dev/null\r\n")
    assert 'ports:2: an option must be speed, model' in lcdctl(
        "attach", "--config", tmp_path / "ports", "/dev/zero", status=2)
    lcdctl("attach", "--listed", "--config", tmp_path / "ports", "/dev/null")


def test_every_example_ends_its_options_before_a_variables_text():
    pages = [*TOP.glob("Documentation/*.md"), TOP / "README.md",
             *TOP.glob("userspace/examples/*"), *TOP.glob("userspace/screens/*")]
    calls = [call for page in pages for call in re.findall(
        r"lcdctl (?:print|marquee|digits|menu|confirm|alert|bar) [^|;&<\n`]*",
        page.read_text().replace("\\\n\t", ""))]
    assert len(calls) > 40
    assert [call for call in calls if " -- " not in call and
            '"$' in re.sub(r'--[a-z]+ "[^"]*"|"\$@"', "", call)] == []


def test_doctor_on_a_kernel_without_the_modules():
    assert f"not built for Linux {os.uname().release}" in lcdctl("doctor", status=1)


@pytest.mark.parametrize("words, offered", [
    ("lcdctl ma", "marquee"), ("lcdctl print --al", "--align"), ("lcdctl send hb", "hbar"),
    ("lcdctl save bau", "baud"), ("lcdctl send wrap-of", "wrap-off"),
    ("lcdctl console of", "off"), ("lcdctl doctor --sc", "--scan"),
    ("lcdctl --v", "--version"), ("lcdctl digits --style b", "bold")])
def test_completion(words, offered):
    script = f"""source userspace/completion/lcdctl; COMP_WORDS=({words})
                 COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
                 _lcdctl lcdctl "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"
                 echo "${{COMPREPLY[@]}}" """
    assert output_of("bash", "-c", script, env={"PATH": f"{TOOLS}:/usr/bin"}) == offered + "\n"


def test_a_preview_of_the_test_pattern_is_a_picture_and_no_more():
    picture = subprocess.check_output([TOOLS / "lcdctl", "test", "-d", "pbm:128x32"])
    assert len(picture.removeprefix(b"P4\n128 32\n")) == 128 * 32 // 8


def test_an_overlong_argument_is_refused_and_not_cut_to_one_that_fits():
    assert "too long" in lcdctl("print", "-d", "pbm:128x" + "0" * 4089 + "64000", "x", status=2)


def test_each_indented_command_in_the_manual_is_well_formed(tmp_path):
    """With no display, it must get as far as looking for one. The guests run the other examples."""
    pages = "".join(page.read_text() for page in [*TOP.glob("*.md"), *TOP.glob("Doc*/*.md")])
    lines = re.findall(r"^    (?:sudo )?lcdctl (?!setup|attach|doctor)([^|$<>`;&\n]*)$", pages,
                       re.M)
    assert len(lines) > 10
    for line in lines:
        if not re.search(r"-d (-|pbm)", line):
            said = lcdctl(*shlex.split(line, comments=True), status=3,
                          env={"AUXLCD_ROOT": str(tmp_path)})
            assert re.search("no (character |graphic )?display", said), line
