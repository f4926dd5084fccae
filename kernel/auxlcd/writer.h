/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_WRITER_H
#define AUXLCD_WRITER_H

#include <linux/workqueue.h>

#include "auxlcd/parse/parser.h"
#include "core.h"

struct iov_iter;

/**
 * struct auxlcd_writer - an open file, which owns it
 * @lcd: constant, and referenced. Its write_lock guards the rest.
 * @layer: where the text goes: the shared screen, until the file becomes a
 *	window. To read it without the lock, use auxlcd_writer_layer().
 * @parser: the unfinished input
 * @waiting: the last write ended inside a character, whose rest may come
 * @wait_until: in jiffies
 * @give_up: runs at @wait_until, and prints the unfinished character's bytes as ROM codes
 */
struct auxlcd_writer {
	struct auxlcd *lcd;
	struct auxlcd_layer *layer;
	struct auxlcd_parser parser;
	bool waiting;
	unsigned long wait_until;
	struct delayed_work give_up;
};

struct auxlcd_writer *auxlcd_writer_open(unsigned int first, unsigned int last);
struct auxlcd_writer *auxlcd_writer_open_child(struct auxlcd_writer *parent,
					       const struct auxlcd_window *window);
void auxlcd_writer_close(struct auxlcd_writer *writer);
ssize_t auxlcd_writer_write(struct auxlcd_writer *writer, struct iov_iter *text);
int auxlcd_writer_set_window(struct auxlcd_writer *writer, const struct auxlcd_window *window);
struct auxlcd_layer *auxlcd_writer_layer(struct auxlcd_writer *writer);

#endif
