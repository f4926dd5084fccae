// SPDX-License-Identifier: GPL-2.0
/* How characters relate to each other, for those that a ROM lacks. */

#include <linux/kernel.h>

#include "charset.h"

/* Unicode's canonical decompositions: each letter above its base. */
static const struct {
	u16 mark;
	const u16 *composed;
	const u16 *bases;
} accents[] = {
	{ 0x0300, L"ÀÈÌÒÙàèìòùЀЍѐѝ",	/* grave accent */
		  L"AEIOUaeiouЕИеи" },
	{ 0x0301, L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź",	/* acute accent */
		  L"AEIOUYaeiouyCcLlNnRrSsZz" },
	{ 0x0301, L"ΆΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќ",
		  L"ΑΕΗΙΟΥΩϊαεηιϋουωГКгк" },
	{ 0x0302, L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ",	/* circumflex accent */
		  L"AEIOUaeiouCcGgHhJjSsWwYy" },
	{ 0x0303, L"ÃÑÕãñõĨĩŨũ",	/* tilde */
		  L"ANOanoIiUu" },
	{ 0x0304, L"ĀāĒēĪīŌōŪū",	/* macron */
		  L"AaEeIiOoUu" },
	{ 0x0306, L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйў",	/* breve */
		  L"AaEeGgIiOoUuУИиу" },
	{ 0x0307, L"ĊċĖėĠġİŻż",	/* dot above */
		  L"CcEeGgIZz" },
	{ 0x0308, L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї",	/* diaeresis */
		  L"AEIOUaeiouyYΙΥιυЕІеі" },
	{ 0x030a, L"ÅåŮů",	/* ring above */
		  L"AaUu" },
	{ 0x030b, L"ŐőŰű",	/* double acute accent */
		  L"OoUu" },
	{ 0x030c, L"ČčĎďĚěĽľŇňŘřŠšŤťŽž",	/* caron */
		  L"CcDdEeLlNnRrSsTtZz" },
	{ 0x0326, L"ȘșȚț",	/* comma below */
		  L"SsTt" },
	{ 0x0327, L"ÇçĢģĶķĻļŅņŖŗŞşŢţ",	/* cedilla */
		  L"CcGgKkLlNnRrSsTt" },
	{ 0x0328, L"ĄąĘęĮįŲų",	/* ogonek */
		  L"AaEeIiUu" },
};

/* Each character above one that a 5x8 cell cannot tell from it. */
static const u16 *const lookalikes[][2] = {
	{ L"АВЕКМНОРСТХЅІЈаеорсухѕіјЁёЇї",	/* Cyrillic */
	  L"ABEKMHOPCTXSIJaeopcyxsijËëÏï" },
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοΪΫΓΠΦГПФ",		/* Greek */
	  L"ABEZHIKMNOPTYXoÏŸГПФΓΠΦ" },
	{ L"µμßβ°·ĐÐΩ",			/* the ROMs' usual stand-ins */
	  L"μµβßﾟ･ÐĐΩ" },
	{ L"ΆΈΊΌόЀѐ΄\x387\xad",
	  L"ÁÉÍÓóÈè´·-" },
	{ L"‘’‚‛′“”„‟″‐‑‒–—―−‹›\xa0\x2007\x2009\x202f",
	  L"'''''\"\"\"\"\"-------<>    " },
};

/* Letters whose difference from the plain one is not a separate mark. */
static const u16 stroked[] = L"ØøĐđÐðĦħıĿŀŁłŦŧŉŊŋĸſÆæŒœĲĳß";
static const u16 unstroked[] = L"OoDdDdHhiLlLlTtnNnksAaOoIis";

static u32 translate(const u16 *from, const u16 *to, u32 character)
{
	for (; *from; from++, to++)
		if (*from == character)
			return *to;
	return 0;
}

/* A character that looks the same as @character, or 0. */
u32 auxlcd_lookalike(u32 character)
{
	u32 other = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lookalikes) && !other; i++)
		other = translate(lookalikes[i][0], lookalikes[i][1], character);
	return other;
}

/* The letter under @character's last accent, which goes to @mark; or 0. */
u32 auxlcd_decompose(u32 character, u32 *mark)
{
	u32 base = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accents) && !base; i++) {
		base = translate(accents[i].composed, accents[i].bases, character);
		*mark = accents[i].mark;
	}
	return base;
}

/* The one character for @base with the accent @mark, or 0. */
u32 auxlcd_compose(u32 base, u32 mark)
{
	u32 composed = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accents) && !composed; i++)
		if (accents[i].mark == mark)
			composed = translate(accents[i].bases, accents[i].composed, base);
	return composed;
}

/* @character with one accent or stroke less, or 0 if it has none. */
u32 auxlcd_unaccented(u32 character)
{
	u32 mark;

	return translate(stroked, unstroked, character) ?: auxlcd_decompose(character, &mark);
}
