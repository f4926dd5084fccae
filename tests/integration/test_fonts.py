# SPDX-License-Identifier: GPL-2.0
"""Text of any size, on the display that writes its pictures to standard output."""

import os
import unicodedata

import pytest
from PIL import Image, ImageDraw, ImageFont

from support.commands import output_of
from support.lcdctl import ForeignKeys, lcdctl
from support.paths import BUILD
from support.pictures import files, frames, on_panel

DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"
UNIFONT = "/usr/share/fonts/opentype/unifont/unifont.otf"
TERMINUS = "/usr/share/fonts/opentype/terminus/terminus-normal.otb"
BDF = """STARTFONT 2.1
FONT -x-tiny-medium-r-normal--6-60-75-75-c-40-iso10646-1
SIZE 6 75 75
FONTBOUNDINGBOX 4 6 0 -1
STARTPROPERTIES 4
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
FONT_ASCENT 5
FONT_DESCENT 1
ENDPROPERTIES
CHARS 1
STARTCHAR L
ENCODING 76
SWIDTH 640 0
DWIDTH 4 0
BBX 3 5 0 0
BITMAP
80
80
80
80
E0
ENDCHAR
ENDFONT
"""


def printed(*arguments, **options):
    picture, = frames("print", *arguments, **options)
    return picture


def ink(picture):
    return picture.crop(picture.getbbox())


def by_pillow(text, path):
    """From left to right, whatever the script."""
    picture = Image.new("1", (128, 32))
    font = ImageFont.truetype(path, 16, layout_engine=ImageFont.Layout.BASIC)
    ImageDraw.Draw(picture).text((0, 0), text, 255, font)
    return ink(picture)


def with_fonts(tmp_path, *paths):
    """An environment in which only these are installed."""
    for path in paths:
        (tmp_path / os.path.basename(path)).symlink_to(path)
    (tmp_path / "conf").write_text(
        f"<fontconfig><dir>{tmp_path}</dir><cachedir>{tmp_path}/cache</cachedir></fontconfig>")
    return dict(FONTCONFIG_FILE=str(tmp_path / "conf"))


@pytest.mark.parametrize("font, path", [("terminus", TERMINUS), (TERMINUS, TERMINUS),
                                        ("Unifont", UNIFONT)])
def test_a_pixel_font_comes_out_as_it_was_drawn(font, path):
    assert ink(printed("--font", font, "Quäl 42")) == by_pillow("Quäl 42", path)


def test_a_pixel_font_grows_by_whole_multiples(tmp_path):
    small = ink(printed("--font=Unifont", "--size=31", "Ag"))
    assert ink(printed("--font=Unifont", "--size=32", "Ag")) == \
        small.resize((2 * small.width, 2 * small.height))
    (tmp_path / "tiny.bdf").write_text(BDF)
    assert printed("--font", "tiny.bdf", "LL\nL", cwd=tmp_path).getbbox() == (0, 0, 7, 11)
    assert printed("--font", tmp_path / "tiny.bdf", "--size=18", "L").getbbox() == (0, 0, 9, 15)


def test_a_font_has_several_names():
    pictures = [printed("--font", font, "Hi")
                for font in (DEJAVU, "DejaVu Sans:bold", "dejavu sans bold", "DejaVu Sans")]
    assert pictures[0] == pictures[1] == pictures[2] != pictures[3]


def test_a_name_may_have_a_hyphen():
    assert printed("--font=Unifont-JP", "直骨") == printed("--font=Unifont\\-JP", "直骨") != \
        printed("--font=Unifont", "直骨")


def test_a_font_with_a_file_for_each_size(tmp_path):
    for size in 6, 12:
        (tmp_path / f"{size}.bdf").write_text(BDF.replace(
            "PROPERTIES 4", f'PROPERTIES 6\nFAMILY_NAME "Tiny"\nPIXEL_SIZE {size}').replace(
            "ASCENT 5", f"ASCENT {size - 1}"))
    assert printed("--font=Tiny", "--size=11", "L", env=with_fonts(tmp_path)) == \
        printed("--font", tmp_path / "6.bdf", "--size=11", "L")


@pytest.mark.parametrize("size", [10, 16, 21, 32])
def test_a_line_is_as_high_as_its_size(size):
    _, top, _, bottom = printed("--size", size, "--row=2", "Ég", size="128x64").getbbox()
    assert 8 <= top and bottom <= 8 + size and bottom - top >= size * 0.8


@pytest.mark.parametrize("text, order", [("北京欢迎你", 1), ("ラジオ東京", 1), ("안녕하세요", 1),
                                         ("שלום", -1)])
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_a_letter_that_the_font_lacks_comes_from_another(tmp_path, text, order, form):
    (tmp_path / "tiny.bdf").write_text(BDF)
    picture = printed("--font", tmp_path / "tiny.bdf", "--size=16",
                      unicodedata.normalize(form, text), env=with_fonts(tmp_path, UNIFONT))
    assert ink(picture) == by_pillow(text[::order], UNIFONT)


def test_hebrew_is_wrapped_before_it_is_turned_round():
    picture = printed("--font=Unifont", "--wrap", "שיר (12) טוב", size="64x32")
    assert [ink(picture.crop((0, top, 64, top + 16))) for top in (0, 16)] == \
        [by_pillow("(12) ריש", UNIFONT), by_pillow("בוט", UNIFONT)]


