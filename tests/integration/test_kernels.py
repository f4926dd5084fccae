# SPDX-License-Identifier: GPL-2.0
"""The modules compile without a warning on other kernels, and DKMS knows what they are."""

import os
import re
import subprocess

import pytest

from support.commands import cached, output_of
from support.paths import TOP

PREFIXES = {"arm": "arm-linux-gnueabihf-", "arm64": "aarch64-linux-gnu-",
            "x86_64": "x86_64-linux-gnu-"}
RELEASED = {"auxlcd-updater", "auxlcd", "auxlcd-parbus", "mtxorb", "mtxorb-serdev", "mtxorb-i2c",
            "mtxorb-tty", "ws0010", "ws0010-spi", "ws0010-parallel", "ssd1309fb", "ssd1309fb-spi",
            "ssd1309fb-i2c", "ssd1309fb-parallel"}


def make(folder, headers, arch, *arguments):
    done = subprocess.run(
        ["make", "-s", "-j2", *arguments, f"KDIR={headers}", f"ARCH={arch}", "W=1",
         "KCFLAGS=-Werror", f"CROSS_COMPILE={PREFIXES[arch]}", "KBUILD_MODPOST_WARN=1"],
        cwd=TOP, env={**os.environ, "AUXLCD_BUILD": str(folder)}, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return [line for line in done.stderr.splitlines() if line.startswith("auxlcd: ")]


def modules_in(folder):
    # These headers list no exports, so look for the 64-bit division that 32-bit arm lacks.
    assert [path.name for path in folder.rglob("*.ko") if b"ldivmod" in path.read_bytes()] == []
    return {str(path.relative_to(folder))[:-3] for path in folder.rglob("*.ko")}


def dkms(headers, question):
    return output_of("bash", "-c", f"source kernel/dkms.conf; {question}",
                     env={**os.environ, "kernel_source_dir": str(headers)})


def modules_that_dkms_expects(headers):
    return set(dkms(headers, 'for i in "${!BUILT_MODULE_NAME[@]}"; do '
                    'echo "${BUILT_MODULE_LOCATION[i]}/${BUILT_MODULE_NAME[i]}"; done').split())


@pytest.mark.parametrize("version, arch", [("6.1", "x86_64"), ("newest", "arm")])
def test_all_modules_compile_and_are_staged(tmp_path, version, arch):
    headers, root = cached("kernel-headers", version, arch) / "build", tmp_path / "root"
    staging = ["PART=modules", f"DESTDIR={root}"]
    said = make(tmp_path, headers, arch, "install", *staging)
    assert [line for line in said if "left out" in line] == []

    built = modules_in(tmp_path / "modules")
    assert built == modules_that_dkms_expects(headers) == modules_that_dkms_expects("")
    assert {path.split("/")[1] for path in built} >= RELEASED

    staged, = root.glob("lib/modules/*/auxlcd")
    assert modules_in(staged) == built and list(root.iterdir()) == [root / "lib"]
    made_for = output_of("/sbin/modinfo", "-F", "vermagic", staged / "auxlcd/auxlcd.ko").split()
    assert made_for[0] == staged.parent.name and ("ARMv6" in made_for) == (arch == "arm")
    make(tmp_path, headers, arch, "uninstall", *staging)
    assert modules_in(root) == set()


def test_a_kernel_with_few_options_gets_the_rest(tmp_path):
    source, headers = cached("guest-kernel", "debug") / "source", tmp_path / "kernel"
    (tmp_path / "wanted").write_text("CONFIG_MODULES=y\n")
    output_of("make", "-j2", "-C", source, f"O={headers}", "ARCH=arm64",
              f"CROSS_COMPILE={PREFIXES['arm64']}", f"KCONFIG_ALLCONFIG={tmp_path}/wanted",
              "allnoconfig", "modules_prepare")
    options = (headers / ".config").read_text()
    assert not any(f"CONFIG_{option}=" in options for option in ("W1", "SPI", "FB", "I2C", "NVMEM"))
    said = make(tmp_path / "out", headers, "arm64", "modules")
    built = modules_in(tmp_path / "out/modules")
    assert "mtxorb/mtxorb-tty" in built and built == modules_that_dkms_expects(headers)

    assert "auxlcd: mtxorb-i2c is left out, because the kernel lacks CONFIG_I2C" in said
    for option in "W1", "NVMEM":
        assert f"auxlcd: mtxorb is built without the part that needs CONFIG_{option}" in said
    assert {line.split()[1] for line in said if "left out" in line} == {
        path.split("/")[1] for path in modules_that_dkms_expects("") - built}


@pytest.mark.parametrize("present, is_named", [
    (["FB_CORE", "FB_DEVICE"], False), ([], False), (["FB_CORE"], True)])
def test_a_kernel_without_framebuffer_devices_is_told_so(tmp_path, present, is_named):
    config = cached("guest-kernel", "debug") / "build/include/config/auto.conf"
    others = re.sub(r"CONFIG_FB_(CORE|DEVICE)=.\n", "", config.read_text())
    (tmp_path / "config").write_text(others + "".join(f"CONFIG_{name}=y\n" for name in present))
    said = output_of(TOP / "kernel/compat/configure", "missing", tmp_path / "config")
    assert ("ssd1309fb is built without the part that needs CONFIG_FB_DEVICE" in said) == is_named


@pytest.mark.parametrize("release, wanted", [
    ("5.15.84-v8+", False), ("6.0.19", False), ("6.1.0-37-amd64", True),
    ("6.18.50+rpt-rpi-v8", True), ("7.3-amd64", True), ("7.4.0", True), ("7.30.1", True),
    ("10.0.1", True), ("4.19.66-v7+", False)])
def test_dkms_tries_every_kernel_since_6_1(release, wanted):
    assert bool(dkms("", f'[[ ! {release} =~ $BUILD_EXCLUSIVE_KERNEL ]] || echo yes')) == wanted


@pytest.mark.parametrize("package, wanted", [("", "yes"), ("linux-headers-9.0.0-amd64", "")])
def test_dkms_leaves_apts_kernels_to_our_hook(monkeypatch, package, wanted):
    monkeypatch.setenv("DPKG_MAINTSCRIPT_PACKAGE", package)
    assert dkms("", "echo $AUTOINSTALL").strip() == wanted
