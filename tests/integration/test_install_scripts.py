# SPDX-License-Identifier: GPL-2.0
"""The installing scripts in states that tests/install does not reach, on a system in a folder."""

import os
import re
import shutil
import subprocess

import pytest

from support.paths import TOP

KERNEL = "6.12.47+rpt-rpi-v8"
TREE = "var/lib/dkms/auxlcd"
SCRIPTS = {"packaging/modules": "usr/libexec/auxlcd/modules",
           "packaging/initramfs": "usr/libexec/auxlcd/initramfs",
           "packaging/overlays": "usr/libexec/auxlcd/overlays", "packaging/welcome": "welcome",
           "debian/auxlcd-dkms.postinst": "postinst", "debian/auxlcd-dkms.prerm": "prerm"}


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)


@pytest.fixture
def root(tmp_path):
    """Its scripts have every path moved into the folder, and its DKMS refuses everything."""
    for source, target in SCRIPTS.items():
        write(tmp_path / target, re.sub(r"""(?<=[\s"=])(?=/(usr|var|lib|boot|etc|run)/)""",
                                        str(tmp_path), (TOP / source).read_text()))
    write(tmp_path / "bin/dkms", "#!/bin/sh\nexit 4\n")
    write(tmp_path / "bin/depmod", f"#!/bin/sh\necho $1 >>{tmp_path}/indexed\n")
    return tmp_path


def run(root, script, *arguments):
    done = subprocess.run([root / script, *arguments], text=True, capture_output=True,
                          env={**os.environ, "PATH": f"{root}/bin:{os.environ['PATH']}"})
    assert done.returncode == 0, done.stderr
    return done.stderr


@pytest.mark.parametrize("has_source", [False, True])
def test_removal_does_without_a_dkms_that_refuses(root, has_source):
    modules = root / "lib/modules" / KERNEL
    write(root / TREE / f"1.0/{KERNEL}/aarch64/module/mtxorb.ko.xz", "ours")
    write(modules / "updates/dkms/mtxorb.ko.xz", "ours")
    others = {modules / "updates/dkms/zfs.ko.xz", modules / "kernel/mtxorb.ko.xz"}
    for path in others:
        write(path, "another's")
    (root / TREE / "1.0/source").symlink_to(root / "usr/src/auxlcd-1.0")
    (root / TREE / f"kernel-{KERNEL}-aarch64").symlink_to(f"1.0/{KERNEL}/aarch64")
    if has_source:
        write(root / "usr/src/auxlcd-1.0/dkms.conf", "")

    run(root, "prerm", "remove")
    assert set(modules.rglob("*.ko*")) == others and not (root / TREE).exists()
    assert (root / "indexed").read_text() == f"{KERNEL}\n"


def test_a_dkms_that_refuses_the_source_does_not_stop_apt(root):
    assert "no modules were built" in run(root, "postinst", "configure")


@pytest.mark.parametrize("place, target", [
    ("usr/src/auxlcd-{}", "install"), ("usr/src/auxlcd-{}", "uninstall"),
    ("drivers/auxlcd", "into-kernel")])
def test_a_project_that_lies_where_its_copy_goes_is_not_deleted(tmp_path, place, target):
    version = re.search("PACKAGE_VERSION=(.*)", (TOP / "kernel/dkms.conf").read_text())[1]
    project = tmp_path / place.format(version)
    for folder in "kernel", "packaging":
        shutil.copytree(TOP / folder, project / folder)
    shutil.copy(TOP / "Makefile", project)
    write(tmp_path / "drivers/Kconfig", "endmenu\n")
    write(tmp_path / "drivers/Makefile", "")
    done = subprocess.run(["make", target, "PART=source", f"DESTDIR={tmp_path}",
                           f"KSRC={tmp_path}"], cwd=project, text=True, capture_output=True)
    assert done.returncode and "Move the project out" in done.stderr
    assert (project / "Makefile").exists()


def test_flash_kernel_gets_the_overlays_for_the_next_kernel(root):
    write(root / "usr/share/auxlcd/overlays/mtxorb-i2c.dtbo", "ours")
    for folder in "boot/firmware/current/overlays", "etc/flash-kernel/dtbs":
        (root / folder).mkdir(parents=True)
    run(root, "usr/libexec/auxlcd/overlays", "install")
    assert (root / "etc/flash-kernel/dtbs/overlays/mtxorb-i2c.dtbo").read_text() == "ours"
    run(root, "usr/libexec/auxlcd/overlays", "remove")
    assert not list(root.glob("[be]*/**/*.dtbo"))


def test_the_last_word_of_an_install_is_the_truth(root):
    def welcome():
        return subprocess.run([root / "welcome"], text=True, capture_output=True,
                              env={"PATH": f"{root}/bin:/usr/bin"})

    (root / "lib/modules" / os.uname().release).mkdir(parents=True)
    write(root / "bin/modinfo", "#!/bin/sh\nexit 1\n")
    done = welcome()
    assert (done.returncode, done.stdout) == (1, "") and "Install its headers" in done.stderr

    write(root / "bin/modinfo", "#!/bin/sh\n")
    write(root / "bin/udevadm", "#!/bin/sh\n")
    write(root / "bin/systemctl", f'#!/bin/sh\necho "$@" >>{root}/asked\n'
          '[ $1 != list-units ] || echo auxlcd-attach@ttyUSB0.service loaded failed\n')
    write(root / "boot/firmware/config.txt", "")
    for folder in "run/udev", "run/systemd/system":
        (root / folder).mkdir(parents=True)
    write(root / "bin/modprobe", "#!/bin/sh\nexit 1\n")
    assert "Secure Boot" in welcome().stderr
    write(root / "bin/modprobe", "#!/bin/sh\n")
    assert re.match("auxlcd is installed.*\nThis system has no overlays", welcome().stdout)
    assert "restart auxlcd-attach@ttyUSB0.service\n" in (root / "asked").read_text()


def test_giflib_is_found_without_a_file_for_pkg_config(tmp_path):
    flags = subprocess.check_output(["make", "-sC", TOP / "userspace", f"O={tmp_path}",
                                     "PKG_CONFIG=false", "print-flags"], text=True)
    assert "-DHAVE_LIBGIF=1" in flags and "-DHAVE_LIBPNG=0" in flags
