/* SPDX-License-Identifier: GPL-2.0 */
/* Text or an IPv4 address, entered by turning a wheel of choices and picking from it. */
#ifndef ENTRY_H
#define ENTRY_H

#include "page/page.h"
#include "text/decode-text.h"

#define MAX_ENTRY 255
#define OCTETS 4
/* No wheel has more. */
#define MAX_CHOICES 40

struct entry {
	bool is_address;
	bool is_secret;
	uint32_t text[MAX_ENTRY];
	size_t length;
	bool has_picked; /* the last character has just been added */
	int set;	 /* which characters the wheel has */
	int position;	 /* on the wheel; or which octet */
	uint8_t octets[OCTETS];
};

struct choice {
	char label[8];
	int left;
	int width;
	bool is_picked;
};

/* How many steps the wheel has. */
int entry_choices(const struct entry *entry);
void entry_step(struct entry *entry, int steps);
/* Returns true once the entry is complete. */
bool entry_pick(struct entry *entry);
/* Returns false unless there is an earlier octet to go back to. */
bool entry_go_back(struct entry *entry);

/* The end of the text that fits in @width, and a cursor. @characters has room for all of that. */
struct text entry_text(const struct entry *entry, const struct page *page, int width,
		       uint32_t *characters);
/* Gives the choices that fit in @width, with a @gap round the picked one. Returns their number. */
int entry_lay_out(const struct entry *entry, const struct page *page, int width, int gap,
		  struct choice *choices);

#endif
