# SPDX-License-Identifier: GPL-2.0
"""What framebuffer programs commonly ask for, and some of those programs."""

import errno
import fcntl
import mmap
import os
import re
import stat
import struct
import subprocess
import time
from array import array

import pytest

from support.errors import fails_with
from support.framebuffer import GET_VAR, encode, glass, noise
from support.lcdctl import running
from support.paths import TOP
from support.waiting import PATIENCE, eventually

GET_COLOURS, PUT_COLOURS, PAN, WAIT_FOR_VSYNC = 0x4604, 0x4605, 0x4606, 0x40044620


@pytest.fixture
def panel(board):
    return board.panel()


def pan(file, row):
    var = bytearray(160)
    fcntl.ioctl(file, GET_VAR, var)
    struct.pack_into("I", var, 20, row)
    fcntl.ioctl(file, PAN, var)
    fcntl.ioctl(file, WAIT_FOR_VSYNC, bytes(4))


def test_the_glass_shows_only_the_page_in_view(panel):
    with panel.open() as file:
        pan(file, 0)
        with fails_with(errno.EINVAL):
            pan(file, 1)
        assert panel.mode(depth=32, yres_virtual=64)[3] == 64
        with mmap.mmap(file.fileno(), 32768) as memory:
            panel.draw(noise(0), 32)
            for number in 1, 2, 3:
                start = number % 2 * 16384
                memory[start:start + 16384] = encode(noise(number), 32)
                fcntl.ioctl(file, WAIT_FOR_VSYNC, bytes(4))
                assert glass(panel.sim) == noise(number - 1)
                pan(file, number % 2 * 32)
                assert glass(panel.sim) == noise(number)
        pan(file, 5)
        assert glass(panel.sim).crop((0, 27, 128, 32)) == noise(3).crop((0, 0, 128, 5))
        with fails_with(errno.EINVAL):
            pan(file, 33)
    # Some programs turn the page with the mode, and one page brings the view back.
    panel.mode(yoffset=32)
    panel.shows(noise(3))
    assert panel.mode(yres_virtual=32)[5] == 0
    panel.shows(noise(2))


def test_a_loop_on_vsync_does_not_spin(panel):
    with panel.open() as file:
        start = time.monotonic()
        for _ in range(13):
            fcntl.ioctl(file, WAIT_FOR_VSYNC, 0)
        assert time.monotonic() - start >= 12 / 61


def test_the_colour_map_is_kept_and_changes_no_pixel(panel):
    def exchange(request, channels):
        addresses = [channel.buffer_info()[0] for channel in channels]
        with panel.open() as file:
            fcntl.ioctl(file, request, struct.pack("II4P", 0, 256, *addresses, 0))
        return channels

    panel.mode(depth=8)
    panel.draw(noise(1), 8)
    colours = [array("H", range(65535 - first, 0, -256)) for first in range(3)]
    exchange(PUT_COLOURS, colours)
    assert exchange(GET_COLOURS, [array("H", bytes(512)) for _ in range(3)]) == colours
    panel.sync()
    assert glass(panel.sim) == noise(1)


def test_mappings_through_two_device_nodes_both_show(panel, tmp_path):
    os.mknod(tmp_path / "fb", stat.S_IFCHR | 0o600, os.stat(panel.node).st_rdev)
    with (panel.open() as ours, open(tmp_path / "fb", "r+b") as theirs,
          mmap.mmap(ours.fileno(), 8192) as first, mmap.mmap(theirs.fileno(), 8192) as second):
        for number, memory in enumerate([first, second, first, first, second, second]):
            memory[:] = encode(noise(number), 16)
            panel.shows(noise(number))


def test_a_mapping_still_shows_after_another_node_was_opened(panel, tmp_path):
    os.mknod(tmp_path / "fb", stat.S_IFCHR | 0o600, os.stat(panel.node).st_rdev)
    with panel.open() as file, mmap.mmap(file.fileno(), 8192) as memory:
        for number in range(3):
            open(tmp_path / "fb", "r+b").close()
            memory[:] = encode(noise(number), 16)
            panel.shows(noise(number))


def test_a_mapping_shows_from_a_child_and_outlives_it(panel):
    with panel.open() as file, mmap.mmap(file.fileno(), 8192) as memory:
        memory[:] = encode(noise(1), 16)
        if not (child := os.fork()):
            for number in 2, 3:
                os.fsync(file.fileno())
                memory[:] = encode(noise(number), 16)
            os._exit(0)
        os.waitpid(child, 0)
        panel.shows(noise(3))
        for number in 4, 5:
            memory[:] = encode(noise(number), 16)
            panel.shows(noise(number))


def test_a_private_mapping_keeps_its_drawing_to_itself(panel):
    panel.draw(noise(1))
    with panel.open() as file, mmap.mmap(file.fileno(), 8192, mmap.MAP_PRIVATE) as memory:
        assert memory[:] == encode(noise(1), 16)
        memory[:] = encode(noise(2), 16)
        os.fsync(file.fileno())
        assert (memory[:], glass(panel.sim)) == (encode(noise(2), 16), noise(1))


def test_a_mapping_ends_where_the_memory_does(panel):
    with panel.open() as file, mmap.mmap(file.fileno(), 1 << 20) as memory:
        with memoryview(memory)[-1:] as last, open("/dev/zero", "rb", buffering=0) as zeros:
            with fails_with(errno.EFAULT):
                zeros.readinto(last)


def test_ffmpeg(panel, tmp_path):
    noise(1).convert("L").save(tmp_path / "noise.pgm")
    subprocess.run(["ffmpeg", "-nostdin", "-loglevel", "error", "-i", tmp_path / "noise.pgm",
                    "-pix_fmt", "rgb565le", "-f", "fbdev", panel.node], check=True,
                   timeout=10 * PATIENCE)
    assert glass(panel.sim) == noise(1)


def test_fbi(panel, tmp_path):
    noise(2).convert("RGB").save(tmp_path / "noise.ppm")
    with (open("/dev/tty1", "r+b", buffering=0) as console,
          running("fbi", "--device", panel.node, "--noverbose", tmp_path / "noise.ppm",
                  stdin=console)):
        eventually(lambda: glass(panel.sim).tobytes(), noise(2).tobytes(), 6 * PATIENCE)


@pytest.mark.parametrize("depth", [1, 16, 24])
def test_pillow_by_the_manual(board, depth):
    panel = board.panel(parameters=f"panel=ssd1306-72x40,depth={depth}", chip="ssd1306-72x40")
    recipe, = re.findall(r"```python\n(.*?)```", (TOP / "Documentation/framebuffer.md").read_text(),
                         re.DOTALL)
    names = {}
    exec(recipe.replace("/dev/oled0", panel.node), names)
    assert names["picture"].getbbox() == (0, 0, 72, 40)
    assert glass(panel.sim).tobytes() == names["picture"].tobytes()
