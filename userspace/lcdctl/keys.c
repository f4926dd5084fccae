// SPDX-License-Identifier: GPL-2.0
/* keys and menu. */

#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcdctl.h"

#define NAME(key) [KEY_##key] = #key

static const char *const names[] = {
	NAME(A), NAME(B),  NAME(C),    NAME(D),	   NAME(E),	NAME(F),     NAME(G),
	NAME(H), NAME(I),  NAME(J),    NAME(K),	   NAME(L),	NAME(M),     NAME(N),
	NAME(O), NAME(P),  NAME(Q),    NAME(R),	   NAME(S),	NAME(T),     NAME(U),
	NAME(V), NAME(W),  NAME(X),    NAME(Y),	   NAME(Z),	NAME(0),     NAME(1),
	NAME(2), NAME(3),  NAME(4),    NAME(5),	   NAME(6),	NAME(7),     NAME(8),
	NAME(9), NAME(UP), NAME(DOWN), NAME(LEFT), NAME(RIGHT), NAME(ENTER), NAME(ESC),
};

static char keypad_path[PATH_MAX];

/* The display's own, or else any other display's. */
static int open_keypad(const struct display *display)
{
	const char *path = option("keypad"), *event = NULL;
	int fd;

	if (!path) {
		event = find_keypad(display->sysfs);
		event = event ? event : find_keypad("/sys/class/auxlcd/*");
		if (!event)
			errx(EXIT_FAILURE, "no display has a keypad: name another with --keypad");
		if (!strcmp(read_line(path_of("%.*s/header_mode",
					      (int)(strstr(event, "/device/") - event), event)),
			    "gpo"))
			errx(EXIT_FAILURE,
			     "the keypad's pins are outputs: set header_mode to keypad");
		path = path_of("/dev/input%s", strrchr(event, '/'));
	}
	snprintf(keypad_path, sizeof(keypad_path), "%s", path);
	fd = open(keypad_path, O_RDONLY);
	if (fd < 0 || ioctl(fd, EVIOCGVERSION, &(int){ 0 }))
		fail(keypad_path);
	return fd;
}

/* Returns false after --timeout with no key. */
static bool next_key(int fd, struct input_event *event)
{
	struct pollfd wait = { .fd = fd, .events = POLLIN };

	do {
		if (!poll(&wait, 1, (int)number_option("timeout", 1, 86400, -1) * 1000))
			return false;
		if (read(fd, event, sizeof(*event)) != sizeof(*event))
			fail(keypad_path);
	} while (event->type != EV_KEY);
	return true;
}

int do_keys(char **words)
{
	static const char *const motions[] = { " up", " down", " repeat" };
	long left = number_option("count", 1, INT_MAX, -1);
	int fd = open_keypad(choose_display(TEXT | PIXELS));
	struct input_event event;

	(void)words;
	while (left) {
		if (!next_key(fd, &event))
			return EXIT_NO_CHOICE;
		if (event.value != 1 && !option("all"))
			continue;
		if (event.code < ARRAY_SIZE(names) && names[event.code])
			fputs(names[event.code], stdout);
		else
			printf("code-%d", event.code);
		puts(option("all") ? motions[event.value % 3] : "");
		if (fflush(stdout))
			fail("standard output");
		left -= left > 0;
	}
	return EXIT_SUCCESS;
}

static void draw_menu(const struct display *display, char **items, int top, int chosen)
{
	struct page page = { 0 };

	for (int row = 0; row < display->rows && items[top + row]; row++) {
		struct text item = printable(text_argument((char *[]){ items[top + row], NULL }));

		page.cells[row][0] = top + row == chosen ? '>' : ' ';
		memcpy(&page.cells[row][1], item.characters,
		       MIN(item.length, MAX_COLUMNS - 1) * sizeof(uint32_t));
		free(item.characters);
	}
	show_page(display, &page, 0, display->rows);
}

/* The letters are the keys in the places of the navigation keymap. */
int do_menu(char **items)
{
	const struct display *display = choose_display(TEXT | PIXELS);
	int fd = open_keypad(display), count = 0, chosen = 0, top = 0;
	struct input_event event;

	number_option("timeout", 1, 86400, 0);
	while (items[count])
		count++;
	/* Or the keys would also type on the console. */
	ioctl(fd, EVIOCGRAB, 1);
	draw_menu(display, items, top, chosen);

	while (count && next_key(fd, &event)) {
		int key = event.code;

		if (event.value == 1 && (key == KEY_ESC || key == KEY_A))
			break;
		if (event.value == 1 && (key == KEY_ENTER || key == KEY_F)) {
			puts(items[chosen]);
			return EXIT_SUCCESS;
		}
		if (!event.value)
			continue;
		chosen +=
			count + (key == KEY_DOWN || key == KEY_J) - (key == KEY_UP || key == KEY_B);
		chosen %= count;
		top = MAX(MIN(top, chosen), chosen - display->rows + 1);
		draw_menu(display, items, top, chosen);
	}
	return EXIT_NO_CHOICE;
}
