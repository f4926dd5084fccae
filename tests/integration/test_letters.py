# SPDX-License-Identifier: GPL-2.0
"""Pictures of two tones, fonts made of squares, shaped scripts and icons."""

import io
import subprocess

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from PIL import Image

from support.pictures import frames, saved

LOHIT = "/usr/share/fonts/truetype/lohit-devanagari/Lohit-Devanagari.ttf"
SQUARES = {"A": ["", "", ".##.", "#..#", "#..#", "####", "#..#", "#..#", "#..#"],
           "g": ["", "", "", "", ".###", "#..#", "#..#", ".###", "...#", ".##."]}
SQUARES["Ä"] = ["#..#", *SQUARES["A"][1:]]
BASELINE = 9


def ink(picture):
    return picture.crop(picture.getbbox())


@pytest.mark.parametrize("size, text", [(10, "https://example.org/a/rather/long/address?x=1"),
                                        (3, "WIFI:T:WPA;S:Kitchen;P:correct horse;;"),
                                        (1, "Small")])
def test_a_qr_code_scans(tmp_path, size, text):
    code = subprocess.check_output(["qrencode", "-s", str(size), "-o", "-", text])
    picture, = frames("image", "-", input=code, size="128x64")
    modules = Image.open(io.BytesIO(code)).width // size
    assert ink(picture).size == (64 // modules * modules,) * 2
    picture.resize((512, 256)).save(tmp_path / "glass.png")
    assert subprocess.check_output(["zbarimg", "-q", "--raw", "--nodbus", tmp_path / "glass.png"],
                                   text=True) == text + "\n"


def test_a_drawing_that_must_lose_detail_is_not_dithered():
    drawing = Image.new("1", (301, 151))
    drawing.paste(255, (50, 50, 201, 100))
    picture, = frames("image", "-", input=saved(drawing, "png"), size="128x64")
    assert ink(picture).getextrema() == (255, 255)


def make_font(path, units):
    """Its em is 16 squares and its lines are far apart, though its letters are only 10 high."""
    def glyph(rows):
        pen = TTGlyphPen(None)
        for y, row in enumerate(rows):
            for x in (x for x, dot in enumerate(row) if dot == "#"):
                corners = [(round(across * units / 16), round((BASELINE - down) * units / 16))
                           for across, down in [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]]
                pen.moveTo(corners[0])
                for corner in corners[1:]:
                    pen.lineTo(corner)
                pen.closePath()
        return pen.glyph()

    glyphs = {".notdef": glyph([]),
              **{f"u{ord(key)}": glyph(rows) for key, rows in SQUARES.items()}}
    font = FontBuilder(units)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({ord(key): f"u{ord(key)}" for key in SQUARES})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics({name: (5 * units // 16, 0) for name in glyphs})
    font.setupHorizontalHeader(ascent=units * 3 // 4, descent=-units * 3 // 4)
    font.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
    font.setupPost()
    font.save(path)


@pytest.mark.parametrize("units", [1024, 1000])
@pytest.mark.parametrize("size", [10, 12, 19, 20, 32])
def test_a_font_of_squares_is_whole_and_crisp(tmp_path, units, size):
    make_font(tmp_path / "squares.ttf", units)
    wanted, zoom = Image.new("1", (9, 10)), size // 10
    for left, key in (0, "Ä"), (5, "g"):
        for y, row in enumerate(SQUARES[key]):
            for x, dot in enumerate(row):
                wanted.putpixel((left + x, y), 255 * (dot == "#"))
    picture, = frames("print", "--font", tmp_path / "squares.ttf", "--size", size, "Äg")
    assert ink(picture) == wanted.resize((9 * zoom, 10 * zoom))


@pytest.mark.parametrize("font", [[], ["--font", LOHIT]])
def test_a_vowel_goes_before_the_letter_that_it_follows(font):
    def shown(text):
        return ink(frames("print", "--size=32", *font, text)[0])

    # The hook of the vowel is the only thing above the line that joins the letters.
    def hook(picture):
        return picture.crop((0, 0, picture.width, 3)).getbbox()

    word, letter = shown("किताब"), shown("क")
    assert word.height > letter.height and hook(word)[0] < letter.width // 2
    assert shown("क्ष").width < 1.5 * letter.width


@pytest.mark.parametrize("size, side", [(8, 8), (16, 16), (32, 32)])
def test_every_icon_has_a_drawing_of_its_own(size, side):
    def shown(character):
        return frames("print", "--size", size, character)[0]

    pictures = [shown(icon) for icon in "▣▤💾🌐🛜📶🌡⌚☀☁⛅🌦🌧🌨🌩❄🌫💨🌙🔊?"]
    assert len({picture.tobytes() for picture in pictures}) == len(pictures)
    assert all(side // 2 <= max(ink(picture).size) <= side for picture in pictures)
    assert shown("🌦\ufe0f") == shown("🌦") and shown("💿") == shown("💾")
