# SPDX-License-Identifier: GPL-2.0
"""The linters and type checkers. Each must succeed and say nothing."""

import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from support.commands import RIG, cached, output_of
from support.paths import TOP

FILES = sorted(name for name in output_of("git", "ls-files", "-co", "--exclude-standard").split()
               if (TOP / name).is_file())
C_FILES = [name for name in FILES if name.endswith((".c", ".h"))]
KERNEL = [name for name in C_FILES if name.startswith(("kernel/", "tests/kunit/", "tests/rig/"))]
USERSPACE = [name for name in C_FILES if name not in KERNEL]


def first_lines(name):
    return (TOP / name).read_bytes()[:200].decode(errors="replace")


def complaints(*command):
    done = subprocess.run(command, cwd=TOP, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True)
    text = re.sub(r"\d+ warnings? generated.\n", "", done.stdout)
    return text or (f"exit status {done.returncode}" if done.returncode else "")


def check_each(names, command):
    assert names
    with ThreadPoolExecutor(2) as pool:
        if text := "".join(pool.map(lambda name: complaints(*command(name)), names)):
            pytest.fail(text, pytrace=False)


def test_checkpatch():
    source = cached("guest-kernel", "debug") / "source"
    # The vendors and compatibles are documented here, and not in the kernel's tree.
    check_each(KERNEL, lambda name: [
        source / "scripts/checkpatch.pl", "--no-tree", "--strict", "--terse", "--no-summary",
        "--show-types", "--ignore", "UNDOCUMENTED_DT_STRING", "--file", name])


@pytest.mark.together("build")
def test_sparse_and_extra_warnings():
    sparse = "sparse"
    # A kernel with this script needs two things that Debian's sparse 0.6.4 lacks:
    # __typeof_unqual__, and the length of a string literal as a constant.
    if (cached("guest-kernel", "debug") / "source/scripts/checker-valid.sh").exists():
        sparse += " -D__typeof_unqual__=__typeof__ '-D__builtin_strlen(s)=(sizeof(s)-1)'"
    check_each(["debug"], lambda kernel: [RIG / "build", kernel, "C=2", f"CHECK={sparse}"])


def test_clang_format():
    check_each(USERSPACE, lambda name: ["clang-format", "--dry-run", "--Werror", name])


def test_clang_tidy():
    tools, hosted = (output_of("make", "-s", "-C", folder, "print-flags").split()
                     for folder in ("userspace", "tests/fake-kernel"))
    check_each([name for name in USERSPACE if name.endswith(".c")], lambda name: [
        "clang-tidy", "--quiet", name, "--", *(hosted if "/fake-kernel/" in name else tools)])


def test_shellcheck():
    scripts = [name for name in FILES
               if re.search(r"^#!/bin/(ba)?sh|^# shellcheck shell", first_lines(name), re.M)]
    check_each(scripts, lambda name: ["shellcheck", "-x", name])


def test_flake8():
    check_each(["."], lambda name: ["/usr/bin/python3", "-m", "flake8", name])


def test_bindings():
    check_each(["Documentation/devicetree/bindings"],
               lambda folder: ["dt-doc-validate", "-u", folder, folder])


def test_every_source_file_names_its_licence():
    exempt = re.compile(r"COPYING|README|\.md$|\.png$|\.svg$|^tests/data/|^debian/|/ABI/|ignore$")
    assert [name for name in FILES if not exempt.search(name) and
            "SPDX-License-Identifier: GPL-2.0" not in first_lines(name)] == []
