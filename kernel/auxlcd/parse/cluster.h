/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_CLUSTER_H
#define AUXLCD_CLUSTER_H

#include "auxlcd/characters/unicode.h"

/* The most cells that one character takes. */
#define AUXLCD_CLUSTER_CELLS AUXLCD_SPELLING_MAX

/**
 * struct auxlcd_cluster - what a reader sees as one character, so far; starts as zeros
 * @base: its last code point that was no mark; 0 if nothing can join it
 * @after_joiner: the last code point was the zero-width joiner
 * @splits_kana: set by the caller if a kana's voicing mark is to take a cell
 */
struct auxlcd_cluster {
	u32 base;
	bool after_joiner;
	bool splits_kana;
};

unsigned int auxlcd_cluster_add(struct auxlcd_cluster *cluster, u32 character, u32 *last,
				u32 cells[AUXLCD_CLUSTER_CELLS]);

/* Ends the cluster, so that nothing joins it. Call it when a control or a ROM code comes. */
static inline void auxlcd_cluster_end(struct auxlcd_cluster *cluster)
{
	cluster->base = 0;
}

#endif
