# SPDX-License-Identifier: GPL-2.0
"""Characters that the ROM lacks."""

import unicodedata
from collections import defaultdict

import pytest

STROKED_L = "08080a0c18080f00"
# Only these may share a picture: signs and letters that look the same in print, in the order
# Latin, Greek, Cyrillic; and on the last line, those that five columns cannot tell apart.
TWINS = """-\u00ad ¯▔ µμ ·\u0387 AΑА BΒВ CС EΕЕ HΗН IΙІ JЈ KΚК MΜМ NΝ OΟО PΡР SЅ TΤТ XΧХ YΥ ZΖ
    aа cс eе iі jј oοо pр sѕ xх yу ÁΆ ÈЀ ÉΈ ËЁ ÍΊ ÏΪЇ ÐĐ ÓΌ ÝΎ èѐ ëё ïї óό ħћ ŸΫ ΓГ ΠП ΦФ κк
    ▉▊ ▋▌ ▎▏""".split()


def drawn(lcd, row=0):
    state = lcd.sim.state
    return [glyph or character for character, glyph in zip(state.rows[row].rstrip(" "),
                                                           state.glyphs[row])]


@pytest.mark.parametrize("kind", ["orbital", "ws0010"])
def test_polish_and_the_ascii_that_a_japanese_rom_lacks(board, kind):
    lcd = getattr(board, kind)()
    lcd.write("Łódź 21°C ~\\")
    assert drawn(lcd) == [STROKED_L, "02040e1111110e00", "d", "02041f0204081f00", *" 21ﾟC ",
                          "0000081502000000", "1008080402020100"]


def test_every_promised_character_has_its_own_picture(board):
    lcd = board.orbital(parameters="charset=ascii,speed=115200", baud=115200)
    promised = [chr(code) for first, last in [
        (0x21, 0x7e), (0xa1, 0x17f), (0x386, 0x3ce), (0x400, 0x45f), (0x490, 0x491),
        (0x20ac, 0x20ac), (0x2190, 0x2199), (0x2580, 0x259f)] for code in range(first, last + 1)
        if unicodedata.category(chr(code)) != "Cn" and chr(code) != "?"]
    missing, sharing = [], defaultdict(str)
    for start in range(0, len(promised), 8):
        text = promised[start:start + 8]
        lcd.write("\f" + "".join(text))
        for character, shown in zip(text, drawn(lcd), strict=True):
            plain = unicodedata.normalize("NFD", character)[0]
            if shown in ("?", "00" * 8) or shown == plain != character:
                missing.append(character)
            sharing[shown] += character
    assert missing == []
    assert [group for group in sharing.values() if len(group) > 1 and group not in TWINS] == []


def test_look_alikes_and_typography_use_the_rom(lcd):
    assert lcd.show("ТОРС ΑΒΕ\n“a”\u00a0‘b’ – c") == ["TOPC ABE", "\"a\" 'b' - c"]


def test_minutes_and_seconds_take_one_cell_each(lcd):
    assert lcd.show("12′34″N") == ["12'34\"N", ""]


def test_a_combining_accent_joins_its_letter(lcd):
    lcd.write("źé\n" + unicodedata.normalize("NFD", "źé") + "q\u0301")
    assert drawn(lcd, 1) == drawn(lcd, 0) + ["q"]
    assert lcd["contents"].split() == ["źé", "źéq"]


def test_beyond_eight_the_plain_letter_and_then_a_transliteration(lcd):
    text = lcd.show("ąćęńśźżó€Ж\n漢")
    assert (text[0][6:8], text[1]) == ("zo", "?")
    assert len(set(text[0][:6] + text[0][8:]) & set(map(chr, range(8)))) == 8
    assert lcd.show("\fБГДЖЗИЛПФ")[0][7] == "n"


