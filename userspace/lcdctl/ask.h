/* SPDX-License-Identifier: GPL-2.0 */
/* What the dialogs share. */
#ifndef ASK_H
#define ASK_H

#include "dialog/dialog.h"
#include "lettering.h"
#include "listen.h"

#define DIALOG_OPTIONS REGION_OPTIONS " timeout= keypad=" FONT_OPTIONS
#define DIALOG_HELP                                                                            \
	"  --timeout S            give up after S seconds with no key\n" KEYPAD_HELP FONT_HELP \
		REGION_HELP

/*
 * Covers the screen with @dialog, under @title's words, until the person answers or the time is
 * up. A menu's items are the command's words. Returns whether they chose, or exits on an error.
 */
bool ask(const struct arguments *arguments, struct dialog *dialog, char **title);

#endif
