/* SPDX-License-Identifier: GPL-2.0 */
/* What bar and graph share. It exits on an error. */
#ifndef GAUGE_H
#define GAUGE_H

#include "draw.h"
#include "page/chart.h"

#define GAUGE_OPTIONS REGION_OPTIONS " min= max= label= encoding= follow"

struct gauge {
	struct surface surface;
	struct scale scale;
	struct series series; /* the words of the command line */
	struct page labelled; /* blank but for the label */
	int left;	      /* the first column after the label */
};

void gauge_open(struct gauge *gauge, const struct arguments *arguments);

#endif