def test_a_users_slot_is_never_taken_until_it_is_freed(lcd):
    lcd.write("".join(f"\x1b[LG{slot}{slot + 1:02x};" for slot in range(7)) + "Łą")
    assert (lcd.sim.text[0], drawn(lcd)[0]) == ("\7a", STROKED_L)
    assert lcd.show("\x1b[LG3;")[0] == "\7\3"
    lcd.write("\x1b[LG71f;\7")
    assert drawn(lcd) == [STROKED_L, "a", "1f" + "00" * 7]


def test_a_slot_is_not_redefined_while_it_is_shown(lcd):
    lcd.write("БГДЖЗИЛП")
    lcd.sim.ask("mark")
    lcd.write("\f\nФЦЧШЩЪЫЬ")
    assert lcd.sim.state.changes == [[1] * 8 + [0] * 8] * 2


def take_every_slot(lcd):
    lcd.write("".join(f"\x1b[LG{slot}1f;" for slot in range(8)))


def test_russian_beyond_the_slots(lcd):
    assert "?" not in "".join(lcd.show("Подъезд Щёлково\nЛюбэ Жизнь"))
    take_every_slot(lcd)
    assert lcd.text == ["nodbe3d WelKoBo", "Lu6e Zu3Hb"]


def test_the_slots_go_to_what_gains_most(lcd):
    # Seven letters would lose their shape; then a frequent accent beats a rare one.
    text = lcd.show("ДЖИЛФЦЮ\ną ę ę ę т")
    assert (text[1][0], text[1][8]) == ("a", "T")
    assert max(text[0] + text[1][2:7:2]) < "\x08"


def test_a_letter_borrows_the_slot_of_its_relative(lcd):
    first, second = lcd.show("ДДЖЖИИЛЛФФЦЦЮЮЫЫ\nжЙ")
    assert second == first[2] + first[4]


def test_vietnamese_tones_all_differ(lcd):
    for vowel in "aăâeêioôơuưyAĂÂEÊIOÔƠUƯY":
        tones = [vowel + tone for tone in ["", *"\u0300\u0301\u0303\u0309\u0323"]]
        lcd.write("\f" + "".join(tones))
        assert len(set(drawn(lcd))) == 6, vowel


def test_accents_may_come_in_any_order(lcd):
    lcd.write("ệ e\u0323\u0302 e\u0302\u0323 ê\u0323 ẹ\u0302")
    assert lcd["contents"].split() == ["ệ"] * 5


def test_compatibility_forms_are_plain(lcd):
    assert lcd.show("Itʼs Ｗｉ𝐝e ﬁx⁴\nⅧ ①㎒ ʻo") == ["It's Wide fix4", "VIII 1MHz 'o"]


def test_kana_use_the_japanese_rom(lcd):
    assert lcd.show("ラジオ ぱーと。\n" + unicodedata.normalize("NFD", "ラジオ") + "ｼﾞ") == [
        "ﾗｼﾞｵ ﾊﾟｰﾄ｡", "ﾗｼﾞｵｼﾞ"]
    lcd["charset"] = "ascii"
    assert lcd.show("\fラジオ\nシ\u3099") == ["???", "?"]


def test_signs_are_drawn(lcd):
    for signs in "℃№™♪♫⏸⏹⏭", "⏮⏯►◄●★☆⚠", "✔✗❤≤≥≠▲•", "┌─┐│└┼🔋🪫", "📶ơƯəɗқө₽":
        lcd.write("\f" + signs)
        assert len({glyph for glyph in drawn(lcd) if len(glyph) == 16}) == 8, signs


def test_a_struck_sign_never_shows_as_its_opposite(lcd):
    assert lcd.show("≮<\u0338≉") == ["???", ""]


def test_one_question_mark_for_what_a_reader_counts_as_one(lcd):
    family = "\u200d".join("👨👩👧")
    assert lcd.show(f"{family}.👍🏽.🇩🇪🇫🇷.1\ufe0f\u20e3\n" +
                    unicodedata.normalize("NFD", "한글.कि.a\u200db")) == ["?.?.??.1", "??.?.ab"]


def test_a_capital_between_two_accents_keeps_its_shape(lcd):
    lcd.write("Ệ")
    assert drawn(lcd) == ["040a1f101e101f04"]
