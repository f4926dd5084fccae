// SPDX-License-Identifier: GPL-2.0
/* The pure parts of the drivers, built in here so that they need no exports. */

#include <linux/module.h>

#include "auxlcd/characters/charset.c"
#include "auxlcd/characters/font.c"
#include "auxlcd/characters/letters.c"
#include "auxlcd/characters/render.c"
#include "auxlcd/characters/sheets.c"
#include "auxlcd/characters/unicode.c"
#include "auxlcd/parse/charlcd.c"
#include "auxlcd/parse/cluster.c"
#include "auxlcd/parse/escape.c"
#include "auxlcd/parse/parser.c"
#include "auxlcd/parse/picture.c"
#include "auxlcd/parse/terminal.c"
#include "auxlcd/parse/utf8.c"
#include "auxlcd/screen/grid.c"
#include "auxlcd/screen/screen.c"
#include "auxlcd/send/plan.c"
#include "auxlcd/windows/compose.c"
#include "mtxorb/commands.c"
#include "mtxorb/models.c"
#include "mtxorb/protocol.c"
#include "ssd1309fb/convert.c"
#include "ssd1309fb/motion.c"
#include "ssd1309fb/windows.c"

#include "helpers.h"

unsigned int test_seed = 1;
module_param_named(seed, test_seed, uint, 0444);
MODULE_PARM_DESC(seed, "Decides the cases that the property tests try");

MODULE_DESCRIPTION("Unit tests of auxlcd");
MODULE_LICENSE("GPL");
