# SPDX-License-Identifier: GPL-2.0
"""In the guest: the real udev, with our rules and a later one like Raspberry Pi OS's."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

from .commands import output_of
from .lcdctl import running
from .paths import TOP
from .waiting import PATIENCE, eventually

GROUPS = dict(video=44, input=104, gpio=997)
LATER_RULES = """SUBSYSTEM=="input", GROUP="input", MODE="0660"
SUBSYSTEM=="gpio", GROUP="gpio", MODE="0660"
"""


def settle():
    output_of("udevadm", "settle", f"--timeout={8 * PATIENCE}")


@contextmanager
def running_udev(board):
    with open("/etc/group", "a") as groups:
        groups.writelines(f"{name}:x:{number}:\n" for name, number in GROUPS.items())
    shutil.copytree(TOP / "userspace/udev", "/usr/libexec/auxlcd", dirs_exist_ok=True)
    for script in Path("/usr/libexec/auxlcd").iterdir():
        script.chmod(0o755)
    rules = Path("/run/udev/rules.d")
    rules.mkdir(parents=True, exist_ok=True)
    shutil.copy(TOP / "userspace/udev/90-auxlcd.rules", rules)
    (rules / "99-com.rules").write_text(LATER_RULES)
    with running("/lib/systemd/systemd-udevd", stderr=subprocess.DEVNULL):
        eventually(Path("/run/udev/control").exists)
        yield
        board.remove()
        settle()
        output_of("udevadm", "control", "--exit")
    shutil.rmtree("/run/udev")
    os.chown("/dev/lcd", 0, 0)
