/* SPDX-License-Identifier: GPL-2.0 */
/* How the library fails: a function returns false or NULL, and fills in the caller's error. */
#ifndef ERROR_H
#define ERROR_H

#include "util.h"

enum error_kind {
	ERROR_FAILED = 1,
	ERROR_INPUT,	  /* the user's arguments or files */
	ERROR_NO_DISPLAY, /* there is none, or it has gone */
	ERROR_OFFLINE,	  /* it is there, and does not answer */
};

struct error {
	enum error_kind kind;
	char message[512];
};

void error_set(struct error *error, enum error_kind kind, const char *format, ...) PRINTF(3);
/* Explains errno for a device or attribute, with the cure if there is a usual one. */
void error_from_errno(struct error *error, const char *path);

/* These set the error and evaluate to false, so that a function can return them. */
#define failure(...) (error_set(__VA_ARGS__), false)
#define errno_failure(error, path) (error_from_errno(error, path), false)
#define out_of_memory(error) failure(error, ERROR_FAILED, "out of memory")

#endif
