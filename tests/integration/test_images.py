# SPDX-License-Identifier: GPL-2.0
"""Every kind of PNG and PBM, as lcdctl draws it."""

import struct
import zlib

from PIL import Image

from support.pictures import frames

GREY, RGB, PALETTE, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6
DEPTHS = {GREY: [1, 2, 4, 8, 16], RGB: [8, 16], PALETTE: [1, 2, 4, 8], GREY_ALPHA: [8, 16],
          RGBA: [8, 16]}
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]
WIDTH, HEIGHT = 16, 4


def is_lit(x, y):
    return (x * 7 + y * 3) % 5 < 2


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def png(colour, depth, interlaced, size=(WIDTH, HEIGHT)):
    """Where the format allows, what is to be dark is white and transparent; else a dark grey."""
    full = 2 ** depth - 1
    samples = {GREY: [[full // 3], [full]], RGB: [[full, 0, full], [0, full, 0]],
               PALETTE: [[0], [1]], GREY_ALPHA: [[full, 0], [full] * 2],
               RGBA: [[full] * 3 + [0], [full] * 4]}[colour]
    rows = b""
    for left, top, across, down in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        for y in range(top, HEIGHT, down):
            bits = "".join(f"{sample:0{depth}b}" for x in range(left, WIDTH, across)
                           for sample in samples[is_lit(x, y)])
            bits += "0" * (-len(bits) % 8)
            rows += b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big")
    palette = chunk(b"PLTE", b"\xff" * 6) + chunk(b"tRNS", b"\0") if colour == PALETTE else b""
    return (b"\x89PNG\r\n\x1a\n" +
            chunk(b"IHDR", struct.pack(">2I5B", *size, depth, colour, 0, 0, interlaced)) +
            palette + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def test_every_kind_of_file():
    expected = Image.new("1", (WIDTH, HEIGHT))
    expected.putdata([255 * is_lit(x, y) for y in range(HEIGHT) for x in range(WIDTH)])
    plain = f"P1\r\n# by hand\r\n{WIDTH} {HEIGHT}\r\n" + " ".join(
        "10"[is_lit(x, y)] for y in range(HEIGHT) for x in range(WIDTH))
    files = {(colour, depth, interlaced): png(colour, depth, interlaced)
             for colour in DEPTHS for depth in DEPTHS[colour] for interlaced in (0, 1)}
    files.update({encoding: plain.encode(encoding) for encoding in ("ascii", "utf-8-sig")})
    for kind, file in files.items():
        shown = frames("image", "--no-dither", "-", input=file)
        assert shown == [expected.resize((128, 32))], kind


def test_refusals():
    for file, message in [(png(GREY, 1, 0, (100000, 100000)), "16 million pixels"),
                          (b"P4 99999999999 99999999999 ", "16 million pixels"),
                          (b"P4 128 32\n\0", "cut short"), (b"P1 2 2 0 1 x", "too few"),
                          ("P1 1 1 0".encode("utf-16"), "UTF-16"),
                          (b"GIF89a", "cut short"), (b"", "neither")]:
        assert message in frames("image", "-", input=file, status=2)
    assert "the limit is 16 MiB" in frames("image", "/dev/zero", status=2)
