# SPDX-License-Identifier: GPL-2.0
"""On the host: the shipped screens and the dialogs at any size, on a machine that is made up."""

import math
import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from .lcdctl import ForeignKeys
from .paths import TOOLS, TOP
from .pictures import split

SCREENS = sorted(TOP.glob("userspace/screens/*"))
SIZES = "8x2", "16x2", "20x4", "128x32", "128x64"


@dataclass
class Machine:
    name: str = "raspberrypi"
    address: str = "192.168.1.23"
    cpu: int = 37
    memory: int = 21
    heat: int = 48
    disks: dict = field(default_factory=lambda: {"/": ("7.9G", 73)})
    time: str = "2027-05-07 12:34"

    def history(self, count):
        waves = (22 + 14 * math.sin(x / count * 9) + 55 * math.exp(-(x / count * 16 - 9) ** 2)
                 for x in range(count))
        return " ".join(str(100 if self.cpu == 100 else round(value)) for value in waves)


EXTREME = Machine("a-very-long-host-name-indeed", "192.168.100.200", 100, 100, 100, {
    "/": ("0", 100), "/media/Family\\040photographs": ("1023G", 5), "/srv": ("1.8T", 41)},
    "2027-09-29 20:08")


def is_graphic(size):
    return int(size.split("x")[1]) >= 16


def display(size):
    """The environment that chooses it."""
    columns, rows = size.split("x")
    name = f"pbm:{size}" if is_graphic(size) else "-"
    return {**os.environ, "AUXLCD_DISPLAY": name, "COLUMNS": columns, "LINES": rows,
            "PATH": f"{TOOLS}:{os.environ['PATH']}"}


def make_up(folder, machine):
    """Files and programs that tell of that machine."""
    disks = "\n".join(f"*{name[-4:]}) echo x x x {free} {used}% x ;;"
                      for name, (free, used) in reversed(machine.disks.items()))
    programs = {
        "uname": f"echo {machine.name}",
        "ip": f"""case $* in
            '-o link') echo '2: eth0: <BROADCAST,LOWER_UP>' ;;
            *address*) echo '2: eth0 inet {machine.address}/24' ;;
            esac""",
        "df": f"echo 1 2 3 4 5 6 7; case $2 in\n{disks}\nesac",
        "date": f"exec /bin/date -d '{machine.time}' \"$@\""}
    for name, code in programs.items():
        (folder / name).write_text(f"#!/bin/sh\n{code}\n")
        (folder / name).chmod(0o755)
    (folder / "SENSOR").write_text(f"{machine.heat}000\n" if machine.heat else "")
    (folder / "MEMINFO").write_text(
        f"Total: 1000 kB\n\nAvailable: {1000 - 10 * machine.memory} kB\n")
    (folder / "MOUNTS").write_text("".join(f"/dev/sd{number} {name} ext4\n"
                                           for number, name in enumerate(machine.disks)))


def screen(script, size, machine=Machine()):
    """A picture on a graphic display, or else all the rows that the script prints."""
    columns = int(size.split("x")[0])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        folder.chmod(0o755)
        make_up(folder, machine)
        # The user nobody may be unable to reach the checkout.
        shutil.copy(TOOLS / "lcdctl", folder)
        (folder / "script").write_text(script.read_text())
        (folder / "screens").mkdir()
        (wrapper := folder / "screens/screen").write_text(f"""cd {folder}; PATH={folder}:$PATH
            export SENSOR=SENSOR MEMINFO=MEMINFO MOUNTS=MOUNTS CPU={machine.cpu}
            CPU_HISTORY='{machine.history(columns)}' exec sh script""")
        wrapper.chmod(0o755)
        if not is_graphic(size):
            return subprocess.check_output(["sh", wrapper], env=display(size),
                                           text=True).splitlines()
        with subprocess.Popen([TOOLS / "lcdctl", "screens", "--goodbye=", "--timeout=60",
                               wrapper.parent],
                              env=display(size), stdout=subprocess.PIPE) as process:
            head = process.stdout.readline() + process.stdout.readline()
            dots = process.stdout.read(-(-columns // 8) * int(size.split("x")[1]))
            process.terminate()
        return split(head + dots)[0]


def dialog(size, *arguments, presses=""):
    """Its last picture after those keys, or all the rows that it prints."""
    with tempfile.TemporaryDirectory() as folder, ForeignKeys(Path(folder, "keys")) as keys:
        keys.press(presses)
        limit = "--for=0.02" if arguments[0] == "alert" else "--timeout=0.02"
        output = subprocess.run([TOOLS / "lcdctl", *arguments, limit, "--keypad", keys.path],
                                env=display(size), stdout=subprocess.PIPE).stdout
    if is_graphic(size):
        return split(output)[-1]
    return output.decode().splitlines()
