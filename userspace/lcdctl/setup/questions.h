/* SPDX-License-Identifier: GPL-2.0 */
/* Asking the person at the terminal. The end of the input ends the program. */
#ifndef QUESTIONS_H
#define QUESTIONS_H

#include "base/util.h"

bool someone_is_there(void);
/* The index in @answers, which end with NULL. */
int pick(const char *question, const char *const *answers);
/* No, if nobody is there. */
bool agrees(const char *question);

#endif
