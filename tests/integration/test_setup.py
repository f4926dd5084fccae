# SPDX-License-Identifier: GPL-2.0
"""What lcdctl setup and lcdctl set do to files. system/test_setup.py has real displays."""

import re
import resource
import shutil
import signal

import pytest

from support.config_txt import pins_in
from support.lcdctl import lcdctl
from support.person import Person
from support.pi import CONFIG, Pi

PLACE = "soc/fe804000.i2c/i2c/0x27"


@pytest.fixture
def pi(tmp_path):
    pi = Pi(tmp_path)
    pi.labels["i2c1"]["status"] = "okay"
    pi.boot()
    for name in "modprobe", "dtparam", "udevadm", "systemctl":
        pi.program(name, f'echo {name} "$@" >>ran')
    (tmp_path / "run").mkdir()
    pi.config = tmp_path / "boot/firmware/config.txt"
    pi.kept = tmp_path / "etc/auxlcd/displays.conf"
    return pi


def with_a_full_disk():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (40, 40))


@pytest.mark.parametrize("before, added", [
    (CONFIG, "{}\n"), ("[pi5]\narm_boost=1\n", "[all]\n{}\n"),
    ("#dtoverlay=disable-wifi", "\n{}\n"),
    ("[cm4]\r\notg_mode=1", "\r\n[all]\r\n{}\r\n"), ("include more.txt\n", "[all]\n{}\n"),
    ("[pi5]\ndtoverlay=ssd1309fb-spi\n[all]\n", "{}\n")])
def test_the_line_goes_where_the_firmware_reads_it_and_only_once(pi, before, added):
    pi.config.write_bytes(before.encode())
    pi.write("boot/firmware/more.txt", "[none]\n")
    said = Person(**pi.options()).answer("DG223A", "y", "n").finish()
    assert "3.3 V" in said and re.search(r"DC +pin 18 \(GPIO 24\)", said) and "Reboot" in said
    assert "has that already" in Person(**pi.options()).answer("DG223A", "n").finish()
    assert pi.config.read_bytes().decode() == before + added.format("dtoverlay=ssd1309fb-spi")
    assert pi.config.with_name("config.txt.before-auxlcd").read_bytes().decode() == before


@pytest.mark.parametrize("choice", range(1, 10))
def test_the_printed_wiring_is_what_the_overlay_uses(pi, choice):
    person = Person("--yes", **pi.options())
    words = re.search(rf"^  {choice}  (.*?)\r", person.question(), re.M)[1]
    said = person.answer(words, "n").finish()
    node = pi.load(re.search(r"dtoverlay=(\S+)", said)[1])
    pi.boot()
    used = {pin for name in node.props if name.endswith("-gpios") for pin in pins_in(node, name)}
    assert {int(pin) for pin in re.findall(r"GPIO (\d+)\)", said)} - {8, 10, 11, 14, 15} == used
    assert "config.txt" not in pi.doctor(status=0)


def test_a_second_answer_corrects_the_first(pi):
    pi.configure("dtoverlay=hd44780-parallel,e_pin=5,width=8")
    for size in "20x4", "16x2":
        Person(**pi.options()).answer(f"{size} LCD", "y", "n").finish()
    assert pi.config.read_text().removeprefix(CONFIG) == (
        "dtoverlay=hd44780-parallel,e_pin=5,width=8\ndtoverlay=hd44780-parallel\n")


def test_no_and_ctrl_c_and_a_full_disk_leave_the_file_whole(pi):
    files = set(pi.config.parent.iterdir())
    Person(**pi.options()).answer("DG223A", "n").finish(3)
    person = Person(**pi.options()).answer("DG223A")
    person.question()
    person.process.send_signal(signal.SIGINT)
    person.finish(-signal.SIGINT)
    person = Person(**pi.options(), preexec_fn=with_a_full_disk)
    assert "cannot write" in person.answer("DG223A", "y").finish(1)
    assert pi.config.read_text() == CONFIG and set(pi.config.parent.iterdir()) == files


def test_an_edit_during_the_question_is_not_lost(pi):
    person = Person(**pi.options()).answer("DG223A")
    person.question()
    pi.configure("arm_boost=1")
    assert "changed meanwhile" in person.answer("y").finish(1)
    assert pi.config.read_text() == CONFIG + "arm_boost=1\n"


def test_with_no_terminal_only_yes_switches_i2c_on(pi):
    pi.labels["i2c1"]["status"] = "disabled"
    pi.boot()
    assert "I2C is off" in lcdctl("setup", status=3, input=b"y\ny\n", **pi.options())
    assert pi.config.read_text() == CONFIG and "dtparam" not in (pi.folder / "ran").read_text()
    for _ in range(2):
        assert "Reboot" in lcdctl("setup", "--yes", status=3, **pi.options())
        assert pi.config.read_text() == CONFIG + "dtoverlay=\ndtparam=i2c_arm=on\n"


def plug(pi, device="platform/soc/fe804000.i2c/i2c-1/1-0027", number=0):
    shutil.rmtree(pi.folder / f"sys/class/auxlcd/lcd{number}", ignore_errors=True)
    pi.text_display(f"sys/devices/{device}", number=number)
    pi.write("etc/auxlcd/ports.conf", "")
    return pi.write(f"sys/class/auxlcd/lcd{number}/wrap", "0")


