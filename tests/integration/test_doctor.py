# SPDX-License-Identifier: GPL-2.0
"""lcdctl doctor on a Raspberry Pi's files: each trap is named, and its cure is accepted."""

import os
import re
import shutil

import pytest

from support import fdt
from support.paths import BUILD, TOP
from support.pi import CONFIG, FIRST_LINE, Pi

OVERLAYS = sorted(path.name.removesuffix("-overlay.dts") for path in TOP.glob("dt-overlays/*.dts"))
EIGHT_PINS = ["d0_pin=17", "d1_pin=27", "d2_pin=22", "d3_pin=12", "d4_pin=16", "d5_pin=13",
              "d6_pin=19", "d7_pin=26"]


@pytest.fixture
def pi(tmp_path):
    return Pi(tmp_path)


@pytest.fixture
def working(pi):
    """Its config.txt does not name the overlay yet."""
    pi.load("mtxorb-i2c")
    pi.boot()
    return pi


@pytest.mark.parametrize("model", ["4", "5"])
@pytest.mark.parametrize("name", OVERLAYS)
def test_each_overlay_before_and_after_the_reboot(tmp_path, name, model):
    pi = Pi(tmp_path, model)
    pi.labels["spi0"]["status"] = pi.labels["i2c1"]["status"] = "okay"
    pi.configure("dtparam=spi=on,i2c_arm=on", f"dtoverlay={name}")
    assert f"config.txt:{FIRST_LINE + 1}: the overlay {name} is not loaded" in pi.problem()
    pi.load(name)
    pi.boot()
    assert "this is for the DG223A" in pi.doctor() if name == "ssd1309fb-i2c" else pi.is_well()


def test_the_pis_own_overlays_are_not_ours(pi):
    for chip in "hit,hd44780", "solomon,ssd1306fb-i2c", "solomon,ssd1306", "sinowealth,sh1106":
        pi.root.add(chip, {"compatible": chip})
    pi.boot()
    assert "no overlay is configured" in pi.problem()


# config.txt

@pytest.mark.parametrize("model, sections, excluder", [
    ("4", "pi4", None), ("400", "pi4", None), ("4", "pi400", "pi400"), ("4", "cm4", "cm4"),
    ("5", "pi4", "pi4"), ("5", "pi4 pi5", None), ("zero2", "pi0w", None), ("zero2", "pi3", "pi3"),
    ("3", "pi3+", "pi3+"), ("4", "none", "none"), ("4", "none pi4", "none"), ("4", "pi5 ALL", None),
    ("4", "board-type=0x11", None), ("4", "board-type=0x14", "board-type=0x14"),
    ("4", "0xc0ffee42", None), ("4", "0x12345678 pi4", "0x12345678"), ("4", "tryboot", "tryboot"),
    ("4", "pi5 gpio4=1", "pi5"), ("4", "gpio4=1", None)])
def test_sections(tmp_path, model, sections, excluder):
    pi = Pi(tmp_path, model)
    pi.configure(*(f"[{name}]" for name in sections.split()), "dtoverlay=mtxorb-i2c")
    if excluder:
        pi.boot()
        assert f"under [{excluder}], so this board skips it" in pi.problem()
    else:
        pi.load("mtxorb-i2c")
        pi.boot()
        assert pi.is_well()


def test_a_section_that_only_the_firmware_can_judge(pi):
    pi.configure("[EDID=ACME-Screen]", "dtoverlay=mtxorb-i2c")
    pi.boot()
    assert "is not loaded, and its line depends on [EDID=ACME-Screen]" in pi.problem()


def test_one_card_for_two_boards(working):
    working.configure("[pi5]", "dtoverlay=mtxorb-uart", "[pi4]", "dtoverlay=mtxorb-i2c")
    assert "note: " in working.doctor()


def test_includes(working):
    working.configure("include absent.txt", "include more/one.txt", "dtparam=adr=0x29")
    working.write("boot/firmware/more/one.txt", "include two.txt\n")
    working.write("boot/firmware/two.txt", "\ndtoverlay=mtxorb-i2c")
    assert f'config.txt:{FIRST_LINE + 2}: mtxorb-i2c has no parameter "adr"' in working.problem()
    working.write("boot/firmware/more/one.txt", "[pi5]\ninclude two.txt\n[all]\n")
    assert "adr" not in working.doctor()


