// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "dialog.h"

/* However fast a knob turns, it takes this many clicks from one end of a range to the other. */
#define LEAST_CLICKS 20

/*
 * How each action moves the selection. Positive is down the list, and a knob that is turned
 * clockwise counts as the right arrow.
 */
static const int list_moves[ACTION_NONE + 1] = {
	[ACTION_UP] = -1, [ACTION_DOWN] = 1, [ACTION_LEFT] = -1, [ACTION_RIGHT] = 1
};
static const int number_moves[ACTION_NONE + 1] = {
	[ACTION_UP] = 1, [ACTION_DOWN] = -1, [ACTION_LEFT] = -1, [ACTION_RIGHT] = 1
};

static int64_t speed_in(struct move move, int64_t steps)
{
	return MIN(move.speed, MAX(steps / LEAST_CLICKS, 1));
}

static enum outcome move_in_entry(struct entry *entry, struct move move)
{
	const int *moves = entry->is_address ? number_moves : list_moves;

	if (move.action == ACTION_ENTER)
		return entry_pick(entry) ? DIALOG_CHOSEN : DIALOG_OPEN;
	if (move.action == ACTION_ESC)
		return entry_go_back(entry) ? DIALOG_OPEN : DIALOG_CANCELLED;
	entry_step(entry, moves[move.action] * (int)speed_in(move, entry_choices(entry)));
	return DIALOG_OPEN;
}

enum outcome dialog_move(struct dialog *dialog, struct move move)
{
	int64_t count = dialog->max + 1;

	if (dialog->kind == DIALOG_INPUT)
		return move_in_entry(&dialog->entry, move);
	if (move.action == ACTION_ENTER)
		return DIALOG_CHOSEN;
	if (move.action == ACTION_ESC)
		return DIALOG_CANCELLED;
	if (dialog->kind == DIALOG_NUMBER) {
		dialog->value += number_moves[move.action] * dialog->step *
				 speed_in(move, (dialog->max - dialog->min) / dialog->step);
		dialog->value = MIN(MAX(dialog->value, dialog->min), dialog->max);
	} else {
		dialog->value += count + list_moves[move.action] * speed_in(move, count);
		dialog->value %= count;
	}
	return DIALOG_OPEN;
}

struct string dialog_number(const struct dialog *dialog, int64_t value)
{
	long long unit = 1;

	if (!dialog->decimals)
		return string_of("%lld", (long long)value);
	for (int i = 0; i < dialog->decimals; i++)
		unit *= 10;
	return string_of("%s%lld.%0*lld", value < 0 ? "-" : "", llabs(value) / unit,
			 dialog->decimals, llabs(value) % unit);
}

void dialog_follow(struct dialog *dialog, int rows)
{
	dialog->top = MAX(MIN(dialog->top, dialog->value), dialog->value - rows + 1);
}
