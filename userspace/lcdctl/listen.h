/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands that read keys share. */
#ifndef LISTEN_H
#define LISTEN_H

#include "arguments.h"
#include "input/loop.h"

#define KEYPAD_HELP                                                                       \
	"  --keypad FILE          read this input device, and not the display's keypad\n" \
	"                         and the buttons on GPIOs; give it again for a second\n"

/*
 * Opens the devices of --keypad, and also the script's pipe of keys if @in_script. With
 * neither, it opens those of AUXLCD_KEYPAD, or else those that it finds. It exits on an
 * error, except that without @required it returns false if it finds none.
 */
bool open_keypad(struct keypad *keypad, const struct arguments *arguments,
		 const struct display *display, bool in_script, bool required);
/* Blocks SIGCHLD and the signals that end or stop us, and returns a signalfd for them. */
int watch_signals(void);
/* Takes a signal from @loop's first file. Returns it if it is to end us, and otherwise 0. */
int take_signal(const struct loop *loop);
/* Call this in a child, or before raising the signal that is to end us. */
void unblock_signals(void);

#endif