def test_a_section_outlasts_its_file_and_a_file_may_include_itself(pi):
    pi.configure("include extra.txt", "dtoverlay=mtxorb-i2c")
    pi.write("boot/firmware/extra.txt", "include extra.txt\n" * 9 + "[pi5]\n")
    pi.boot()
    assert "under [pi5]" in pi.problem()


@pytest.mark.parametrize("text", [
    "dtoverlay=mtxorb-i2c\r\ndtparam=addr=0x28\r\n", "\tdtoverlay=mtxorb-i2c  # the front panel",
    "dtoverlay=mtxorb-i2c:addr=0x28,navkeys", "device_tree_overlay=mtxorb-i2c,,navkeys,",
    "dtoverlay=mtxorb-i2c\nenable_uart=1\ndtparam=navkeys\ndtparam=audio=on,i2c_arm=on,spi=on",
    "dtoverlay=mtxorb-i2c\ndtparam=i2c1", "dtoverlay=mtxorb-i2c\ndtoverlay=\ndtparam=i2c0=on",
    "dtoverlay=mtxorb-i2c\n[pi5]\ndtparam=nonsense", "dtoverlay=mtxorb-i2c #" + "x" * 200])
def test_lines_that_the_firmware_takes(working, text):
    working.configure(text)
    assert working.is_well()


@pytest.mark.parametrize("text, said", [
    ("dtoverlay = mtxorb-i2c", "does not understand"), ("DTOVERLAY=mtxorb-i2c", "does not under"),
    ('dtoverlay="mtxorb-i2c"', "does not understand"),
    ("dtoverlay=mtxorb-iic", "mtxorb-iic.dtbo is missing"),
    ("dtoverlay=mtxorb-i2c,address=0x28", 'no parameter "address".\n  It has: '),
    ("dtoverlay=mtxorb-i2c, addr=0x28", 'no parameter " addr"'),
    ("dtoverlay=mtxorb-i2c\n[pi5]\ndtoverlay=other\n[all]\ndevice_tree_param=keys", '"keys"'),
    ("dtoverlay=mtxorb-i2c\ndtparam=i2c0=on", "i2c0 goes to mtxorb-i2c and not to the board"),
    ("dtoverlay=mtxorb-i2c\ndtoverlay=\ndtparam=navkeys", "navkeys does not reach mtxorb-i2c"),
    ("dtoverlay=mtxorb-i2c\ndtoverlay=other\ndtparam=own,poll=9", "poll does not reach")])
def test_lines_that_go_wrong(working, text, said):
    other = fdt.Node()
    other.add("__overrides__", {"own": 0})
    working.write("boot/firmware/overlays/other.dtbo", fdt.flatten(other))
    working.configure(text)
    assert said in working.problem()


@pytest.mark.parametrize("encoding, said", [
    ("utf-16", "UTF-16"), ("utf-16-be", "UTF-16"), ("utf-8-sig", "byte order mark")])
def test_config_as_an_editor_may_save_it(pi, encoding, said):
    pi.write("boot/firmware/config.txt", f"dtoverlay=mtxorb-i2c\n{CONFIG}".encode(encoding))
    assert said in pi.problem()


def test_the_line_limit(pi):
    pi.load("ws0010-parallel," + ",".join(EIGHT_PINS))
    pi.boot()

    def configure(*lines):
        pi.write("boot/firmware/config.txt", "\n".join(lines))

    configure("dtoverlay=ws0010-parallel," + ",".join(EIGHT_PINS))
    assert pi.problem().endswith("as: dtparam=d7_pin=26\n")
    line = "dtoverlay=ws0010-parallel," + ",".join(EIGHT_PINS[:6]) + ",width="
    configure(line.ljust(96, "0") + "16", "dtparam=" + ",".join(EIGHT_PINS[6:]))
    assert pi.is_well()
    configure(line.ljust(97, "0") + "16")
    assert 'reads only 98 columns, so this line ends with "width=000001"' in pi.problem()
    configure(line.ljust(96, "0") + "16,d6_pin=19")
    assert pi.problem().endswith("as: dtparam=d6_pin=19\n")
    configure("dtoverlay=ws0010-parallel", "dtparam=" + ",".join(EIGHT_PINS + EIGHT_PINS[:2]))
    assert "config.txt:2: the firmware reads only 98" in pi.problem()


