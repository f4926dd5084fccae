# SPDX-License-Identifier: GPL-2.0
"""The modules compile without a warning on other kernels, and DKMS knows what they are."""

import os
import subprocess

import pytest

from support.commands import cached, output_of
from support.paths import TOP

PREFIXES = {"arm": "arm-linux-gnueabihf-", "arm64": "aarch64-linux-gnu-",
            "x86_64": "x86_64-linux-gnu-"}


def build(folder, headers, arch):
    done = subprocess.run(
        ["make", "-s", "-j2", "modules", f"KDIR={headers}", f"ARCH={arch}", "W=1",
         "KCFLAGS=-Werror", f"CROSS_COMPILE={PREFIXES[arch]}", "KBUILD_MODPOST_WARN=1"],
        cwd=TOP, env={**os.environ, "AUXLCD_BUILD": str(folder)}, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    # These headers list no exports, so look for the 64-bit division that 32-bit arm lacks.
    assert [path.name for path in folder.rglob("*.ko") if b"ldivmod" in path.read_bytes()] == []
    return {str(path.relative_to(folder / "modules"))[:-3] for path in folder.rglob("*.ko")}


def dkms(headers, question):
    return output_of("bash", "-c", f"source kernel/dkms.conf; {question}",
                     env={**os.environ, "kernel_source_dir": str(headers)})


def modules_that_dkms_expects(headers):
    return set(dkms(headers, 'for i in "${!BUILT_MODULE_NAME[@]}"; do '
                    'echo "${BUILT_MODULE_LOCATION[i]}/${BUILT_MODULE_NAME[i]}"; done').split())


@pytest.mark.parametrize("version, arch", [("6.1", "x86_64"), ("newest", "arm")])
def test_all_modules_compile(tmp_path, version, arch):
    headers = cached("kernel-headers", version, arch) / "build"
    built = build(tmp_path, headers, arch)
    assert len(built) == 14 and built == modules_that_dkms_expects(headers)


def test_a_kernel_with_few_options_gets_the_rest(tmp_path):
    source, headers = cached("guest-kernel", "debug") / "source", tmp_path / "kernel"
    (tmp_path / "wanted").write_text("CONFIG_MODULES=y\n")
    output_of("make", "-j2", "-C", source, f"O={headers}", "ARCH=arm64",
              f"CROSS_COMPILE={PREFIXES['arm64']}", f"KCONFIG_ALLCONFIG={tmp_path}/wanted",
              "allnoconfig", "modules_prepare")
    options = (headers / ".config").read_text()
    assert not any(f"CONFIG_{option}=" in options for option in ("W1", "SPI", "FB", "I2C", "NVMEM"))
    built = build(tmp_path / "out", headers, "arm64")
    assert "mtxorb/mtxorb-tty" in built and built == modules_that_dkms_expects(headers)


@pytest.mark.parametrize("release, wanted", [
    ("5.15.84-v8+", False), ("6.0.19", False), ("6.1.0-37-amd64", True),
    ("6.18.50+rpt-rpi-v8", True), ("7.3-amd64", True), ("7.4.0", False), ("7.30.1", False)])
def test_dkms_skips_kernels_outside_the_range(release, wanted):
    assert bool(dkms("", f'[[ ! {release} =~ $BUILD_EXCLUSIVE_KERNEL ]] || echo yes')) == wanted
