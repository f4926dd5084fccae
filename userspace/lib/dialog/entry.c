// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "entry.h"
#include "label.h"
#include "page/layout.h"

/*
 * One wheel of all 95 characters would take 24 clicks a letter. So there are four short ones,
 * each of which goes on with OK, delete and the names of the other three.
 */
static const struct set {
	const char *name;
	const char *characters;
} sets[] = {
	{ "abc", "abcdefghijklmnopqrstuvwxyz " },
	{ "ABC", "ABCDEFGHIJKLMNOPQRSTUVWXYZ " },
	{ "123", "0123456789.-" },
	{ "#+=", "!@#$%&*-_+=.,:;?/\\'\"()[]{}<>^`|~" },
};

enum { SETS = ARRAY_SIZE(sets), OTHER_SETS = SETS - 1 };

/* The positions after a set's characters. The last is one click back from the first letter. */
enum { DELETE = OTHER_SETS, DONE, COMMANDS };

static int characters_in(const struct entry *entry)
{
	return (int)strlen(sets[entry->set].characters);
}

int entry_choices(const struct entry *entry)
{
	return entry->is_address ? UINT8_MAX + 1 : characters_in(entry) + COMMANDS;
}

void entry_step(struct entry *entry, int steps)
{
	int count = entry_choices(entry);

	if (entry->is_address)
		entry->octets[entry->position] += steps;
	else
		entry->position = (entry->position + count + steps) % count;
}

bool entry_pick(struct entry *entry)
{
	int command = entry->position - characters_in(entry);

	if (entry->is_address)
		return ++entry->position == OCTETS;
	entry->has_picked = command < 0 && entry->length < MAX_ENTRY;
	if (entry->has_picked)
		entry->text[entry->length++] =
			(uint8_t)sets[entry->set].characters[entry->position];
	if (command == DELETE && entry->length)
		entry->length--;
	if (command >= 0 && command < OTHER_SETS) {
		entry->set = (entry->set + 1 + command) % SETS;
		entry->position = 0;
	}
	return command == DONE;
}

bool entry_go_back(struct entry *entry)
{
	if (!entry->is_address || !entry->position)
		return false;
	entry->position--;
	return true;
}

struct text entry_text(const struct entry *entry, const struct page *page, int width,
		       uint32_t *characters)
{
	struct text text = { characters, entry->length + 1 };

	for (size_t i = 0; i < entry->length; i++) {
		bool is_hidden = entry->is_secret && !(entry->has_picked && i == entry->length - 1);

		characters[i] = is_hidden ? '*' : entry->text[i];
	}
	characters[entry->length] = '_';
	while (text.length > 1 && layout_width(page, text) > (size_t)width) {
		text.characters++;
		text.length--;
	}
	return text;
}

static void name_position(const struct entry *entry, int position, struct choice *choice)
{
	int command = position - characters_in(entry);
	const char *character = command < 0 ? &sets[entry->set].characters[position] : NULL;

	if (character && *character != ' ')
		snprintf(choice->label, sizeof(choice->label), "%c", *character);
	else if (character)
		snprintf(choice->label, sizeof(choice->label), "Spc");
	else if (command < OTHER_SETS)
		snprintf(choice->label, sizeof(choice->label), "%s",
			 sets[(entry->set + 1 + command) % SETS].name);
	else
		snprintf(choice->label, sizeof(choice->label), command == DONE ? "OK" : "Del");
}

/* The whole wheel with the picked choice in its middle, or the octets and their points. */
static int list_choices(const struct entry *entry, struct choice *choices)
{
	int count = entry->is_address ? 2 * OCTETS - 1 : entry_choices(entry);

	for (int i = 0; i < count; i++) {
		struct choice *choice = &choices[i];

		choice->is_picked = i == (entry->is_address ? 2 * entry->position : count / 2);
		if (!entry->is_address)
			name_position(entry, (entry->position + count + i - count / 2) % count,
				      choice);
		else
			snprintf(choice->label, sizeof(choice->label), i % 2 ? "." : "%d",
				 entry->octets[i / 2]);
	}
	return count;
}

int entry_lay_out(const struct entry *entry, const struct page *page, int width, int gap,
		  struct choice *choices)
{
	int count = list_choices(entry, choices), end = 0, middle = 0, kept = 0, shift;

	for (int i = 0; i < count; i++) {
		bool stands_apart = !entry->is_address || choices[i].is_picked;

		choices[i].left = end + (entry->is_address && stands_apart ? gap : 0);
		choices[i].width = label_width(page, choices[i].label);
		end = choices[i].left + choices[i].width + (stands_apart ? gap : 0);
		if (choices[i].is_picked)
			middle = 2 * choices[i].left + choices[i].width;
	}
	shift = end <= width ? (width - end) / 2 : (width - middle) / 2;
	if (entry->is_address && end > width)
		shift = MAX(MIN(shift, 0), width - end);
	for (int i = 0; i < count; i++) {
		choices[i].left += shift;
		if (choices[i].left >= 0 && choices[i].left + choices[i].width <= width)
			choices[kept++] = choices[i];
	}
	return kept;
}
