# SPDX-License-Identifier: GPL-2.0
"""lcdctl image, on the display that writes its pictures to standard output."""

import io
import resource
import struct
import subprocess
import time
import zlib

import pytest
from PIL import Image, ImageDraw, ImageOps

from support.commands import output_of
from support.paths import BUILD, TOOLS
from support.pictures import (SAMPLE, bmp, files, frames, gif, on_panel, saved, split,
                              turned_jpeg)

FILES = files()
MEGABYTE = 1000 * 1000


def shown(file, *options, **more):
    return frames("image", "--no-dither", *options, "-", input=file, **more)


def refusal(file, *options):
    return shown(file, *options, status=2)


def first_row(picture, width):
    return "".join(".#"[picture.getpixel((x, 0)) // 255] for x in range(width))


def png(width, height, colour, depth, row):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(
            ">I", zlib.crc32(name + data))

    return (b"\x89PNG\r\n\x1a\n" +
            chunk(b"IHDR", struct.pack(">2I5B", width, height, depth, colour, 0, 0, 0)) +
            chunk(b"IDAT", zlib.compress((b"\0" + row) * height, 1)) + chunk(b"IEND", b""))


@pytest.mark.parametrize("name", FILES)
def test_every_kind_of_file(name):
    assert shown(FILES[name], "--no-scale") == [on_panel(SAMPLE)]


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_a_plain_pbm_in_a_wide_encoding_is_refused(encoding, mark):
    file = (mark + FILES["p1"].decode()).encode(encoding)
    assert "save it as UTF-8" in frames("image", "-", input=file, status=2)


@pytest.mark.parametrize("name", ["png-RGB", "jpeg-L", "jpeg-progressive", "gif-L", "bmp-RGB",
                                  "bmp-runs-4", "ppm-RGB", "pam-4", "p2", "xbm-1"])
def test_a_file_that_is_cut_short_is_refused(name):
    message = refusal(FILES[name][:-30])
    assert "cut short" in message or "too few numbers" in message


@pytest.mark.parametrize("file, cause", [
    (b"", "it is empty"), (b"Hello", "neither PNG, JPEG, GIF"),
    (b"RIFF\0\0\0\0WEBP", "it is WebP"),
    (b"P5 2 2 0\n....", "highest level must be"), (b"P2 1 1 9 10 ", "above its highest"),
    (b"P6 9999 9999 255\n", "16 million pixels"), (b"P4 70000 1\n", "too wide"),
    (bmp(b"", 24, 4), "compression 4 is not supported"),
    (bmp(b"", 1, height=-2 ** 31), "16 million pixels"),
    (b"#define a_width 8\n#define a_height 1\nchar a[] = {0x100};", "no byte"),
    (gif((9999, 9999), ((0, 0), 1, [1], 0, 0)), "16 million pixels"),
    (gif((4000, 4000), *[((0, 0), 1, [1], 0, 0)] * 40), "512 million pixels"),
    (gif((1, 1), *[((0, 0), 1, [1], 0, 0)] * 4097), "4096 frames"), (gif((1, 1)), "no frame"),
    (gif((1, 1), *[((0, 0), 1, [1], 0, 0)] * 3)[:-4], "cut short"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_a_refusal_names_its_cause_and_draws_nothing(file, cause):
    assert cause in refusal(file)


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photograph_is_turned_upright(orientation):
    file = turned_jpeg(SAMPLE, orientation, "<>"[orientation % 2])
    upright = ImageOps.exif_transpose(Image.open(io.BytesIO(file)))
    assert shown(file, "--no-scale") == [on_panel(upright.point(lambda v: v >= 128 and 255, "1"))]


def test_a_phones_photograph_is_shrunk_as_it_is_read():
    photo = Image.new("L", (6000, 4000))
    photo.paste(255, (0, 0, 3000, 4000))
    assert shown(turned_jpeg(photo, 6), size="64x48")[0].getbbox() == (16, 0, 48, 24)


def test_a_gif_with_a_block_that_ends_twice():
    assert shown(FILES["gif-without-trailer"] + b"\0;", "--no-scale") == [on_panel(SAMPLE)]


def test_an_interlaced_gif():
    large = SAMPLE.resize((38, 22))
    file = saved(large.convert("L"), "gif", interlace=True)
    assert file[file.index(b",\0\0\0\0") + 9] & 0x40
    assert shown(file, "--no-scale") == [on_panel(large)]


@pytest.mark.parametrize("colour", ["black", "#757575", "blue", "white"])
def test_an_icon_on_a_transparent_ground_shows_as_its_shape(colour):
    icon = Image.new("RGBA", SAMPLE.size, colour)
    icon.putalpha(SAMPLE)
    file = saved(icon, "png")
    assert frames("image", "--no-scale", "-", input=file) == [on_panel(SAMPLE)]
    assert shown(file, "--no-scale", "--invert") == [on_panel(ImageOps.invert(SAMPLE))]


@pytest.mark.parametrize("colour", ["red", "#707070"])
def test_a_dark_icon_keeps_its_darker_details(colour):
    icon, expected = Image.new("RGBA", (32, 32)), Image.new("1", (128, 32))
    for picture, disc in (icon, colour), (expected, "white"):
        ImageDraw.Draw(picture).ellipse((0, 0, 31, 31), disc)
        ImageDraw.Draw(picture).rectangle((6, 13, 25, 18), "black")
    assert frames("image", "--no-scale", "-", input=saved(icon, "png")) == [expected]


def test_a_faint_dark_icon_shows():
    icon = Image.new("RGBA", (32, 32))
    icon.paste((0, 0, 0, 97), (8, 8, 24, 24))
    assert frames("image", "--no-scale", "-", input=saved(icon, "png"))[0].getbbox()


def test_a_dark_animation_may_start_with_an_empty_frame():
    file = gif((2, 1), ((0, 0), 2, [2, 2], 1, 2), ((0, 0), 2, [2, 0], 1, 2))
    assert [first_row(frame, 2) for frame in shown(file, "--no-scale")] == ["..", ".#"]


def test_a_dark_picture_with_rounded_corners_stays_dark():
    picture = Image.new("RGBA", (128, 32))
    ImageDraw.Draw(picture).rounded_rectangle((0, 0, 127, 31), 4, "black")
    assert shown(saved(picture, "png"))[0].getbbox() is None


@pytest.mark.parametrize("options, corner", [
    ("--at 100,20", (100, 20)), ("--at=-5,-3", (-5, -3)), ("--at 120,30 --no-scale", (120, 30)),
    ("--row 2 --column 3 --at 1,1", (13, 9)), ("--row 2 --no-scale", (0, 8))])
def test_placing(options, corner):
    assert shown(FILES["png-1"], *options.split()) == [on_panel(SAMPLE, corner)]


def test_at_shrinks_what_does_not_fit():
    white = saved(Image.new("1", (200, 200), 255), "png")
    assert shown(white, "--at", "10,8")[0].getbbox() == (10, 8, 34, 32)


@pytest.mark.parametrize("at, cause", [("5", "must be X,Y"), ("128,0", "to 127"),
                                       ("0,x", "the Y of --at"), ("-19,0", "outside")])
def test_a_bad_place(at, cause):
    assert cause in refusal(FILES["png-1"], "--at", at)


@pytest.mark.parametrize("size", [(128, 64), (96, 16), (72, 40), (64, 48), (40, 72), (64, 128)])
def test_a_picture_fills_every_panel(size):
    picture = SAMPLE.resize(size)
    assert shown(saved(picture, "png"), size="{}x{}".format(*size)) == [picture]


def test_the_frames_of_a_gif_are_patches():
    keep, erase, undo = 1, 2, 3
    file = gif((4, 1), ((0, 0), 4, [1, 0, 0, 1], keep, 2), ((1, 0), 3, [1, 2, 2], undo, 2),
               ((2, 0), 2, [1, 2], erase, 2), ((1, 0), 5, [1, 2, 2, 1, 1], keep, 2))
    assert [first_row(frame, 5) for frame in shown(file, "--no-scale")] == \
        ["#..#.", "##.#.", "#.##.", "##..."]


@pytest.mark.parametrize("loops, options, rounds", [(None, [], 1), (2, [], 3),
                                                    (0, ["--count=2"], 2)])
def test_a_gif_takes_its_time_and_repeats(loops, options, rounds):
    file = gif((1, 1), ((0, 0), 1, [1], 1, 20), ((0, 0), 1, [0], 1, 0), loops=loops)
    start = time.monotonic()
    assert [first_row(frame, 1) for frame in shown(file, "--no-scale", *options)] == \
        ["#", "."] * rounds
    assert time.monotonic() - start >= 0.3 * rounds


def test_follow_shows_each_frame_once_it_is_whole():
    command = [TOOLS / "lcdctl", "-d", "pbm:128x32", "image", "--follow", "--no-scale",
               "--no-dither"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as player:
        for name in "ppm-RGB", "p1", "ppm-1", "pam-2", "p3":
            for byte in FILES[name] + b"\n":
                player.stdin.write(bytes([byte]))
                player.stdin.flush()
            assert split(player.stdout.read(522)) == [on_panel(SAMPLE)], name
        assert player.communicate() == (b"", None) and player.returncode == 0


def test_follow_skips_stale_frames_of_a_pipe_unless_it_sets_the_pace(tmp_path):
    film = [on_panel(SAMPLE, (x, 0)) for x in range(5)]
    stream = b"".join(saved(frame, "ppm") for frame in film)
    assert shown(stream, "--follow") == film[-1:]
    assert shown(stream, "--follow", "--interval=10") == film
    (tmp_path / "film").write_bytes(stream + saved(film[0].resize((1280, 320)).convert("RGB"),
                                                   "ppm"))
    assert frames("image", "--follow", tmp_path / "film") == film + film[:1]


@pytest.mark.parametrize("stream, cause", [
    (FILES["png-1"], "not a PNM frame"), (FILES["ppm-L"][:-1], "cut short"),
    (b"P6 4000 4000 255\n" + bytes(17 << 20), "16 MiB")], ids=["png", "short", "large"])
def test_follow_refuses_a_bad_stream(stream, cause):
    assert cause in refusal(stream, "--follow")


@pytest.fixture(scope="module")
def unsanitized():
    output_of("make", "-sC", "userspace", f"O={BUILD}/unsanitized", "CFLAGS=-Og",
              f"{BUILD}/unsanitized/lcdctl")
    return BUILD / "unsanitized/lcdctl"


def within(program, megabytes, file, *options, status=0):
    """The limit is on all that it allocates."""
    limit = megabytes * MEGABYTE
    return shown(file, *options, program=program, status=status,
                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))


def large_files():
    white = Image.new("RGB", (4096, 4096), "white")
    return {
        "png": png(65535, 256, 6, 16, b"\xff" * 8 * 65535),
        "jpeg": saved(white, "jpeg", progressive=True, subsampling=1),
        "gif": gif((4096, 4096), *[((0, 0), 1, [1], 3, 0)] * 2),
        "bmp": bmp(b"\0\1", 8, 1, width=4096, height=4096),
        "pbm": b"\xef\xbb\xbfP1 4096 4095 " + b"0" * (4096 * 4095),
    }


@pytest.mark.together("unsanitized")
def test_memory(unsanitized):
    for name, file in large_files().items():
        assert within(unsanitized, 100, file.ljust(16 << 20, b" ")), name
        assert "out of memory" in within(unsanitized, 30, file, status=1), name
    assert "too wide" in within(unsanitized, 30, png(16000000, 1, 0, 1, bytes(2000000)), status=2)
    dense = saved(Image.new("RGB", (4096, 4096)), "jpeg", progressive=True, subsampling=0)
    assert "too large for a progressive JPEG" in within(unsanitized, 100, dense, status=2)
