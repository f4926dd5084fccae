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
           "debian/auxlcd-dkms.postinst": "postinst", "debian/auxlcd-dkms.prerm": "prerm"}


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)


@pytest.fixture
def root(tmp_path):
    """Its scripts have every path moved into the folder, and its DKMS refuses everything."""
    for source, target in SCRIPTS.items():
        write(tmp_path / target, re.sub(r"""(?<=[\s"=])(?=/(usr|var|lib|boot|etc)/)""",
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
