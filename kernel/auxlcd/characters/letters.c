// SPDX-License-Identifier: GPL-2.0
/*
 * What may be shown in place of a character that a ROM lacks. The tables here
 * go by appearance, and are model-labelled; unicode.c has what Unicode's data
 * can tell. In each pair of strings, a character is above its replacement.
 */

#include <linux/kernel.h>

#include "letters.h"
#include "unicode.h"

/* The combining stroke that makes ≠ of =. Dropping it would reverse the sign's meaning. */
#define NEGATION 0x338

struct replacements {
	const u16 *from;
	const u16 *to;
};

/* A 5x8 cell cannot tell these apart, so whichever the ROM has will do. */
static const struct replacements lookalikes[] = {
	{ L"АВЕКМНОРСТХЅІЈаеорсухѕіјЁёЇї",	/* Cyrillic */
	  L"ABEKMHOPCTXSIJaeopcyxsijËëÏï" },
	{ L"ӘәҮһӀӏԚԛԜԝӔӕӠӡѲ",
	  L"ƏəYhIlQqWwÆæƷʒӨ" },
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοΪΫΓΠΦГПФ",		/* Greek */
	  L"ABEZHIKMNOPTYXoÏŸГПФΓΠΦ" },
	{ L"µμßβ°·ĐÐ",			/* the ROMs' usual stand-ins */
	  L"μµβßﾟ･ÐĐ" },
	{ L"ΆΈΊΌόЀѐ΄\xad",
	  L"ÁÉÍÓóÈè´-" },
	{ L"ǝƉƩɛƟɵɩɡȷ",				/* Latin */
	  L"əÐΣεӨөιgj" },
	{ }
};

/* Other forms of a character that is plain, or has a drawing. */
static const struct replacements variants[] = {
	{ L"‘’‚‛′‵ʹʻʼʽʾʿˈˊˋ",
	  L"'''''''''''''''" },
	{ L"“”„‟″ʺˮ〝〞‹›⟨⟩〈〉ˆ˜∼〜ː∶",
	  L"\"\"\"\"\"\"\"\"\"<><><>^~~~::" },
	{ L"‐‑‒–—―−⁃⁄∕∖∗∣∙⋅‧˚ˉ‾∆∑∏∅⌀⋯",
	  L"--------//\\*|···°¯¯ΔΣΠØØ…" },
	{ L"\x1680\x2028\x2029\x2800",
	  L"    " },
	{ L"ﾟ･゛゜ヮヰヱヵヶ",
	  L"°·ﾞﾟワイエカケ" },
	{ L"►▸⏵‣➤◄◂⏴▴⏶🔺🔼▾⏷🔻🔽▻▹◅◃▵▿",
	  L"▶▶▶▶▶◀◀◀▲▲▲▲▼▼▼▼▷▷◁◁△▽" },
	{ L"⏹◼◾▪⬛◻◽▫⬜",
	  L"■■■■■☐☐☐☐" },
	{ L"⏺⬤⚫🔴🟢🔵🟡🟠⚪◯⭕◉♦⬥🔶🔷◊♢",
	  L"●●●●●●●●○○○◎◆◆◆◆◇◇" },
	{ L"⭐🌟✦✱❤💙💚💛💜🧡🖤💖",
	  L"★★★*♥♥♥♥♥♥♥♥" },
	{ L"✔✅🗸✕✖✘❌❎🎵🎶♬❗❕❓❔➕➖",
	  L"✓✓✓✗✗✗✗✗♪♫♫!!??+-" },
	{ L"⬅⬆➡⬇➔➜⟵⟶⇦⇧⇨⇩↵⏎↩⟳🔄🔁⟲⩽⩾≦≧",
	  L"←↑→↓→→←→←↑→↓↲↲↲↻↻↻↺≤≥≤≥" },
	{ L"🙂😀😃😊🙁😞🌞🌧⛅⌛⏰⏱🕒📞📧🏠🔉🔌🚫",
	  L"☺☺☺☺☹☹☀☂☁⏳⌚⌚⌚☎✉⌂🔊⚡⛔" },
	{ L"💻🖥🖳🧠🖴🖫💽💿🖧🌍🌎🌏🕐🕓🕛🕰⏲",
	  L"▣▣▣▤💾💾💾💾🌐🌐🌐🌐⌚⌚⌚⌚⌚" },
	{ L"🌤🌥🌦🌨⛈🌩☔🌬☾🌛🌜🌑🌕✨",
	  L"⛅⛅🌧❄🌩⚡☂💨🌙🌙🌙○●★" },
	{ }
};