def run_set(pi, *words, **options):
    return lcdctl("set", *words, **pi.options(), **options)


def test_settings_follow_a_display_to_another_bus_number_and_comments_stay(pi):
    wrap = plug(pi)
    pi.kept.write_bytes(f"\ufeff# Hall\r\n{PLACE}  wrap=0 # long lines\r\nother wrap=0".encode())
    run_set(pi, "wrap=1", "brightness=40%", "name=front")
    assert wrap.read_text() == "1" and pi.kept.read_bytes().decode() == (
        f"\ufeff# Hall\r\n{PLACE}  wrap=1 # long lines\r\nother wrap=0\r\n"
        f"{PLACE} brightness=40%\r\n{PLACE} name=front\r\n")

    shutil.rmtree(pi.folder / "sys/devices/platform/soc")
    other, wrap = plug(pi, "platform/other"), plug(pi, "platform/soc/fe804000.i2c/i2c-7/7-0027", 1)
    run_set(pi, "--apply")
    assert (other.read_text(), wrap.read_text()) == ("0", "1")
    assert "brightness=102\t# kept as 40%\n" in run_set(pi, "-d", "front")
    assert "called front already" in run_set(pi, "-d", "lcd0", "name=front", status=2)
    run_set(pi, "-d", "front", "name=")
    assert "no display front" in run_set(pi, "-d", "front", status=3)


@pytest.mark.parametrize("device, place", [
    ("pci0000:00/0000:00:14.0/usb{0}/{0}-2/{0}-2.4/{0}-2.4:1.0/ttyUSB{0}/tty/ttyUSB{0}/"
     "mtxorb-tty.{0}.auto", "pci0000:00/0000:00:14.0/usb/port2/port4"),
    ("platform/xhci.{0}.auto/usb{0}/{0}-2/{0}-2:1.0/0003:10C4:EA90.000{0}/i2c-{0}/{0}-003c",
     "xhci/usb/port2/i2c/0x3c"),
    ("platform/soc/fe204000.spi/spi_master/spi{0}/spi{0}.1", "soc/fe204000.spi/spi/cs1"),
    ("platform/soc/fe201000.serial/fe201000.serial:0/fe201000.serial:0.0/serial{0}/serial{0}-0",
     "soc/fe201000.serial")])
@pytest.mark.parametrize("number", [1, 3])
def test_a_place_has_no_number_that_is_given_out_in_turn(pi, device, place, number):
    plug(pi, device.format(number))
    for folder in pi.folder.glob("sys/devices/**/[13]-2*"):
        if ":" not in folder.name:
            (folder / "devpath").write_text("2\n")
    assert f"lcd0 is at {place}\n" in run_set(pi)


@pytest.mark.parametrize("word, cause", [
    ("wrap", "NAME=VALUE"), ("colour=1", "There are: name"), ("brightness=256", "0 to 255"),
    ("dither=1", "has no setting dither"), ("name=lcd1", "not one like"), ("wrap=0", "twice"),
    ("name=a b", "a name starts"), ("charset=x\nother name=y", "cannot be")])
def test_a_bad_setting_changes_nothing(pi, word, cause):
    wrap = plug(pi)
    assert cause in run_set(pi, "wrap=1", word, status=2)
    assert wrap.read_text() == "0" and not pi.kept.exists()


def test_a_setting_that_cannot_be_kept_is_undone(pi):
    wrap = plug(pi)
    assert "cannot write" in run_set(pi, "wrap=1", "name=front", status=1,
                                     preexec_fn=with_a_full_disk)
    assert wrap.read_text() == "0" and not list(pi.kept.parent.glob("displays*"))


def test_a_bad_line_spoils_only_itself(pi):
    wrap = plug(pi)
    pi.kept.write_text(f"{PLACE} brightness=9 warp=1\n{PLACE} wrap=1\n")
    assert 'displays.conf:1: no setting is called "warp"' in run_set(pi, "--apply", status=2)
    assert wrap.read_text() == "1" and "brightness=77\n" in run_set(pi)
    assert "displays.conf:1: " in pi.problem()


def test_a_backpack_that_saves_each_level_is_not_sent_its_level_again(pi):
    plug(pi)
    pi.write("sys/class/auxlcd/lcd0/model", "Adafruit\n")
    pi.kept.write_text(f"{PLACE} brightness=9 wrap=1\n")
    run_set(pi, "--apply")
    assert re.search(r"brightness=77\t.*wrap=1\t", run_set(pi), re.S)


@pytest.mark.parametrize("address, is_there", [("0x3f", True), ("0x3F", True), ("0x27", False)])
def test_the_doctor_looks_for_a_listed_i2c_display(pi, address, is_there):
    plug(pi, "platform/soc/i2c-1/1-003f")
    pi.write("etc/auxlcd/ports.conf", f"soc/i2c/{address} model=hd44780-20x4\n")
    said = pi.doctor(status=int(not is_there))
    assert ("ports.conf:1: there is no display at" in said) != is_there


def test_the_list_has_a_given_name(pi):
    plug(pi)
    run_set(pi, "name=front")
    assert ", called front" in lcdctl("list", **pi.options())
    assert '"called": "front"' in lcdctl("list", "--json", **pi.options())