def test_a_wrapped_row_runs_the_way_of_its_paragraph():
    picture = printed("--font=Unifont", "--wrap", "שיר חדש AB טוב\nAB טוב", size="64x48")
    assert [ink(picture.crop((0, top, 64, top + 16))) for top in (16, 32)] == \
        [by_pillow("בוט AB", UNIFONT), by_pillow("AB בוט", UNIFONT)]


def test_digits_turn_hebrew_round():
    picture, = frames("digits", "--font=Unifont", "--size=16", "21 מעלות")
    assert ink(picture) == by_pillow("תולעמ 21", UNIFONT)


def test_arabic_is_measured_with_its_letters_joined():
    word = ("--font=DejaVu Sans", "سلسلة")
    assert printed("--align=right", *word).getbbox()[2] >= 126
    whole = ink(printed(*word))
    assert ink(printed(*word, size=f"{whole.width + 4}x16")) == whole


def test_what_only_steers_takes_no_room():
    assert printed("--font=Unifont", "\x1b[1ma\u200db\ufe0f\u200e") == \
        printed("--font=Unifont", "ab")


def test_with_no_font_installed_the_built_in_one_is_scaled(tmp_path):
    doubled = printed("Größe", size="64x16").resize((128, 32))
    assert printed("--size=16", "Größe", env=with_fonts(tmp_path)) == doubled
    assert printed("--font=builtin", "Größe") == doubled


@pytest.mark.parametrize("line, cause", [
    ("print --size 33 x", "--size must be 5 to 32"), ("print --font Nonesuch x", "fc-list"),
    ("print --font ./absent.ttf x", "No such file"), ("print --font /etc/passwd x", "not a True"),
    ("print --font Terminus --size 8 x", "no letters for lines of 8"),
    ("print --size 7 x", "built-in font needs"), ("digits --size 32 1234567890", "too long"),
    ("digits --style thin --size 16 1", "--style is for")])
def test_bad_input(line, cause):
    assert cause in frames(*line.split(), status=2)


def test_size_needs_a_graphic_display():
    assert "no graphic display" in lcdctl("print", "--size=16", "x", status=3)


@pytest.mark.parametrize("options, text, direction", [
    ([], "Twelve chars", 1), (["--size=16"], "Wide one", 1), (["--size=16"], "שלום עולם", -1)])
def test_a_marquee_moves_by_pixels(options, text, direction):
    film = frames("marquee", "--interval=10", "--count=1", *options, text, size="40x16")
    stays, came = [(0, 0, 39, 16), (1, 0, 40, 16)][::direction]
    assert len(film) > 40 and film[0] == film[-1] and film[0].getbbox()
    assert all(after.crop(stays) == before.crop(came) for before, after in zip(film, film[1:]))


def test_a_marquee_that_fits_looks_like_print():
    assert frames("marquee", "--row=2", "Łódź €5") == frames("print", "--row=2", "Łódź €5")


@pytest.mark.parametrize("width, height", [(128, 32), (128, 64), (96, 16), (72, 40), (32, 128)])
@pytest.mark.parametrize("font", [[], ["--font=builtin"]])
def test_digits_fill_the_panel(width, height, font):
    picture, = frames("digits", *font, "20:48", size=f"{width}x{height}")
    assert ink(picture).width >= 0.8 * width or ink(picture).height >= 0.8 * height


def test_digits_keep_to_their_region():
    picture, = frames("digits", "--row=2", "--column=11", "--width=5", "88")
    assert picture == on_panel(picture.crop((60, 8, 90, 24)), (60, 8)) and ink(picture).height > 12


def test_a_dialog_has_the_font_that_it_is_given(tmp_path):
    def ink_of(text):
        return ink(printed("--font=Terminus", text))

    with ForeignKeys(tmp_path / "keys") as keys:
        keys.press("down enter")
        first, second = frames("menu", "--font=Terminus", "--keypad", keys.path, "Tea", "Coffee")
    assert ink(first.crop((0, 16, 128, 32))) == ink_of("Coffee")
    assert ink(second.crop((0, 0, 128, 16))) == ink_of("Tea")
    assert ink(frames("alert", "--font=Terminus", "--for=0.01", "Fire")[0]) == ink_of("Fire")


def test_a_build_without_libraries_says_what_it_lacks():
    bare = dict(program=BUILD / "bare/lcdctl")
    output_of("make", "-sC", "userspace", f"O={BUILD}/bare", "WITHOUT=all", "CFLAGS=-Werror",
              bare["program"])
    assert output_of("readelf", "-d", bare["program"]).count("NEEDED") == 1
    for name, library in ("png-1", "libpng"), ("jpeg-L", "libjpeg"), ("gif-L", "giflib"):
        assert f"needs {library}" in frames("image", "-", input=files()[name], status=1, **bare)
    assert "needs FreeType" in frames("print", "--font=Terminus", "x", status=1, **bare)
    assert "needs libgpiod" in frames("gpo", 1, status=1, **bare)
    assert printed("--size=16", "x", **bare) == printed("--font=builtin", "x")
    assert frames("image", "-", input=files()["bmp-1"], **bare)[0].getbbox()