/* Not the same, but close enough to be read as it. */
static const struct replacements resemblances[] = {
	{ L"ЗПУЧШЩЬЪЯЄбгзипчшщьъяєґҐӨө",
	  L"3nY4WШbЬRE6r3un4wшbьReгГOo" },
	{ L"αβγεηικμνρςτυχωΘθΠπ",
	  L"aByenikuvpctuxwO0nn" },
	{ L"ÐðĸſßẞƏəǀǃ",
	  L"DdkssSEe|!" },
	{ L"─│┌┐└┘├┤┬┴┼⎺⎻⎼⎽",
	  L"-|+++++++++¯--_" },
	{ L"¡¦¨«¬¯´¸»×·…•◦△▽▷◁☆♡◇♫☑☒◎",
	  L"!|\"<--',>x..·°▲▼▶◀★♥◆♪✓✗○" },
	{ }
};

/* The last resort for a sign: it says little, but more than a question mark. */
static const struct replacements stand_ins[] = {
	{ L"{}|~¢£¥€₽₴₹₺₿©®°±÷§¶℃℉№™‰†≠≈≡≤≥√",
	  L"()!-cLYEPHRLBcRo+/SPCFNT%+#==<>v" },
	{ L"←↑→↓↔↕↲⇐⇒⇥↤▲▼▶◀■□☐●○◆★♥✓✗⚠⛔⚡",
	  L"<^>v-|<←→→←^v><#OO*o***vx!!!" },
	{ L"⏸⏯⏩⏪⏭⏮⏫⏬⏏♪♭♯",
	  L"\"▶»«»«▲▼▲*b#" },
	{ L"▁▂▃▄▅▆▇█▉▊▋▌▍▎▏▐▕▀▔░▒▓",
	  L"___=███#███||||||¯¯.:#" },
	{ }
};

static u32 replacement(const struct replacements *table, u32 character)
{
	for (; table->from; table++) {
		const u16 *from = table->from, *to = table->to;

		while (*from) {
			u32 other = auxlcd_next_character(&to);

			if (auxlcd_next_character(&from) == character)
				return other;
		}
	}
	return 0;
}

/* A character that looks the same as @character, or 0. */
u32 auxlcd_lookalike(u32 character)
{
	return replacement(lookalikes, character);
}

/*
 * Returns the other case of a Cyrillic letter, or 0. Most small Cyrillic letters look like
 * small capitals, so either case can stand in for the other.
 */
u32 auxlcd_other_case(u32 character)
{
	static const struct replacements cases[] = {
		{ L"бвгджзиклмнптфцчшщъыьэюяєљњџґ",
		  L"БВГДЖЗИКЛМНПТФЦЧШЩЪЫЬЭЮЯЄЉЊЏҐ" },
		{ L"БГДЖЗИЛПФЦЧШЩЪЫЬЭЮЯЄЉЊЏҐ",
		  L"бгджзилпфцчшщъыьэюяєљњџґ" },
		{ }
	};

	return replacement(cases, character);
}

static u32 variant(u32 character)
{
	return replacement(variants, character) ?: auxlcd_fold(character);
}

static u32 resemblance(u32 character)
{
	return replacement(resemblances, character);
}

static u32 unaccented(u32 character)
{
	u32 mark, base = auxlcd_decompose(character, &mark);

	return base && mark != NEGATION ? base : 0;
}

static u32 stand_in(u32 character)
{
	return replacement(stand_ins, character);
}

/*
 * The next best thing to @character, or 0. Adds what a reader loses by it to
 * @loss. Repeated, it brings every Latin, Greek and Cyrillic letter to ASCII.
 */
u32 auxlcd_simplify(u32 character, unsigned int *loss)
{
	static const struct {
		u32 (*simplify)(u32 character);
		enum auxlcd_loss loss;
	} steps[] = {
		{ resemblance, AUXLCD_LOSES_DETAIL },
		{ unaccented, AUXLCD_LOSES_ACCENT },
		{ auxlcd_unadorned, AUXLCD_LOSES_ACCENT },
		{ auxlcd_transliterate, AUXLCD_LOSES_SHAPE },
		{ stand_in, AUXLCD_LOSES_MEANING },
		{ variant, AUXLCD_LOSES_DETAIL },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		u32 simpler = steps[i].simplify(character);

		if (simpler) {
			*loss += steps[i].loss;
			return simpler;
		}
	}
	return 0;
}
