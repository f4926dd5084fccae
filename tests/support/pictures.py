# SPDX-License-Identifier: GPL-2.0
"""Picture files in the forms that programs save, and what lcdctl makes of them on the host.

Run as a program, it writes them to a folder, as seeds for the fuzzer.
"""

import io
import struct
import subprocess
import sys
from pathlib import Path

from PIL import Image

from .paths import TOOLS

# No side is a multiple of 8, and no turn or mirror leaves it the same.
SAMPLE = Image.new("1", (19, 11))
SAMPLE.putdata([255 * ((x * 7 + y * 3) % 5 < 2 or x < 3) for y in range(11) for x in range(19)])
ROWS = [[SAMPLE.getpixel((x, y)) // 255 for x in range(SAMPLE.width)]
        for y in range(SAMPLE.height)]


def frames(*arguments, size="128x32", input=b"", status=0, program=TOOLS / "lcdctl", **options):
    """The pictures that a command shows, or what it says if it is to fail."""
    done = subprocess.run([program, "-d", f"pbm:{size}", *map(str, arguments)], input=input,
                          capture_output=True, timeout=120, **options)
    assert done.returncode == status, done.stderr
    if status in (1, 2):
        assert not done.stdout, "it drew before it refused"
        return done.stderr.decode()
    return split(done.stdout)


def split(stream):
    rest, pictures = io.BytesIO(stream), []
    while rest.readline() == b"P4\n":
        width, height = map(int, rest.readline().split())
        pictures.append(Image.frombytes("1", (width, height), rest.read(-(-width // 8) * height),
                                        "raw", "1;I"))
    return pictures


def on_panel(picture, corner=(0, 0), size=(128, 32)):
    panel = Image.new("1", size)
    panel.paste(picture, corner)
    return panel


def saved(picture, kind, **options):
    picture.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def packed(values, depth):
    bits = "".join(f"{value:0{depth}b}" for value in values)
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def bmp(pixels, depth, compression=0, header=40, masks=(), height=SAMPLE.height,
        width=SAMPLE.width):
    """Its palette has navy for 0 and yellow for 1."""
    if header == 12:
        fields = struct.pack("<IHHHH", header, width, height, 1, depth)
    else:
        fields = struct.pack("<IiiHHI20x", header, width, height, 1, depth, compression)
    fields = (fields + struct.pack(f"<{len(masks)}I", *masks)).ljust(header, b"\0")
    if depth <= 8:
        fields += b"\x80\0\0\0\xff\xff" if header == 12 else b"\x80\0\0\0\0\xff\xff\0"
    return b"BM" + struct.pack("<I4xI", 0, 14 + len(fields)) + fields + pixels


def bmps():
    def rows(dark, lit, depth, order=-1):
        lines = [packed(row, depth) if depth <= 8 else
                 b"".join((lit if dot else dark).to_bytes(depth // 8, "little") for dot in row)
                 for row in ROWS[::order]]
        return b"".join(line + bytes(-len(line) % 4) for line in lines)

    def runs(depth):
        lines = []
        for row in ROWS[::-1]:
            rest = packed(row[3:-1], depth)
            lines.append(bytes([3, 0x11 if depth == 4 else 1, 0, len(row) - 4]) + rest +
                         bytes(len(rest) % 2) + bytes([1, row[-1] << 8 - depth]))
        return b"\0\0".join(lines) + b"\0\1"

    return {
        "bmp-2": bmp(rows(0, 1, 2), 2), "bmp-4": bmp(rows(0, 1, 4), 4),
        "bmp-os2": bmp(rows(0, 1, 8), 8, header=12),
        "bmp-top-down": bmp(rows(0xff, 0xff00, 24, 1), 24, height=-SAMPLE.height),
        "bmp-runs-8": bmp(runs(8), 8, 1), "bmp-runs-4": bmp(runs(4), 4, 2),
        "bmp-555": bmp(rows(0x7c1f, 0x3e0, 16), 16),
        "bmp-565": bmp(rows(0xf81f, 0x7e0, 16), 16, 3, masks=(0xf800, 0x7e0, 0x1f)),
        "bmp-unused-alpha": bmp(rows(0xff0000, 0xff00, 32), 32),
        "bmp-gimp": bmp(rows(0xffffff00, 0xffffffff, 32), 32, 3, 124,
                        (0xff000000, 0xff0000, 0xff00, 0xff)),
    }


def pnms():
    def plain(head, dark, lit, gap=" "):
        return head + "\n".join(gap.join(lit if dot else dark for dot in row) for row in ROWS)

    def binary(head, dark, lit):
        return head.encode() + b"".join(lit if dot else dark for row in ROWS for dot in row)

    pam = "P7\nWIDTH 19\nHEIGHT 11\nDEPTH {}\nMAXVAL {}\n# x\nTUPLTYPE {}\nENDHDR\n".format
    grey = plain("P2\n# Créé avec GIMP\n19 11\n15\n", "7", "8")
    return {
        "p1": plain("P1 19 11 ", "1", "0", "").encode(), "p2": grey.encode(),
        "p2-windows": grey.replace("\n", "\r\n").encode("utf-8-sig"),
        "p2-marked": grey.encode("utf-8-sig"), "p2-old-mac": grey.replace("\n", "\r").encode(),
        "p3": plain("P3 19 11 1000\n", "1000 0 1000", "0 1000 0").encode(),
        "p5-16": binary("P5 19 11 65535\n", b"\x10\xff", b"\xf0\0"),
        "p5-windows": binary("P5\r\n19 11\r\n255\r\n", b"\n", b"\xff"),
        "p6-16": binary("P6 19 11 1023\n", b"\3\xff\0\0\0\0", b"\0\0\3\xff\0\0"),
        "pam-1": binary(pam(1, 1, "BLACKANDWHITE"), b"\0", b"\1"),
        "pam-2": binary(pam(2, 255, "GRAYSCALE_ALPHA"), b"\xff\0", b"\xff\xff"),
        "pam-4": binary(pam(4, 255, "RGB_ALPHA"), b"\xff\xff\xff\0", b"\0\xff\0\xff"),
    }


def xbms():
    def xbm(kind, bits):
        words = [sum(dot << x for x, dot in enumerate(row[left:left + bits]))
                 for row in ROWS for left in range(0, len(row), bits)]
        return ("/* Made with { and 0x1 */\n#define a_width 19\n#define a_height 11\n"
                f"#define a_x_hot 1\nstatic const {kind} a_bits[] PROGMEM = {{ // dots\n" +
                "".join(f"0X{word:02X}, " for word in words) + "};")

    return {"xbm-arduino": xbm("uint8_t", 8).encode(), "xbm-x10": xbm("short", 16).encode(),
            "xbm-windows": xbm("char", 8).replace("\n", "\r\n").encode("utf-8-sig")}


def files():
    """Each shows SAMPLE."""
    modes = {"png": "1 L LA P RGB RGBA", "jpeg": "L RGB CMYK", "gif": "L P", "xbm": "1",
             "bmp": "1 L P RGB RGBA", "ppm": "1 L RGB"}
    grey = SAMPLE.convert("L")
    return {**{f"{kind}-{mode}": saved(grey.convert(mode), kind, quality=95)
               for kind in modes for mode in modes[kind].split()},
            "jpeg-progressive": saved(grey.convert("RGB"), "jpeg", quality=95, progressive=True),
            "gif-without-trailer": saved(grey, "gif")[:-1], **bmps(), **pnms(), **xbms()}


def turned_jpeg(picture, orientation, order="<"):
    exif = (b"Exif\0\0" + (b"II*\0" if order == "<" else b"MM\0*") +
            struct.pack(order + "IH" + "HHIHH" * 2 + "I", 8, 2, 0x100, 3, 1, 5, 0,
                        0x112, 3, 1, orientation, 0, 0))
    return saved(picture.convert("L"), "jpeg", quality=95, exif=exif)


def gif(size, *patches, loops=None):
    """A patch is its corner, width, indices, disposal and delay. 1 is white, and 2 is clear."""
    file = b"GIF89a" + struct.pack("<HHBBB", *size, 0x81, 0, 0) + b"\0\0\0\xff\xff\xff" * 2
    if loops is not None:
        file += b"!\xff\x0bNETSCAPE2.0" + struct.pack("<BBHB", 3, 1, loops, 0)
    for corner, width, indices, disposal, delay in patches:
        codes = [code for index in indices for code in (4, index)] + [5]
        data = sum(code << 3 * at for at, code in enumerate(codes))
        data = data.to_bytes(len(codes) * 3 // 8 + 1, "little")
        file += (b"!\xf9\4" + struct.pack("<BHBB", disposal << 2 | 1, delay, 2, 0) + b"," +
                 struct.pack("<4H3B", *corner, width, len(indices) // width, 0, 2, len(data)) +
                 data + b"\0")
    return file + b";"


if __name__ == "__main__":
    patches = [((1, 0), 2, [0, 1, 2, 1], disposal, 2) for disposal in range(4)]
    seeds = files() | {"turned": turned_jpeg(SAMPLE, 6), "film": gif((4, 2), *patches, loops=1)}
    for name, content in seeds.items():
        Path(sys.argv[1], name).write_bytes(content)
