// SPDX-License-Identifier: GPL-2.0
/*
 * The character ROMs. The layouts agree with the tables of RPLCD, LCDproc and
 * luma.oled; where those are silent or differ, the entries are model-labelled
 * from the WS0010's charts. U+FFFD marks a code that is blank or unidentified.
 */

#include "charset.h"

#define FIRST_CODE	0x10
#define CODES		(0x100 - FIRST_CODE)

/* What all the other ROMs have in common. */
static const u16 ascii[] =
	/* 10 */ L"����������������"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[�]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz�����"
	/* 80 */ L"����������������"
	/* 90 */ L"����������������"
	/* A0 */ L"����������������"
	/* B0 */ L"����������������"
	/* C0 */ L"����������������"
	/* D0 */ L"����������������"
	/* E0 */ L"����������������"
	/* F0 */ L"����������������";

static const u16 japanese[] =
	/* 10 */ L"����������������"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[¥]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz{|}→←"
	/* 80 */ L"����������������"
	/* 90 */ L"����������������"
	/* A0 */ L"�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
	/* B0 */ L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
	/* C0 */ L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
	/* D0 */ L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
	/* E0 */ L"αäβεμσρ�√��ˣ¢£ñö"
	/* F0 */ L"��θ∞ΩüΣπ��千万円÷�█";

static const u16 european[] =
	/* 10 */ L"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫��²³"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[\\]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz{|}~⌂"
	/* 80 */ L"ÇüéâäàåçêëèïîìÄÅ"
	/* 90 */ L"ÉæÆôöòûùÿÖÜñÑªº¿"
	/* A0 */ L"áíóú¢£¥�ƒ¡ÃãÕõØø"
	/* B0 */ L"˙¨°�´½¼×÷≤≥«»≠√‾"
	/* C0 */ L"⌠⌡∞◸↲↑↓→←┌┐└┘·®©"
	/* D0 */ L"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
	/* E0 */ L"βγδεζηθικλμνξπρσ"
	/* F0 */ L"τυχψω▼▶◀�↤�⇥����";

static const u16 western_1[] =
	/* 10 */ L"����������������"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[¥]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz{|}→←"
	/* 80 */ L"ÛÙÚÜûùúÔÒÓºôòóö¿"
	/* 90 */ L"ÊÈÉËêèéëÅÄåâàáä�"
	/* A0 */ L"ªîìíï¡Ññ�������Æ"
	/* B0 */ L"§±ĳ↑↓↲ƒ£⇥���¶½⅓¼"
	/* C0 */ L"øĿÐßç�¤�µØÿÃ¢ãÕõ"
	/* D0 */ L"˙¨°�´˜÷«»ŀ\\×®©�≡"
	/* E0 */ L"α���������������"
	/* F0 */ L"��θ∞Ω�Σ��������█";

static const u16 russian[] =
	/* 10 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[¢]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz���↲�"
	/* 80 */ L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
	/* 90 */ L"àáâãäåæçèéêëìíîï"
	/* A0 */ L"БГЁЖЗИЙЛПУФЧШЪЫЭ"
	/* B0 */ L"ЮЯбвгёжзийклмнпт"
	/* C0 */ L"чшъыьэюя«»„”№¿ƒ£"
	/* D0 */ L"���������↑↓����·"
	/* E0 */ L"ДЦЩдфцщ´¨˜������"
	/* F0 */ L"¼⅓½¾���������§¶█";

/*
 * The HD44780's European ROM. The bell at 0x98 is left out because its code point needs more
 * than 16 bits, and the thorn at 0xfe because that byte starts a command on a serial
 * backpack.
 */
static const u16 a02[] =
	/* 10 */ L"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"
	/* 20 */ L" !\"#$%&'()*+,-./"
	/* 30 */ L"0123456789:;<=>?"
	/* 40 */ L"@ABCDEFGHIJKLMNO"
	/* 50 */ L"PQRSTUVWXYZ[\\]^_"
	/* 60 */ L"`abcdefghijklmno"
	/* 70 */ L"pqrstuvwxyz{|}~⌂"
	/* 80 */ L"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
	/* 90 */ L"α♪ΓπΣσ♬τ�ΘΩδ∞♥ε∩"
	/* A0 */ L"⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
	/* B0 */ L"°±²³₧µ¶·ω¹º»¼½¾¿"
	/* C0 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
	/* D0 */ L"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
	/* E0 */ L"àáâãäåæçèéêëìíîï"
	/* F0 */ L"ðñòóôõö÷øùúûüý�ÿ";

static const u16 *const roms[AUXLCD_CHARSETS] = {
	[AUXLCD_ASCII] = ascii,
	[AUXLCD_JAPANESE] = japanese,
	[AUXLCD_EUROPEAN] = european,
	[AUXLCD_WESTERN_1] = western_1,
	[AUXLCD_RUSSIAN] = russian,
	[AUXLCD_A02] = a02,
};

const char *const auxlcd_charset_names[AUXLCD_CHARSETS] = {
	[AUXLCD_ASCII] = "ascii",
	[AUXLCD_JAPANESE] = "japanese",
	[AUXLCD_EUROPEAN] = "european",
	[AUXLCD_WESTERN_1] = "western-1",
	[AUXLCD_RUSSIAN] = "russian",
	[AUXLCD_A02] = "a02",
};

u32 auxlcd_charset_character(enum auxlcd_charset charset, u8 code)
{
	return code < FIRST_CODE ? AUXLCD_UNKNOWN_CHARACTER : roms[charset][code - FIRST_CODE];
}

/* The code that shows @character, or -1. */
int auxlcd_charset_code(enum auxlcd_charset charset, u32 character)
{
	unsigned int i;

	if (character == AUXLCD_UNKNOWN_CHARACTER)
		return -1;
	if (auxlcd_charset_character(charset, character) == character)
		return (u8)character;
	for (i = 0; i < CODES; i++)
		if (roms[charset][i] == character)
			return FIRST_CODE + i;
	return -1;
}
