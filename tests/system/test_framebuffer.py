# SPDX-License-Identifier: GPL-2.0
"""The 128x32 panel, pixel for pixel."""

import errno
import fcntl
import io
import mmap
import os
import struct
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image

from support import data
from support.commands import output_of
from support.display import store
from support.errors import fails_with
from support.framebuffer import BLANK, CON2FBMAP, SIZE, Framebuffer, encode, glass, noise
from support.waiting import eventually

BLACK = Image.new("1", SIZE)
TARGETS = {"i2c": [50.0, 246.5, 514, 27.7, 37.7], "spi": [42.2, 208.6, 512, 23.2, 26.7]}


@pytest.fixture
def panel(board):
    return board.panel()


@pytest.mark.parametrize("chip", ["ssd1305", "ssd1309"])
@pytest.mark.parametrize("kind, parameters, options", [
    ("spi", "", {}), ("i2c", "", {}), ("parallel", "rw_pin=27", {"read": 27}),
    ("parallel", "i8080", {"bus": 8080})], ids=["spi", "i2c", "6800", "8080"])
def test_every_bus_chip_and_depth(board, chip, kind, parameters, options):
    panel = board.panel(kind, f"chip={chip},{parameters}", chip, **options)
    state = panel.sim.state
    assert (state.lit, state.noise_shown, state.resets) == (1, 0, kind != "i2c")
    picture = noise(0)
    for depth in 1, 8, 16, 32:
        panel.mode(depth=depth)
        panel.shows(BLACK)
        # A strip is enough, and each byte on the emulated GPIOs is slow.
        strip = BLACK.copy()
        strip.paste(picture.crop((0, 0, 128 if depth == 1 else 9, 32)), (0, 0))
        panel.draw(strip, depth)
        assert glass(panel.sim) == strip


@pytest.mark.parametrize("rotation", [90, 180, 270])
def test_every_rotation_and_depth(board, rotation):
    panel = board.panel(parameters=f"rotate={rotation},depth=8")
    assert panel.mode()[6] == 8
    for depth in 1, 8, 16, 32:
        picture = noise(depth, panel.mode(depth=depth)[:2])
        panel.draw(picture, depth)
        assert glass(panel.sim) == picture.rotate(-rotation, expand=True)


@pytest.mark.parametrize("kind, parameters, options", [
    ("spi", "offset=2", {"first_segment": 2}),
    ("spi", "dc_pin=5,reset_pin=6", {"select": 5, "reset": 6}),
    ("spi", "no_reset", {}), ("i2c", "addr=0x3d,reset_pin=4", {"address": 0x3d, "reset": 4})])
def test_other_wirings(board, kind, parameters, options):
    panel = board.panel(kind, parameters, **options)
    panel.draw(noise(1))
    assert (glass(panel.sim), panel["online"]) == (noise(1), "1")


def test_a_board_that_never_acknowledges_is_named_as_the_cause(board, log):
    panel = board.panel("i2c", ack=0)
    eventually(lambda: panel["online"], "0")
    log.expect("no ACK.*solomon,no-ack")
    log.allow("offline")


@pytest.mark.parametrize("kind", TARGETS)
@pytest.mark.parametrize("how", ["write", "mmap"])
def test_workloads_meet_their_targets(board, kind, how):
    panel = board.panel(kind, "depth=1" if how == "mmap" else "")
    with panel.open() as file, mmap.mmap(file.fileno(), 512) as memory:
        for name, target in zip(data.PIXEL_WORKLOADS, TARGETS[kind]):
            pictures = [Image.frombytes("1", SIZE, frame) for frame in data.pixel_frames(name)]
            for number, picture in enumerate(pictures):
                if how == "mmap":
                    memory[:] = encode(picture, 1)
                else:
                    os.pwrite(file.fileno(), encode(picture, 16), 0)
                os.fsync(file.fileno())
                assert glass(panel.sim) == picture
                if number == 0:
                    panel.sim.ask("mark")
            assert panel.sim.state.bytes_in / (len(pictures) - 1) <= target * 1.05, name


def test_an_unchanged_frame_sends_nothing(panel):
    panel.draw(noise(1))
    panel.sim.ask("mark")
    panel.draw(noise(1))
    assert panel.sim.state.bytes_in == 0


def test_frames_that_the_bus_cannot_carry_are_merged(board):
    panel = board.panel("i2c", "depth=1,speed=10000")
    frames = [encode(noise(seed), 1) for seed in range(100)]
    panel.sim.ask("mark")
    with panel.open() as file:
        for frame in frames:
            os.pwrite(file.fileno(), frame, 0)
    panel.shows(noise(99))
    assert panel.sim.state.bytes_in < 20 * 514


def test_map_draw_and_exit(panel):
    with panel.open() as file, mmap.mmap(file.fileno(), 8192) as memory:
        memory[:] = encode(noise(2), 16)
    assert glass(panel.sim) == noise(2)


@pytest.mark.two_cpus
def test_a_mapping_stays_watched_whenever_its_page_fault_comes(panel):
    with panel.open() as file, mmap.mmap(file.fileno(), 8192) as memory:
        for number in range(150):
            # A write() starts the delay, and the faults sweep across its end.
            os.pwrite(file.fileno(), b"\0", 0)
            time.sleep(number / 15000)
            memory[0] = 1
            time.sleep(0.02)
        os.fsync(file.fileno())
        # Within one page, as a fault on another would hide its loss.
        memory[:4096] = b"\xff" * 4096
        eventually(lambda: glass(panel.sim).histogram()[255], 2048)