def test_the_file_that_is_no_longer_read(pi):
    pi.write("boot/config.txt", "dtoverlay=mtxorb-i2c\n")
    assert "/boot/config.txt:1: the firmware does not read this file" in pi.problem()
    shutil.rmtree(pi.folder / "boot/firmware")
    shutil.copytree(BUILD / "overlays", pi.folder / "boot/overlays")
    assert "is not loaded" in pi.problem()


def test_prefixes(working):
    working.configure("os_prefix=next/", "overlay_prefix=extra/", "dtoverlay=mtxorb-i2c")
    boot = working.folder / "boot/firmware"
    (boot / "overlays").rename(boot / "extra")
    assert working.is_well()
    working.write("boot/firmware/next/extra/README", "")
    assert "firmware/next/extra/mtxorb-i2c.dtbo is missing" in working.problem()


def test_an_overlay_that_is_damaged_or_old(working):
    working.configure("dtoverlay=mtxorb-i2c")
    file = working.folder / "boot/firmware/overlays/mtxorb-i2c.dtbo"
    whole = file.read_bytes()
    working.write("usr/share/auxlcd/overlays/mtxorb-i2c.dtbo", whole)
    assert working.is_well()
    file.write_bytes(whole + bytes(4))
    assert "is not the one that auxlcd installed" in working.doctor()
    for broken in b"", whole[:7], whole[:-1], whole[:60] + b"\0\0\0\3" + b"\xff" * len(whole):
        file.write_bytes(broken)
        assert "is damaged" in working.problem()


def test_two_lines_that_merge(pi):
    pi.overlay("ws0010-parallel")
    pi.overlay("ws0010-parallel,rs_pin=4")
    pi.boot()
    assert f"config.txt:{FIRST_LINE + 1}: this line adds no further display" in pi.problem()


def test_one_overlay_of_two_is_not_loaded(working):
    working.configure("dtoverlay=mtxorb-i2c", "dtoverlay=mtxorb-uart")
    assert "mtxorb-uart is not loaded" in working.problem()


# Pins and buses

@pytest.mark.parametrize("model", ["4", "5"])
@pytest.mark.parametrize("lines, said", [
    ("ws0010-spi ssd1309fb-spi", "GPIO 8, 10, 11: both /soc/spi@7e204000 and /spi-ws0010@8 claim"),
    ("ws0010-parallel,rs_pin=2 mtxorb-i2c", "GPIO 2: both"),
    ("ws0010-parallel ssd1309fb-parallel", "GPIO 6, 13, 19, 20, 21: both"),
    ("ws0010-parallel,rs_pin=21", "has GPIO 21 for two signals"),
    ("ssd1309fb-spi,dc_pin=10", "GPIO 10: both"),
    ("ssd1309fb-spi,dc_pin=9", None), ("ssd1309fb-spi ws0010-spi,spi0-1", None),
    ("ws0010-parallel,rs_pin=2", None), ("mtxorb-i2c mtxorb-i2c,addr=0x29", None)])
def test_pins(tmp_path, model, lines, said):
    pi = Pi(tmp_path, model)
    for line in lines.split():
        pi.overlay(line)
    pi.boot()
    assert said in pi.problem() if said else pi.is_well()


def test_spi_was_switched_off_under_a_display(pi):
    pi.overlay("ssd1309fb-spi")
    pi.overlay("ws0010-spi")
    pi.boot(binds=False)
    pi.bind(1, pi.nodes[1])
    assert "ws0010-spi switches SPI 0 off" in pi.problem()


def test_another_overlay_has_the_pin_or_the_address(pi):
    pi.overlay("ssd1309fb-i2c,reset_pin=4")
    pi.root.add("onewire@4", {"gpios": [pi.labels["gpio"], 4, 0]})
    pi.labels["i2c1"].add("ssd1306@3c", {"reg": 0x3c})
    pi.boot(binds=False)
    said = pi.doctor(status=1)
    assert "GPIO 4: both /onewire@4 and" in said and "same address as ssd1306@3c" in said


def test_no_ack_needs_i2c_gpio(pi):
    pi.overlay("ssd1309fb-i2c,no_ack,chip=ssd1305")
    pi.boot()
    assert "dtoverlay=ssd1309fb-i2c,i2c-path=i2c_gpio,no_ack" in pi.problem()
    pi.labels["i2c1"]["compatible"] = "i2c-gpio"
    del pi.labels["i2c1"].props["clock-frequency"]
    pi.boot(binds=False)
    assert pi.is_well()


