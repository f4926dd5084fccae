# SPDX-License-Identifier: GPL-2.0
"""Every overlay with every parameter, on trees with each Raspberry Pi's labels and aliases."""

import re

import pytest

from support import config_txt, fdt, overlay
from support.commands import output_of
from support.paths import TOP

NAMES = sorted(path.name.removesuffix("-overlay.dts") for path in TOP.glob("dt-overlays/*.dts"))
EVERYWHERE = ["uart0", "uart1", "i2c0", "i2c1", "spi0", "spi1"]
BOARDS = {
    "pi2": ("uart0", []), "pi3": ("uart1", []), "zero2w": ("uart1", []),
    "pi4": ("uart1", ["uart2", "uart3", "uart4", "uart5", "i2c3", "i2c4", "i2c5", "i2c6"]),
    "pi5": ("uart0", ["uart2", "uart3", "uart4", "i2c3"]),
}
VALUES = {
    "addr": "0x3d", "charset": "japanese", "chip": "ssd1309", "depth": "8", "header": "gpo",
    "height": "4", "i2c-path": "i2c0", "key_codes": bytes(range(1, 25)).hex(), "model": "lcd0821",
    "release_codes": bytes(range(33, 58)).hex(), "lock": "0x18",
    "max_speed": "153800", "panel": "sh1106-128x64",
    "offset": "2", "poll": "20", "rotate": "90", "speed": "100000", "spi-path": "spi1",
    "uart-path": "uart1", "width": "20", "wiring": "mjkdz", "text": "off",
}
PAGES = [TOP / "README.md", *sorted(TOP.glob("Documentation/*.md"))]
MANUALS = [TOP / "dt-overlays/README", *TOP.glob("userspace/man/*")]
GPIO_PULL_UP = 16
BINDINGS = TOP / "Documentation/devicetree/bindings/auxdisplay"


def base_tree(board):
    serial0, extras = BOARDS[board]
    root = fdt.Node("", {"#address-cells": 1, "#size-cells": 1})
    aliases = root.add("aliases", {"serial0": f"/{serial0}"})
    labels = {name: root.add(name, {"status": "disabled"}) for name in EVERYWHERE + extras}
    for name in labels:
        aliases[name] = f"/{name}"
    labels.update({name: root.add(name) for name in ("i2c0if", "i2c0mux", "spidev0", "spidev1")})
    labels["i2c_arm"] = labels["i2c1"]
    labels["gpio"] = root.add("gpio", {"gpio-controller": b"", "#gpio-cells": 2})
    return root, labels


def parameters(name):
    return list(overlay.load(name).find("__overrides__").props)


def lines(name, board):
    """The overlay alone and with each parameter, apart from buses that the board lacks."""
    yield name
    for key in parameters(name):
        if not re.fullmatch(r"(uart|i2c)\d", key) or key in EVERYWHERE + BOARDS[board][1]:
            yield f"{name},{key}={'4' if key.endswith('_pin') else VALUES.get(key, 'on')}"


def applied(line, board):
    root, labels = base_tree(board)
    display = overlay.apply(root, labels, line)
    bus = next(node for _, node in root.walk() if display in node.children)
    assert bus.props.get("status", b"okay\0") == b"okay\0", line
    fdt.number_references(root)
    return fdt.flatten(root)


@pytest.mark.parametrize("board", BOARDS)
def test_every_parameter_applies_and_has_an_effect(board):
    assert len(NAMES) == 9
    for name in NAMES:
        plain, *others = lines(name, board)
        idle = [line for line in others if applied(line, board) == applied(plain, board)]
        defaults = f",(i2c1|spi0-0|{BOARDS[board][0]}|uart-path)="
        assert all(re.search(defaults, line) for line in idle)


def test_the_results_fit_the_bindings(tmp_path):
    root = fdt.Node("", {"#address-cells": 1, "#size-cells": 1})
    for number, line in enumerate(line for name in NAMES for line in lines(name, "pi4")):
        base, labels = base_tree("pi4")
        overlay.apply(base, labels, line)
        base.children.remove(base.find("aliases"))
        root.add(f"case{number}").children = base.children

    def complaints():
        fdt.number_references(root)
        (tmp_path / "all.dtb").write_bytes(fdt.flatten(root))
        text = output_of("sh", "-c", 'dt-validate -s "$0" "$1" 2>&1', BINDINGS,
                         tmp_path / "all.dtb")
        # Older versions give the schema's path, and newer ones its $id.
        ours = "|".join(re.escape(path.name) for path in BINDINGS.glob("*.yaml"))
        return re.findall(rf"^.*\n(?:\t.*\n)*?\t[Ff]rom schema.*/(?:{ours})", text, re.M)

    next(node for _, node in root.walk() if node.name == "oled@3c")["rotation"] = 45
    deliberate, = complaints()
    assert "rotation" in deliberate


@pytest.mark.parametrize("name", NAMES)
def test_the_readme_lists_exactly_the_parameters(name):
    readme = (TOP / "dt-overlays/README").read_text()
    assert max(map(len, readme.splitlines())) <= 80 and "\t" not in readme
    listed = readme.split(f"Name:   {name}\n")[1].split("\n\n")[0].split("Params: ")[1]
    assert sorted(re.findall(r"^(?: {8})?(\S+)", listed, re.M)) == sorted(parameters(name))


def configured(text, board="pi4"):
    """The tree and its displays, once no GPIO has turned out to have two users."""
    root, labels = base_tree(board)
    displays = config_txt.apply(root, labels, text)
    pins = config_txt.pins_of_buses(root) + [
        pin for _, node in root.walk() for key in node.props if key.endswith("gpios")
        for pin in config_txt.pins_in(node, key)]
    assert len(pins) == len(set(pins)), f"{text}: {sorted(pins)}"
    return root, displays


