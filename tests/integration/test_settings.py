# SPDX-License-Identifier: GPL-2.0
"""What installing does to the files in /etc/auxlcd."""

import os

import pytest

from support.commands import output_of
from support.lcdctl import lcdctl

NAMES = ["ports.conf", *(f"screens.d/{name}" for name in ("edited", "off", "gone", "plain"))]


@pytest.fixture
def install(tmp_path):
    def run(version, names=NAMES):
        for name in names:
            file = tmp_path / "usr/share/auxlcd/etc" / name
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(f"# {version}\n")
            file.chmod(0o755)
        output_of("packaging/settings", "install", env={**os.environ, "DESTDIR": str(tmp_path)})
        return tmp_path / "etc/auxlcd"
    return run


def test_an_upgrade_replaces_only_what_the_user_has_not_touched(install):
    etc = install("old")
    for name in "ports.conf", "screens.d/edited":
        (etc / name).write_text("mine\n")
    (etc / "screens.d/off").chmod(0o644)
    (etc / "screens.d/gone").unlink()
    for version in "new", "newer":
        install(version, [*NAMES, "screens.d/added"])
        assert {path.name: (path.read_text(), bool(path.stat().st_mode & 0o100))
                for path in etc.glob("screens.d/*")} == {
            "edited": ("mine\n", True), "off": (f"# {version}\n", False),
            "plain": (f"# {version}\n", True), "added": (f"# {version}\n", True)}
        assert (etc / "ports.conf").read_text() == "mine\n"


def test_a_file_of_ports_in_utf_16_is_converted(install):
    ports = install("old") / "ports.conf"
    ports.write_text("# Büro\r\n/dev/null speed=9600\r\n", encoding="utf-16")
    install("new")
    assert ports.read_bytes() == "# Büro\r\n/dev/null speed=9600\r\n".encode()
    lcdctl("attach", "--listed", "--config", ports, "/dev/null")
