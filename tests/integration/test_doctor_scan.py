# SPDX-License-Identifier: GPL-2.0
"""lcdctl doctor --scan on a Raspberry Pi's buses. system/test_doctor.py has the real i2c-dev."""

import re
import shutil

import pytest

from support import overlay
from support.commands import output_of
from support.pi import Pi

USUAL = [*range(0x20, 0x29), 0x2e, *range(0x38, 0x40)]


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    path = tmp_path_factory.mktemp("i2c") / "i2c-dev.so"
    output_of("cc", "-shared", "-fPIC", "-o", path, "tests/integration/i2c-dev.c")
    return path


@pytest.fixture
def pi(tmp_path, library):
    pi = Pi(tmp_path)
    pi.labels["soft"] = pi.root.add("i2c@3", {"compatible": "i2c-gpio"})
    pi.boot()
    pi.scan = lambda *words, status=0: pi.doctor(
        "--scan", *words, status=status, LD_PRELOAD=str(library),
        ASAN_OPTIONS="verify_asan_link_order=0")
    return pi


def add_bus(pi, number, label, chips, adapter="q", place="platform"):
    folder = f"sys/devices/{place}/i2c-{number}"
    pi.write(f"{folder}/name", "an adapter\n")
    pi.link(f"sys/bus/i2c/devices/i2c-{number}", folder)
    if label:
        pi.link(f"{folder}/of_node", f"sys/firmware/devicetree/base{pi.path_of(pi.labels[label])}")
    pi.write(f"dev/i2c-{number}", adapter + "".join(chips.get(at, ".") for at in range(1, 256)))


def transfers(pi, number):
    marks = (pi.folder / f"dev/i2c-{number}").read_text()[128:]
    return {address: mark for address, mark in enumerate(marks) if mark != "."}


@pytest.mark.parametrize("number, label", [(1, "i2c1"), (0, "i2c0"), (3, "soft")])
def test_every_line_puts_a_display_where_the_chip_answered(pi, number, label):
    add_bus(pi, number, label, dict.fromkeys(range(128), "p"))
    parts = re.split(r"something answers at (0x..)", pi.scan())[1:]
    assert [int(address, 16) for address in parts[::2]] == USUAL
    assert transfers(pi, number) == dict.fromkeys(USUAL, "q")
    for address, advice in zip(USUAL, parts[1::2]):
        lines = re.findall(r"dtoverlay=(.*)", advice)
        assert lines
        for line in lines:
            node = overlay.apply(pi.root, pi.labels, line)
            assert node.props["reg"][3] == address, line
            pi.labels[label].children.remove(node)


@pytest.mark.parametrize("address, line", [
    (0x27, "hd44780-backpack"), (0x3f, "hd44780-backpack,addr=0x3f"), (0x28, "mtxorb-i2c"),
    (0x20, "hd44780-backpack,mcp23008"), (0x3c, "ssd1309fb-i2c,panel=ssd1306-128x64")])
def test_the_likeliest_comes_first(pi, address, line):
    add_bus(pi, 1, "i2c1", {address: "p", 0x68: "p"})
    assert re.search(r"dtoverlay=(.*)", pi.scan())[1] == line


def test_what_is_left_alone(pi):
    add_bus(pi, 1, "i2c1", {0x27: "b"})
    add_bus(pi, 20, "ddc", {0x3a: "p"})
    said = pi.scan(status=3)
    assert "0x27 is skipped, as a driver has it" in said and "to scan it, add --bus 20" in said
    assert 0x27 not in transfers(pi, 1) and not transfers(pi, 20)
    assert "i2c-20: something answers at 0x3a" in pi.scan("--bus", 20)


def test_an_adapter_that_must_read(pi):
    add_bus(pi, 1, "i2c1", {0x27: "p", 0x28: "p"}, adapter="-")
    said = pi.scan()
    assert "answers at 0x27" in said and "0x28 is skipped" in said
    assert transfers(pi, 1) == dict.fromkeys(set(USUAL) - {0x28, 0x2e, 0x3e}, "r")


def test_a_module_that_was_not_asked_is_not_called_absent(pi):
    add_bus(pi, 1, "i2c1", {0x28: "p"}, adapter="-")
    said = pi.scan(status=3)
    assert "    dtoverlay=mtxorb-i2c\n" in said and "answers at the other addresses" in said


def test_an_adapter_on_usb(pi):
    add_bus(pi, 7, None, {0x3f: "p"}, place="pci/usb1/1-1")
    said = pi.scan()
    assert "ports.conf:\n    pci/usb/1-1/i2c/0x3f model=hd44780-pcf8574\n" in said


def test_plain_debian_has_no_alias_for_the_bus_and_no_overlays(pi):
    shutil.rmtree(pi.folder / "boot/firmware/overlays")
    (pi.folder / "sys/firmware/devicetree/base/aliases/i2c1").unlink()
    add_bus(pi, 1, "i2c1", {0x3c: "p"}, place="platform/soc/fe804000.i2c")
    assert "soc/fe804000.i2c/i2c/0x3c model=ssd1306-128x64" in pi.scan()


def test_when_it_cannot_look(pi):
    assert "dtparam=i2c_arm=on" in pi.scan(status=3)
    assert "no bus i2c-1" in pi.scan("--bus", 1, status=2)
    add_bus(pi, 1, "i2c1", dict.fromkeys(USUAL, "t"))
    assert "check SDA, SCL and their pull-ups" in pi.scan(status=1)
    assert len(transfers(pi, 1)) == 1
    (pi.folder / "dev/i2c-1").unlink()
    assert "sudo modprobe i2c-dev" in pi.scan(status=1)
