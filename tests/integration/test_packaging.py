# SPDX-License-Identifier: GPL-2.0
"""make install into a DESTDIR, and make deb. tests/install proves both in a booted system."""

import os
import subprocess

import pytest

from support.commands import output_of
from support.paths import TOP


def test_destdir_and_prefix(tmp_path):
    root = tmp_path / "root"

    def make(target):
        output_of("make", "-j2", target, f"DESTDIR={root}", "PREFIX=/opt/lcd", "CFLAGS=-O0",
                  env={**os.environ, "AUXLCD_BUILD": str(tmp_path / "build")})

    make("install")
    assert output_of(root / "opt/lcd/bin/lcdctl", "--help").startswith("Usage")
    assert "/opt/lcd/bin/lcdctl" in (root / "opt/lcd/lib/udev/rules.d/90-auxlcd.rules").read_text()
    assert {f"{path.stem}-overlay" for path in root.glob("opt/lcd/share/auxlcd/overlays/*")} == {
        path.stem for path in TOP.glob("dt-overlays/*-overlay.dts")}
    assert "/opt/lcd/bin/lcdsim" in (
        root / "opt/lcd/lib/systemd/system/auxlcd-bridge.service").read_text()
    for name in "LCDd.conf", "lcd4linux.conf":
        assert (root / "opt/lcd/share/auxlcd" / name).read_text() == (
            TOP / "userspace/bridge" / name).read_text()
    assert list(root.glob("usr/src/auxlcd-*/compat/features.mk"))
    configure, = root.glob("usr/src/auxlcd-*/compat/configure")
    assert "mtxorb/mtxorb-tty" in output_of(configure, "modules").split()
    for hooks in "postinst.d", "header_postinst.d":
        assert "/opt/lcd/libexec/auxlcd/modules build" in (
            root / "etc/kernel" / hooks / "auxlcd").read_text()
    assert output_of("tput", "-T", "auxlcd", "il1",
                     env={**os.environ, "TERMINFO": str(root / "etc/terminfo")}) == "\x1b[1L"
    assert len(list(root.glob("etc/auxlcd/screens.d/*"))) == 5
    unit = root / "opt/lcd/lib/systemd/system/auxlcd-screens.service"
    assert "/opt/lcd/bin/lcdctl screens" in unit.read_text()

    ports = root / "etc/auxlcd/ports.conf"
    ports.write_text("/dev/ttyS0\n")
    make("install")
    make("uninstall")
    assert [path for path in root.rglob("*") if not path.is_dir()] == [ports]
    assert ports.read_text() == "/dev/ttyS0\n"


def test_the_packages_are_clean(tmp_path):
    output_of("make", "deb", env={**os.environ, "AUXLCD_BUILD": str(tmp_path)})
    changes, = tmp_path.glob("deb/*.changes")
    assert output_of("lintian", "--allow-root", "--fail-on", "error,warning", changes) == ""

    # An upgrade asks no question, and does not cut off the bridge's clients.
    tools, = tmp_path.glob("deb/auxlcd-tools_*.deb")
    assert "/etc/auxlcd" not in output_of("dpkg-deb", "--info", tools, "conffiles")
    restarts = [line for line in output_of("dpkg-deb", "--info", tools, "postinst").splitlines()
                if "deb-systemd-invoke" in line]
    assert len(restarts) == 1 and "screens" in restarts[0] and "bridge" not in restarts[0]


@pytest.mark.parametrize("arguments, reason", [
    (["install", "PART=source docs"], "not docs"),
    (["into-kernel", "KSRC=."], "is not a kernel's whole source")])
def test_a_mistaken_command_changes_nothing(tmp_path, arguments, reason):
    done = subprocess.run(["make", *arguments, f"DESTDIR={tmp_path}"], cwd=TOP, text=True,
                          capture_output=True)
    assert done.returncode and reason in done.stderr and not list(tmp_path.iterdir())


def test_static_tools_with_musl(tmp_path):
    # Debian's musl comes without the kernel's headers.
    machine = output_of("gcc", "-print-multiarch").strip()
    for folder in "linux", "asm-generic", f"{machine}/asm":
        (tmp_path / os.path.basename(folder)).symlink_to(f"/usr/include/{folder}")
    output_of("make", "-sj2", "install", "PART=tools", f"DESTDIR={tmp_path}/root", "PREFIX=/usr",
              "CC=musl-gcc", "WITHOUT=all", "LDFLAGS=-static", "CFLAGS=-O0 -Werror",
              f"CPPFLAGS=-idirafter {tmp_path}",
              env={**os.environ, "AUXLCD_BUILD": str(tmp_path / "build")})
    for name in "lcdctl", "lcdsim":
        tool = tmp_path / "root/usr/bin" / name
        assert "no dynamic section" in output_of("readelf", "-d", tool)
        assert output_of(tool, "--help").startswith("Usage")


def test_the_tools_compile_for_a_pi_zero(tmp_path):
    output_of("make", "-sj2", "tools", "CC=arm-linux-gnueabihf-gcc", "WITHOUT=all",
              "CFLAGS=-O0 -Werror -marm -march=armv6 -mfpu=vfp",
              env={**os.environ, "AUXLCD_BUILD": str(tmp_path)})
    # Debian's C library is for ARMv7, and so is whatever is linked with it.
    assert "Tag_CPU_arch: v6\n" in output_of("readelf", "-A",
                                             tmp_path / "tools/objects/lcdctl/main.o")