@pytest.mark.parametrize("name", NAMES)
def test_the_default_pins_are_free_with_every_bus_switched_on(name):
    switches = [key for key in parameters(name) if key in ("wide", "i8080")]
    for line in [name, *(f"{name},{key}" for key in switches)]:
        configured(f"dtparam=spi=on,i2c_arm=on\nenable_uart=1\ndtoverlay={line}")
        configured(f"dtoverlay={line}\ndtparam=spi=on")


@pytest.mark.parametrize("choice, status", [
    ("", "disabled"), ("scl_pin=5,sdi_pin=6", "disabled"), ("cs_pin=5,scl_pin=6", "disabled"),
    ("scl_pin=5,sdi_pin=6,cs_pin=7", "disabled"), ("scl_pin=9,sdi_pin=6,cs_pin=5", "disabled"),
    ("scl_pin=5,sdi_pin=6,cs_pin=12", "okay"), ("spi0-0", "okay"), ("spi0-1,cs_pin=7", "okay")])
def test_a_serial_ws0010_switches_spi_off_only_while_on_its_pins(choice, status):
    root, _ = configured(f"dtparam=spi=on\ndtoverlay=ws0010-spi,{choice}")
    assert root.find("spi0").text("status") == status


@pytest.mark.parametrize("name", [name for name in NAMES if "i2c0" in parameters(name)])
def test_the_speed_of_bus_0_reaches_the_controller_behind_its_multiplexer(name):
    for choice in "i2c0,speed=50000", "speed=50000,i2c0":
        root, _ = configured(f"dtoverlay={name},{choice}")
        assert root.find("i2c0if").props["clock-frequency"] == fdt.encode(50000)
    root, _ = configured(f"dtoverlay={name},speed=50000")
    assert "clock-frequency" not in root.find("i2c0if").props


@pytest.mark.parametrize("name", [name for name in NAMES if "rs_pin" in parameters(name)])
@pytest.mark.parametrize("choice", ["", "d7_pin=12", "wide", "wide,d7_pin=12"])
def test_the_busy_flags_line_is_pulled_up(name, choice):
    _, (display,) = configured(f"dtoverlay={name},rw_pin=16,{choice}")
    assert display.props["data-gpios"].endswith(fdt.encode(GPIO_PULL_UP))


@pytest.mark.parametrize("name", [name for name in NAMES if "reset_pin" in parameters(name)])
def test_a_panel_can_go_without_a_reset_pin(name):
    choice = "no_reset" if "no_reset" in parameters(name) else ""
    _, (display,) = configured(f"dtoverlay={name},{choice}")
    assert "reset-gpios" not in display.props


@pytest.mark.parametrize("name", NAMES)
def test_a_second_line_makes_a_second_display(name):
    moves = [move for move in ("addr=0x3d", "i2c0", "uart2", "spi0-1", "e_pin=4", "wr_pin=4")
             if move.partition("=")[0] in parameters(name)]
    moves += ["cs_pin=4"] * ("scl_pin" in parameters(name))
    assert moves
    for move in moves:
        root, labels = base_tree("pi4")
        first = overlay.apply(root, labels, name)
        before = {node: dict(node.props) for _, node in root.walk() if "compatible" in node.props}
        assert overlay.apply(root, labels, f"{name},{move}") is not first, move
        assert all(node.props == props for node, props in before.items()), move


def test_the_firmware_cuts_a_long_line_and_continues_a_short_one():
    wanted = [12, 13, 16, 17, 22, 23, 24, 25]
    _, (whole,) = configured(config_txt.recipe("dtparam=d0_pin"))
    assert config_txt.pins_in(whole, "data-gpios") == wanted

    pins = ",".join(f"d{bit}_pin={pin}" for bit, pin in enumerate(wanted))
    line = f"dtoverlay=ws0010-parallel,wide,width=20,{pins}"
    cut, = config_txt.apply(*base_tree("pi4"), line)
    assert config_txt.pins_in(cut, "data-gpios") == [*wanted[:5], 2, 19, 26]


@pytest.mark.parametrize("board", ["pi3", "pi4", "pi5"])
def test_the_manuals_examples_give_one_display_for_each_line(board):
    examples = [text for page in PAGES for text in config_txt.recipes(page)]
    assert len(examples) > 10
    for text in examples:
        _, displays = configured(text, board)
        assert len(set(displays)) == sum(text.count(f"dtoverlay={name}") for name in NAMES), text


def test_no_documented_line_passes_the_firmwares_limit():
    printed = [TOP / "packaging/welcome", *TOP.glob("userspace/lcdctl/**/*.c")]
    found = [line for path in PAGES + MANUALS + printed
             for line in re.findall(r"dt(?:overlay|param)=[^\s`\"]*", path.read_text())]
    assert len(found) > 30
    assert [line for line in found if len(line) > config_txt.LINE_LIMIT] == []


def test_no_example_counts_on_a_framebuffers_number():
    """With HDMI attached, either may become fb0."""
    blocks = [block for page in PAGES
              for block in re.findall(r"(?ms)^```.*?^```|^    [^\n]*", page.read_text())]
    scripts = [path.read_text() for path in [*MANUALS, *TOP.glob("userspace/examples/*")]]
    assert any("/dev/oled0" in block for block in blocks)
    assert [text for text in blocks + scripts if re.search(r"/dev/fb\d", text)] == []
