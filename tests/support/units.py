# SPDX-License-Identifier: GPL-2.0
"""In the guest, which has no systemd: does what systemd would with a unit's lines."""

import os
import re
import shlex
import shutil
from contextlib import contextmanager
from pathlib import Path

from .commands import output_of
from .lcdctl import running
from .paths import TOP
from .waiting import PATIENCE

DYNAMIC = 61184


class Unit:
    def __init__(self, text, **changes):
        self.text = text
        pairs = [pair.split("=") for line in self.settings("Environment") for pair in line.split()]
        self.variables = {**dict(pairs), **changes}

    def settings(self, name):
        return re.findall(rf"^{name}=(.*)", self.text, re.MULTILINE)

    def commands(self, name):
        def expanded(line):
            return re.sub(r"(?<!\$)\$\{?(\w+)\}?", lambda found: self.variables[found[1]], line)

        return [[word.replace("$$", "$") for word in shlex.split(expanded(line))]
                for line in self.settings(name) if "systemctl" not in line]

    def account(self):
        """A dynamic user, once udev has given the devices to their groups."""
        if not Path("/run/udev/control").exists():
            return {}
        groups = " ".join(self.settings("SupplementaryGroups")).split()
        return dict(user=DYNAMIC, group=DYNAMIC, extra_groups=groups)

    def run(self, name):
        for command in self.commands(name):
            output_of(*command, env={**os.environ, **self.variables}, timeout=PATIENCE)

    @contextmanager
    def started(self, **options):
        for folder in self.settings("RuntimeDirectory"):
            shutil.rmtree(Path("/run", folder), ignore_errors=True)
            Path("/run", folder).mkdir()
            os.chown(Path("/run", folder), DYNAMIC, DYNAMIC)
        self.run("ExecStartPre")
        with running(*self.commands("ExecStart")[0], **self.account(), **options) as process:
            self.run("ExecStartPost")
            yield process
            assert process.poll() is None


def bridge(stderr=None, **changes):
    if "video:" not in Path("/etc/group").read_text():
        with open("/etc/group", "a") as groups:
            groups.write("video:x:44:\n")
    unit = Unit((TOP / "userspace/systemd/auxlcd-bridge.service").read_text(), **changes)
    return unit.started(stderr=stderr)
