# SPDX-License-Identifier: GPL-2.0
"""Debian's own kernel: on a Raspberry Pi 3, in the demo, and under plain make."""

import os
import re
import subprocess

import pytest

from support.commands import RIG, cached, output_of
from support.paths import BUILD, TOP
from support.waiting import eventually

PI3 = TOP / "tests/integration/pi3"


@pytest.mark.long
@pytest.mark.together("stock")
def test_raspberry_pi_3(simulate, background, tmp_path):
    kernel, console = cached("stock-kernel"), tmp_path / "console"
    output_of(RIG / "initramfs", tmp_path / "initramfs", PI3 / "boot")
    output_of("dtc", "-@", "-o", tmp_path / "bt.dtbo", PI3 / "disable-bt.dts")
    output_of("fdtoverlay", "-i", kernel / "dtbs/broadcom/bcm2837-rpi-3-b.dtb", "-o",
              tmp_path / "pi.dtb", tmp_path / "bt.dtbo", BUILD / "overlays/mtxorb-uart.dtbo")

    sim = simulate("ok162-12")
    console.touch()
    background("qemu-system-aarch64", "-M", "raspi3b", "-display", "none", "-no-reboot",
               "-kernel", kernel / "Image", "-initrd", tmp_path / "initramfs",
               "-dtb", tmp_path / "pi.dtb", "-append", "console=ttyS1 panic=-1",
               "-chardev", f"pipe,id=lcd,path={sim.place}", "-serial", "chardev:lcd",
               "-serial", f"file:{console}")
    eventually(lambda: "\nready" in console.read_text(errors="replace"), patience=120)
    sim.shows("Hello from a", "Raspberry Pi 3")
    sim.ask("press A")
    sim.shows("key 656", "")
    assert "WARNING:" not in console.read_text(errors="replace")


@pytest.mark.long
@pytest.mark.together("stock")
def test_the_demo_without_a_terminal():
    tour = output_of("make", "demo", stdin=subprocess.DEVNULL, timeout=600)
    assert all(row in tour for row in ["│Hello           │", "│Relay is on ", "│Пpивeт ", "⣿⣿"])
    assert all(row in tour for row in ["│Warning: disk is│", "│    Goodbye ", "│Heat "])
    assert "│A 20x4 on a backpack│" in tour
    assert (BUILD / "demo/player.png").exists()
    assert (BUILD / "demo/ok162-12.png").read_bytes().startswith(b"\x89PNG")
    for display, bytes_of_the_pattern in (("lcd0", r"write \d+ \[.*31 b2 2d"), ("oled0", "data"),
                                          ("lcd3", r"data \d+ \[31 b2 2d")):
        trace = (BUILD / f"demo/{display}.trace").read_text()
        assert re.search(rf"auxlcd_transfer: \S+ {bytes_of_the_pattern}", trace)
        assert b"Private".hex(" ") not in trace
    offline, covered = ((BUILD / f"demo/lcd3-{name}.trace").read_text()
                        for name in ("offline", "covered"))
    assert re.search(r"auxlcd_refresh: (\S+) afresh\n.*auxlcd_transfer: \1 .*\] = -", offline, re.S)
    assert "auxlcd_refresh" in covered and "] = 0" not in covered
    assert b"Private".hex(" ") not in offline + covered
    assert (BUILD / "demo/lcd2.trace").read_text().splitlines()[2:] == [
        "left out, because another program wrote to a display"]
    assert (BUILD / "demo/lcd2.states").read_text().splitlines() == [
        f"0-0028 {state}" for state in ("broken", "lost", "offline", "found", "ready", "online")]


@pytest.mark.long
@pytest.mark.together("stock")
def test_the_demo_on_a_terminal(tmp_path):
    def tmux(*arguments):
        return output_of("tmux", "-u", "-S", tmp_path / "tmux", *arguments)

    tmux("new-session", "-d", "-x", "80", "-y", "24", "make demo; echo status $?; cat")
    try:
        eventually(lambda: "demo#" in tmux("capture-pane", "-p"), patience=300)
        tmux("send-keys", "echo Hello > /dev/lcd; seq 50", "Enter")
        eventually(lambda: "\n50\n" in tmux("capture-pane", "-p"))
        eventually(lambda: "│Hello           │" in tmux("capture-pane", "-p"))
        tmux("send-keys", "exit", "Enter")
        eventually(lambda: "status 0" in tmux("capture-pane", "-p"))
    finally:
        tmux("kill-server")


def test_plain_make(tmp_path):
    output_of("make", "-j2", "modules", "overlays", f"KDIR={cached('stock-kernel')}/build",
              "ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-", "CONFIG_DEBUG_INFO_BTF_MODULES=",
              "tools", env={**os.environ, "AUXLCD_BUILD": str(tmp_path)})
    for product in "modules/mtxorb/mtxorb-i2c.ko", "overlays/mtxorb-i2c.dtbo", "tools/lcdsim":
        assert (tmp_path / product).exists()
