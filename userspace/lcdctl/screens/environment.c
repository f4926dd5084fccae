// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "display/paint.h"
#include "environment.h"

enum { CPU, CPU_HISTORY, FIRST_CONSTANT };

void environment_make(struct environment *environment, const struct surface *surface)
{
	struct area area = area_of(&surface->display, surface->region);
	struct string *next = &environment->variables[FIRST_CONSTANT];

	*next++ = string_of("PATH=%s", getenv("PATH") ?: "/usr/local/bin:/usr/bin:/bin");
	*next++ = string_of("LANG=C.UTF-8");
	*next++ = string_of("AUXLCD_DISPLAY=-");
	*next++ = string_of("COLUMNS=%d", surface->region.width);
	*next++ = string_of("LINES=%d", surface->region.height);
	*next = string_of("AUXLCD_PIXELS=%dx%d", area.width, area.height);
	for (int i = 0; i < VARIABLES - !surface_has_dots(surface); i++)
		environment->list[i] = environment->variables[i].text;
	environment->columns = surface_has_dots(surface) ? area.width : surface->region.width;
	environment_refresh(environment);
}

void environment_refresh(struct environment *environment)
{
	struct usage *usage = &environment->usage;

	if (!usage_look(usage))
		return;
	environment->variables[CPU] = string_of("CPU=%d", usage->percent);
	environment->variables[CPU_HISTORY] =
		string_of("CPU_HISTORY=%.1000s", usage_history(usage, environment->columns).text);
}