def test_luminance_and_dither(panel):
    with panel.open() as file:
        # Blue, red, green and a grey of one quarter, eight rows of each.
        file.write(b"".join(struct.pack("H", colour) * 1024
                            for colour in (0x001f, 0xf800, 0x07e0, 0x4208)))

    def lit_in_each_band():
        picture = glass(panel.sim)
        return [picture.crop((0, y, 128, y + 8)).histogram()[255] // 64 for y in range(0, 32, 8)]

    eventually(lit_in_each_band, [0, 0, 16, 0])
    panel["dither"] = 1
    eventually(lit_in_each_band, [2, 5, 9, 4])


def test_brightness_invert_and_blank(panel):
    panel.draw(noise(3))
    panel.light(200)
    assert panel.sim.state.brightness == 200
    panel["invert"] = 1
    panel.shows(noise(3).point(lambda level: 255 - level))
    panel["invert"] = 0
    with panel.open() as file:
        fcntl.ioctl(file, BLANK, 4)
        panel.sim.reaches(lit=0)
        fcntl.ioctl(file, BLANK, 0)
    panel.shows(noise(3))
    panel.light(0)
    assert not panel.sim.state.lit


def test_blanking_leaves_other_displays_lit(board):
    board.overlay("mtxorb-uart")
    sim = board.sim("lcd0821", "uart0")
    panel = board.panel(parameters="text=off")
    # The backlight core follows a framebuffer only once it has seen it unblank.
    store(panel.graphics / "blank", 0)
    store(panel.graphics / "blank", 4)
    panel.sim.reaches(lit=0)
    assert Path("/sys/class/backlight/lcd0/actual_brightness").read_text() == "255\n"
    with open("/dev/lcd", "wb") as lcd:
        os.fsync(lcd.fileno())
    assert (sim.state.lit, sim.state.brightness) == (1, 255)


@pytest.mark.parametrize("change", [
    {"depth": 12}, {"depth": 4}, {"xres": 64}, {"yres_virtual": 4096}])
def test_an_impossible_mode(panel, log, change):
    panel.draw(noise(4))
    with fails_with(errno.EINVAL):
        panel.mode(**change)
    log.expect("no mode")
    assert (panel.mode()[6], glass(panel.sim)) == (16, noise(4))


@pytest.mark.parametrize("line, message", [
    ("spi,rotate=45", "rotation must be"), ("spi,depth=12", "auxlcd,depth must be"),
    ("spi,offset=5", "solomon,col-offset must be"),
    ("i2c,chip=ssd1309,offset=4", "solomon,col-offset must be"),
    ("parallel,d3_pin=5", "cannot get data-gpios")])
def test_an_impossible_property(board, log, line, message):
    board.overlay(f"ssd1309fb-{line}")
    board.boot()
    log.expect(message)
    log.allow("failed with error", "already requested")
    assert not Path("/dev/fb0").exists()


@pytest.mark.parametrize("depth, rgba", [
    (1, "1/0,1/0,1/0"), (8, "8/0,8/0,8/0"), (16, "5/11,6/5,5/0"), (24, "8/16,8/8,8/0"),
    (32, "8/16,8/8,8/0")])
def test_fbset_and_fbcat(panel, depth, rgba):
    output_of("fbset", "-depth", str(depth))
    assert f"geometry 128 32 128 32 {depth}" in (mode := output_of("fbset")) and rgba in mode
    assert panel.mode()[22:24] == (13, 55)
    panel.draw(noise(5), depth)
    picture = Image.open(io.BytesIO(subprocess.check_output(["fbcat"])))
    assert picture.convert("1", dither=Image.NONE).tobytes() == noise(5).tobytes()


def test_luma(panel):
    from luma.core.device import linux_framebuffer

    device = linux_framebuffer("/dev/fb0")
    device.persist = True
    device.display(noise(6).convert("RGB"))
    device.cleanup()
    panel.shows(noise(6))


def test_fbcon(panel):
    with panel.open() as file:
        fcntl.ioctl(file, CON2FBMAP, struct.pack("II", 1, 0))
    for depth in 16, 1:
        panel.mode(depth=depth)
        store("/dev/tty1", "\x1bc\x1b[?25l\x1b[7m  \x1b[m".encode())
        eventually(lambda: glass(panel.sim).getbbox() in [(0, 0, 16, 8), (0, 0, 16, 16)])
        store("/dev/tty1", "\x1b[34mblue".encode())
        eventually(lambda: glass(panel.sim).getbbox()[2] > 40)
    panel.unbind()


def test_power_off_under_fbcon(board, panel):
    with panel.open() as file:
        fcntl.ioctl(file, CON2FBMAP, struct.pack("II", 1, 0))
    store("/dev/tty1", "\x1bc\x1b[?25l\x1b[7m ".encode())
    board.shut_down()
    panel.sim.reaches(lit=0)
    assert panel.sim.state.pixels.startswith("ff00")

    panel.sim.ask("mark")
    store("/dev/tty1", "too late")
    panel.sync()
    assert panel.sim.state.bytes_in == 0


def test_unbinding_while_mapped(panel):
    with panel.open() as file, mmap.mmap(file.fileno(), 8192) as memory:
        memory[:4096] = b"\xff" * 4096
        panel.unbind()
        state = panel.sim.state
        assert (state.lit, state.pixels) == (0, "f" * 512 + "0" * 512)
        memory[:] = b"\x55" * 8192
        os.fsync(file.fileno())
        with fails_with(errno.ENODEV):
            file.write(b"x")
        panel.bind()
        memory[0] = 1
    Framebuffer(0, panel.sim).draw(noise(7))
    panel.shows(noise(7))