@pytest.mark.parametrize("before, after, said", [
    ("i2c-gpio", "", None), ("i2c-gpio,bus=0", "", None), ("", "i2c-gpio", "before this one"),
    ("i2c-gpio,bus=11", "", "i2c-path=/i2c@b"), ("i2c-gpio\ndtparam=bus=3", "", "i2c-path=/i2c@3")])
def test_the_software_bus_must_exist_by_its_name(working, before, after, said):
    working.configure(*(f"dtoverlay={line}"
                        for line in (before, "mtxorb-i2c,i2c-path=i2c_gpio", after)))
    assert said in working.problem() if said else working.is_well()


def test_an_hd44780_whose_busy_flag_has_no_pull_up(pi):
    node = pi.overlay("hd44780-parallel,rw_pin=16")
    pi.boot()
    assert pi.is_well()
    node.props["data-gpios"] = node.props["data-gpios"][:-4] + bytes(4)
    pi.boot(binds=False)
    assert "has no pull-up" in pi.doctor()


def test_a_speed_that_reaches_only_the_multiplexer(pi):
    pi.overlay("mtxorb-i2c,i2c0,speed=50000")
    pi.boot()
    assert pi.is_well()
    pi.labels["i2c0if"]["clock-frequency"] = 100000
    pi.boot(binds=False)
    assert "dtparam=i2c_vc_baudrate=50000" in pi.doctor()


def test_a_ws0010_in_a_tree_from_elsewhere(pi):
    node = pi.overlay("ws0010-parallel,rw_pin=16")
    pi.overlay("ws0010-spi")
    pi.boot()
    assert pi.is_well()
    node.props["data-gpios"] = node.props["data-gpios"][:-4] + bytes(4)
    pi.root.find("spi-ws0010@8")["compatible"] = "spi-gpio"
    pi.boot(binds=False)
    said = pi.doctor()
    assert "has no pull-up" in said and "clocks too fast" in said


# UARTs

@pytest.mark.parametrize("model, parameters, written, running, clashes", [
    ("4", "", "serial0", "ttyS0", True), ("4", ",uart1", "serial0", "ttyS0", True),
    ("4", ",uart-path=/soc/serial@7e215040", "ttyS0", "ttyS0", True),
    ("4", "\ndtparam=uart2", "serial0", "ttyS0", False),
    ("4", ",uart2", "ttyAMA2", "ttyAMA2", True), ("5", "", "serial0", "ttyAMA10", False),
    ("5", ",uart0", "ttyAMA0", "ttyAMA0", True)])
def test_the_serial_console(tmp_path, model, parameters, written, running, clashes):
    pi = Pi(tmp_path, model)
    pi.labels["uart2"]["pinctrl-0"] = pi.pins("uart2", 0, 1)
    pi.write("boot/firmware/cmdline.txt", f"console={written},115200 console=tty1\r\n")
    pi.write("proc/cmdline", f"console={running},115200 console=tty1\n")
    pi.configure(f"dtoverlay=mtxorb-uart{parameters}")
    cure = f"Remove console={written},115200 from ./boot/firmware/cmdline.txt"
    pi.boot()
    assert (cure in pi.doctor(status=1)) == clashes
    pi.load("mtxorb-uart" + parameters.replace("\ndtparam=", ","))
    pi.boot()
    assert cure in pi.problem() if clashes else pi.is_well()


def test_a_pi_5_whose_firmware_moved_the_console_to_the_header(tmp_path):
    pi = Pi(tmp_path, "5")
    pi.overlay("mtxorb-uart")
    pi.write("boot/firmware/cmdline.txt", "console=serial0,115200\n")
    pi.write("proc/cmdline", "console=ttyAMA0,115200\n")
    pi.boot()
    assert "on the display's UART, as console=ttyAMA0,115200" in pi.problem()


def test_a_uart_without_pins(tmp_path):
    pi = Pi(tmp_path, "5")
    pi.overlay("mtxorb-uart,uart1")
    pi.boot()
    assert "has no pins.\n  Put dtoverlay=uart1 on an earlier line" in pi.problem()


