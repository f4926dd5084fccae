// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "boot-filters.h"
#include "devicetree.h"

#define NEW_STYLE_REVISION BIT(23)
#define UNKNOWN_TYPE (-1)
#define MODEL_B_TYPE 0x01
#define SERIAL_DIGITS 8

/* The sections that each type of board reads, by the type in its revision code. */
static const char *const sections[] = {
	[0x00] = " pi1 ",	    [0x01] = " pi1 ",	   [0x02] = " pi1 ",
	[0x03] = " pi1 ",	    [0x04] = " pi2 ",	   [0x06] = " pi1 cm1 ",
	[0x08] = " pi3 ",	    [0x09] = " pi0 ",	   [0x0a] = " pi3 cm3 ",
	[0x0c] = " pi0 pi0w ",	    [0x0d] = " pi3 pi3+ ", [0x0e] = " pi3 pi3+ ",
	[0x10] = " pi3 pi3+ cm3+ ", [0x11] = " pi4 ",	   [0x12] = " pi0 pi0w pi02 ",
	[0x13] = " pi4 pi400 ",	    [0x14] = " pi4 cm4 ",  [0x15] = " pi4 cm4s ",
	[0x17] = " pi5 ",	    [0x18] = " pi5 cm5 ",  [0x19] = " pi5 pi500 ",
	[0x1a] = " pi5 cm5 ",
};

static enum reach reaches_if(bool condition)
{
	return condition ? REACHES : MISSES;
}

static int board_type(void)
{
	uint32_t revision = node_number("/system", "linux,revision");

	if (revision & NEW_STYLE_REVISION)
		return revision >> 4 & 0xff;
	return revision ? MODEL_B_TYPE : UNKNOWN_TYPE;
}

static enum reach judge_none(const char *name)
{
	(void)name;
	return MISSES;
}

static enum reach judge_model(const char *name)
{
	int type = board_type();

	if (type == UNKNOWN_TYPE || type >= (int)ARRAY_SIZE(sections) || !sections[type])
		return MAY_REACH;
	return reaches_if(strcasestr(sections[type], string_of(" %s ", name).text));
}

static enum reach judge_type(const char *name)
{
	if (board_type() == UNKNOWN_TYPE)
		return MAY_REACH;
	return reaches_if(strtol(name + strlen("board-type="), NULL, 0) == board_type());
}

static enum reach judge_serial(const char *name)
{
	struct string serial = node_text("", "serial-number");
	size_t length = strlen(serial.text);

	if (length < SERIAL_DIGITS)
		return MAY_REACH;
	return reaches_if(strtoul(name, NULL, 16) ==
			  strtoul(serial.text + length - SERIAL_DIGITS, NULL, 16));
}

static enum reach judge_tryboot(const char *name)
{
	(void)name;
	return reaches_if(node_number("/chosen/bootloader", "tryboot"));
}

/* For filters such as [gpio4=1] and [EDID=...], whose state at boot only the firmware knows. */
static enum reach judge_unknown(const char *name)
{
	(void)name;
	return MAY_REACH;
}

static const struct rule {
	const char *start;
	enum filter_kind kind;
	enum reach (*judge)(const char *name);
} rules[] = {
	{ "none", FILTER_NONE, judge_none },	   { "pi", FILTER_MODEL, judge_model },
	{ "cm", FILTER_MODEL, judge_model },	   { "board-type=", FILTER_MODEL, judge_type },
	{ "0x", FILTER_SERIAL, judge_serial },	   { "tryboot", FILTER_TRYBOOT, judge_tryboot },
	{ "EDID", FILTER_MONITOR, judge_unknown }, { "gpio", FILTER_GPIO, judge_unknown },
	{ "", FILTER_OTHER, judge_unknown },
};

void filters_add(struct filters *filters, const char *name)
{
	const struct rule *rule = rules;
	struct filter *filter;

	if (!strcasecmp(name, "all")) {
		*filters = (struct filters){ 0 };
		return;
	}
	while (strncasecmp(name, rule->start, strlen(rule->start)) != 0)
		rule++;
	filter = &filters->of_kind[rule->kind];
	snprintf(filter->name, sizeof(filter->name), "%s", name);
	filter->reach = rule->judge(name);
}

const struct filter *filters_strictest(const struct filters *filters)
{
	const struct filter *strictest = filters->of_kind;

	for (int kind = 0; kind < FILTER_KINDS; kind++)
		if (filters->of_kind[kind].reach > strictest->reach)
			strictest = &filters->of_kind[kind];
	return strictest;
}
