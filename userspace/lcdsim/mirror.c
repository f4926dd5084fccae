// SPDX-License-Identifier: GPL-2.0
/* Shows the simulated glass on a real display, and passes that display's keys back. */

#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "files.h"
#include "sim.h"

static const char *path;
static char folder[PATH_MAX];
static int display = -1, keypad_columns = 5, keypad_row_bits = 3;

static const char *attribute(const char *which)
{
	const char *value = read_line(path_of("%s/%s", folder, which));

	if (!*value)
		errx(EXIT_FAILURE, "%s is not a character display of auxlcd: see lcdctl list",
		     path);
	return value;
}

/* By scan code, so that the real keypad's keymap does not matter. */
static bool pass_key(int fd)
{
	struct input_event event;
	static int scan;

	if (read(fd, &event, sizeof(event)) != sizeof(event))
		errx(EXIT_FAILURE, "%s has gone", path);
	if (event.type == EV_MSC && event.code == MSC_SCAN)
		scan = event.value;
	if (event.type == EV_KEY && event.value != 2)
		wire_key((scan >> keypad_row_bits) * keypad_columns + scan % (1 << keypad_row_bits),
			 event.value);
	return true;
}

static void open_keypad(void)
{
	const char *event = find_keypad(folder), *file;
	int fd;

	if (!event)
		return;
	file = path_of("/dev/input%s", strrchr(event, '/'));
	fd = open(file, O_RDONLY);
	if (fd < 0) {
		warn("no keys: %s", file);
		return;
	}
	/* The size of the keymap tells the matrix. */
	if (ioctl(fd, EVIOCGKEYCODE, (unsigned int[2]){ 12 })) {
		keypad_columns = 4;
		keypad_row_bits = 2;
	} else if (!ioctl(fd, EVIOCGKEYCODE, (unsigned int[2]){ 40 })) {
		keypad_columns = 11;
		keypad_row_bits = 4;
	}
	watch(fd, pass_key);
}

void mirror_open(const char *device)
{
	const char *first = first_match("/sys/class/auxlcd/lcd*");
	char real[PATH_MAX], size[48];

	path = device;
	if (!realpath(path, real))
		err(EXIT_FAILURE, "%s", path);
	if (first && !strcmp(strrchr(real, '/'), "/lcd"))
		snprintf(real, sizeof(real), "/dev%s", strrchr(first, '/'));
	snprintf(folder, sizeof(folder), "/sys/class/auxlcd%s", strrchr(real, '/'));
	if (strcmp(attribute("encoding"), "utf-8") != 0)
		errx(EXIT_FAILURE, "%s: its encoding must be utf-8", path);
	for (int i = 0; i < 2; i++) {
		const char *which = i ? "rows" : "columns";

		snprintf(size, sizeof(size), "%s=%s", which, attribute(which));
		if (option_set(size) || !chip->serial)
			errx(EXIT_USAGE, "only a Matrix Orbital model can be mirrored");
	}
	/* These programs draw full cells with 0xFF, which only this ROM has solid. */
	option_set("rom=japanese");
	display = open(real, O_WRONLY);
	if (display < 0)
		err(EXIT_FAILURE, "%s", path);
	open_keypad();
}

static void print_cell(FILE *frame, const struct cell *cell, unsigned int *defined)
{
	int slot = cell->code % 8;

	if (!cell->character && !(*defined & BIT(slot))) {
		*defined |= BIT(slot);
		fprintf(frame, "\033[LG%d", slot);
		for (int y = 0; y < CELL_HEIGHT; y++)
			fprintf(frame, "%02x", cell->dots[y]);
		fputc(';', frame);
	}
	utf8_print(frame, cell->character ? cell->character : (uint32_t)slot);
}

static void print_frame(FILE *frame)
{
	unsigned int defined = 0;

	for (int row = 0; row < glass.rows; row++) {
		fprintf(frame, "\033[%dH", row + 1);
		for (int column = 0; column < glass.columns; column++)
			print_cell(frame, &glass.cells[row][column], &defined);
	}
	/* The driver can use the other slots for what its ROM lacks. */
	for (int slot = 0; slot < 8; slot++)
		if (!(defined & BIT(slot)))
			fprintf(frame, "\033[LG%d;", slot);
	fprintf(frame, "\033[%d;%dH\033[L%c\033[L%c\033[L%c\033[L%c", glass.cursor_row + 1,
		glass.cursor_column + 1, "cC"[glass.underline], "bB"[glass.blink], "dD"[glass.lit],
		"-+"[glass.brightness > 0]);
}

/* The driver sends only what changed. The start-up screen stays until a program speaks. */
void mirror_draw(void)
{
	char bytes[2048];
	FILE *frame = display < 0 || !wire.last_heard ? NULL : fmemopen(bytes, sizeof(bytes), "w");

	if (!frame)
		return;
	print_frame(frame);
	fflush(frame);
	if (write(display, bytes, ftell(frame)) < 0)
		err(EXIT_FAILURE, "%s", path);
	fclose(frame);
}