def test_bluetooth_has_the_uart(pi):
    pi.overlay("mtxorb-uart,uart0")
    pi.boot(binds=False)
    assert "Bluetooth has the UART of /soc/serial@7e201000/display" in pi.problem()


@pytest.mark.parametrize("other", ["miniuart-bt", "disable-bt"])
def test_a_bluetooth_overlay_must_come_first(pi, other):
    pi.configure(f"dtoverlay={other}")
    pi.overlay("mtxorb-uart")
    pi.boot()
    assert pi.is_well()
    pi.write("boot/firmware/config.txt", f"dtoverlay=mtxorb-uart\ndtoverlay={other}\n")
    assert f"config.txt:2: {other} comes after mtxorb-uart" in pi.problem()


def test_listed_ports(pi):
    pi.write("etc/auxlcd/ports.conf", "/dev/serial0 baud=9600\n")
    assert "ports.conf:1: an option must be" in pi.problem()
    pi.write("etc/auxlcd/ports.conf", "# The front panel\n/dev/serial0 speed=9600\n")
    assert "enable_uart=1" in pi.problem()
    pi.write("dev/ttyS0", "")
    pi.link("dev/serial0", "dev/ttyS0")
    pi.write("sys/class/tty/console/active", "ttyS0 tty1\n")
    assert "the serial console is on /dev/serial0" in pi.problem()
    pi.write("sys/class/tty/console/active", "tty1\n")
    assert "systemctl status auxlcd-attach@ttyS0" in pi.problem()
    pi.text_display("sys/devices/platform/soc/tty/ttyS0/mtxorb-tty.0")
    assert pi.is_well()

    pi.write("dev/ttyUSB0", "")
    pi.write("etc/auxlcd/ports.conf", "/dev/ttyS1 baud=1\n/dev/ttyUSB0\n")
    said = pi.doctor(status=1)
    assert "ports.conf:1: an option" in said and "another USB device may get that name" in said


# The console. What needs its ioctls is in system/unmapped_console.py.

def test_a_console_mapped_by_number(pi):
    pi.overlay("ssd1309fb-spi")
    pi.framebuffer(1, "oled0", *pi.boot())
    pi.framebuffer(0, "vc4drmfb")
    assert pi.is_well()
    pi.write("proc/cmdline", "quiet fbcon=font:VGA8x8,map:1\n")
    assert "fbcon=map:1 gives the console to oled0" in pi.problem()
    pi.write("proc/cmdline", "fbcon=map:0\n")
    assert "so it can hit oled0" in pi.doctor()
    pi.write("proc/cmdline", "fbcon=map:9\n")
    assert pi.is_well()


# Modules

@pytest.mark.parametrize("model, has_v7l, cure", [
    ("3", False, "arm_64bit=0"), ("4", True, "arm_64bit=0"), ("4", False, "  Install the 64-bit"),
    ("5", True, "  Install the 64-bit")])
def test_a_32_bit_system_on_a_64_bit_kernel(tmp_path, model, has_v7l, cure):
    pi = Pi(tmp_path, model)
    pi.overlay("mtxorb-i2c")
    pi.boot()
    pi.write(f"{pi.modules}/modules.dep", "kernel/fs/fuse.ko.xz:\n")
    shutil.rmtree(pi.folder / pi.modules / "build")
    assert "Install its headers" in pi.problem()
    pi.write("bin/sh", b"\x7fELF\1\1\1\0")
    if has_v7l:
        pi.write("lib/modules/6.12.47+rpt-rpi-v7l/modules.dep", "")
    assert cure in pi.problem()


def test_a_kernel_for_which_the_build_failed(working):
    working.write("lib/modules/6.6.51+rpt-rpi-v8/modules.dep", "")
    working.write("lib/modules/7.9.1+rpt-rpi-2712/modules.dep", "")
    assert working.is_well()
    newer = "7.9.1+rpt-rpi-v8"
    working.write(f"lib/modules/{newer}/modules.dep", "")
    working.write(f"lib/modules/{newer}/build/Makefile", "")
    assert f"have no display.\n  Run: sudo dkms autoinstall -k {newer}" in working.doctor()
    working.write(f"var/log/auxlcd-{newer}.log", "")
    working.write("proc/sys/kernel/osrelease", newer)
    assert f"Their build failed: see ./var/log/auxlcd-{newer}.log" in working.problem()
    working.write(f"lib/modules/{newer}/modules.builtin", "kernel/drivers/auxlcd-updater.ko\n")
    assert working.is_well()


def test_a_stale_initramfs(working):
    working.program("lsinitramfs", 'cat "$1"')
    ours = "usr/lib/modules/auxlcd-updater.ko.xz"
    for names, is_old, is_stale in ("fuse.ko", 1, False), (ours, 0, False), (ours, 1, True):
        image = working.write(f"boot/initrd.img-{working.release}", names)
        if is_old:
            os.utime(image, (1, 1))
        assert "update-initramfs -u" in working.problem() if is_stale else working.is_well()


def test_modules_that_were_only_installed_again_are_not_stale(working):
    image = working.write(f"boot/initrd.img-{working.release}", "auxlcd-updater.ko.xz")
    os.utime(image, (1, 1))
    module, = image.parent.parent.glob("lib/modules/**/auxlcd-updater.ko*")
    working.program("lsinitramfs", 'cat "$1"')
    working.program("unmkinitramfs", f'cp {module} "$2"')
    assert working.is_well()
    working.program("unmkinitramfs", f'echo old >"$2"/{module.name}')
    assert "update-initramfs -u" in working.problem()


def test_a_module_that_was_upgraded_while_it_ran(working):
    working.program("modinfo", 'case $3 in *mtxorb-i2c.ko.xz) echo NEW;; *) exit 1;; esac')
    working.write("sys/module/mtxorb_i2c/srcversion", "NEW\n")
    assert working.is_well()
    working.write("sys/module/mtxorb_i2c/srcversion", "OLD\n")
    assert "mtxorb-i2c.ko.xz that is running is not the one that is installed" in working.problem()


@pytest.mark.parametrize("line, said", [
    ("dtoverlay=hd44780-backpack # front panel", "its line ends with a comment"),
    ("#dtoverlay=disable-wifidtoverlay=hd44780-backpack", "before dtoverlay=hd44780-backpack"),
    ("dtparam=audio=ondtoverlay=mtxorb-i2c", "two lines have run together"),
    ("#dtoverlay=mtxorb-i2c", "makes this line a comment"),
    ("dtoverlay=ssd1306,height=32", "write: dtoverlay=ssd1309fb-i2c,panel=ssd1306-128x32\n"),
    ("dtoverlay=hd44780-i2c-lcd,addr=0x3f,display_width=20", "width=20,height=2,addr=0x3f\n"),
    ("dtoverlay=hd44780-parallel,rs_pin=37", "pin 37 is GPIO 26"),
    ("dtoverlay=hd44780-parallel,rs_pin=39", "has no GPIO 39"),
    ("dtoverlay=hd44780-parallel,rs_pin=GPIO26", "a GPIO's number alone"),
    ("dtoverlay=ssd1309fb-i2c,addr=0x78", "Write addr=0x3c"),
    ("dtoverlay=hd44780-backpack,addr=0x4e", "Write addr=0x27"),
    ("dtoverlay=hd44780-backpack,addr=27", "Write addr=0x27"),
    ("dtoverlay=mtxorb-i2c,addr=80", "Write addr=0x28"),
    ("dtoverlay=ssd1309fb-i2c,panel=ssd1306", "There are: ssd1306-128x64"),
    ("dtoverlay=ssd1309fb-spi,rotate=2", "There are: 0 90 180 270")])
def test_a_newcomers_mistake_is_named_by_its_line(pi, line, said):
    pi.configure(line)
    pi.boot()
    finding, = [part for part in re.split("problem: |note: ", pi.doctor(status=1)) if said in part]
    assert f"config.txt:{FIRST_LINE}: " in finding


def test_the_doctor_knows_each_panel_of_the_overlay(pi):
    pi.configure("dtoverlay=ssd1309fb-i2c,panel=none")
    pi.boot()
    known = re.search("There are: (.*)", pi.doctor(status=1))[1].split()
    source = (TOP / "dt-overlays/ssd1309fb.dtsi").read_text()
    assert sorted(known) == sorted(re.findall(r"(\w+-\d+x\d+)=", source))


def test_an_overlays_line_on_plain_debian(pi):
    shutil.rmtree(pi.folder / "boot/firmware/overlays")
    pi.configure("dtoverlay=ssd1309fb-spi")
    pi.boot()
    assert "no folder of overlays" in pi.problem()
