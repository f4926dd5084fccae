// SPDX-License-Identifier: GPL-2.0

#include <dirent.h>
#include <signal.h>
#include <unistd.h>

#include "base/arrivals.h"
#include "display/paint.h"
#include "display/settings.h"
#include "input/loop.h"
#include "lcdctl/command.h"
#include "lcdctl/draw.h"
#include "lcdctl/input.h"
#include "lcdctl/listen.h"
#include "lcdctl/screens/carousel.h"
#include "lcdctl/screens/environment.h"
#include "lcdctl/screens/night.h"
#include "lcdctl/screens/output.h"
#include "page/layout.h"

#define DEFAULT_FOLDER "/etc/auxlcd/screens.d"
#define HELD_MARK '*'
/* Against burn-in, the picture moves on after this many turns. */
#define TURNS_PER_SHIFT 12

enum { SIGNALS, PROGRAM, TIMER };

struct screens {
	const struct arguments *arguments;
	struct surface surface;
	struct keypad keypad;
	struct loop loop;
	struct carousel carousel;
	struct account account;
	struct environment environment;
	struct night night;
	bool is_dark;
	int64_t started_at;
	struct page page;   /* without HELD_MARK */
	struct string told; /* the last failure that was logged, so as not to repeat it */
	pid_t menu;
};

/* Each shift is one dot from the last. The page moves only as far as its edges are dark. */
static void move_a_little(const struct screens *screens, struct page *page)
{
	static const int shifts[][2] = {
		{ 0, 0 }, { 1, 0 }, { 2, 0 }, { 2, 1 }, { 1, 1 }, { 0, 1 }
	};
	int64_t turns = (clock_ns() - screens->started_at) / screens->carousel.turn_time;
	const int *shift = shifts[turns / TURNS_PER_SHIFT % ARRAY_SIZE(shifts)];

	if (!page->pixels || shift == *shifts || page_has_glyphs(page))
		return;
	page_use_dots(page);
	paint_cells(&page->dots, page, page->dots.area);
	memset(page->cells, 0, sizeof(page->cells));
	bitmap_nudge(&page->dots, shift[0], shift[1]);
}

static void draw(struct screens *screens)
{
	struct page page = screens->page;
	struct error error;

	if (!page.width)
		return;
	if (screens->carousel.held && !screens->is_dark)
		page.cells[0][page.width - 1] = HELD_MARK;
	move_a_little(screens, &page);
	if (!surface_show(&screens->surface, &page, &error))
		fail_with(&error);
}

static void tell_failure(struct screens *screens)
{
	const struct carousel *carousel = &screens->carousel;

	if (!carousel->failed || !strcmp(screens->told.text, carousel->notice.text))
		return;
	screens->told = carousel->notice;
	warnx("%s/%s: %s", carousel->folder, carousel->name.text,
	      strrchr(carousel->notice.text, '\n') + 1);
}

static struct text output_of(struct screens *screens)
{
	struct program *program = &screens->carousel.program;
	struct bytes bytes = { program->bytes, program->length };

	return take_dots(&screens->page, &screens->surface,
			 text_of_input(screens->arguments, bytes));
}

static void show_news(struct screens *screens)
{
	struct carousel *carousel = &screens->carousel;
	struct page *page = &screens->page;
	struct text text;

	carousel->has_news = false;
	tell_failure(screens);
	*page = surface_page(&screens->surface);
	if (*carousel->notice.text)
		text = string_to_show(screens->arguments, &screens->surface, carousel->notice.text);
	else
		text = cells_for(&screens->surface, output_of(screens));
	layout_text(page, (struct region){ 0, 0, page->width, page->height }, text, ALIGN_LEFT,
		    *carousel->notice.text && !carousel->failed);
	free(text.characters);
	draw(screens);
}

static void open_menu(struct screens *screens, const char *command)
{
	struct string keypads = { "" };

	screens->menu = fork();
	if (screens->menu < 0)
		warn("--menu");
	if (screens->menu)
		return;
	unblock_signals();
	signal(SIGPIPE, SIG_DFL);
	for (int i = 0; i < screens->keypad.count; i++)
		if (screens->keypad.sources[i].is_named)
			keypads = string_of("%s %s", keypads.text, screens->keypad.sources[i].path);
	setenv("AUXLCD_KEYPAD", keypads.text, 1);
	setenv("AUXLCD_DISPLAY", screens->surface.display.name, 1);
	setsid();
	execl("/bin/sh", "sh", "-c", command, NULL);
	_exit(EXIT_FAILURE);
}

static void take_key(struct screens *screens)
{
	const char *menu = option(screens->arguments, "menu");
	enum action action = key_action(screens->loop.key);
	struct carousel *carousel = &screens->carousel;

	if (screens->loop.key.motion == KEY_RELEASED)
		return;
	night_wake(&screens->night);
	if (screens->is_dark)
		return;
	if (action == ACTION_UP || action == ACTION_LEFT) {
		carousel_step(carousel, -1);
	} else if (action == ACTION_DOWN || action == ACTION_RIGHT) {
		carousel_step(carousel, 1);
	} else if (action == ACTION_ENTER && menu) {
		if (screens->menu <= 0)
			open_menu(screens, menu);
	} else if (action != ACTION_NONE) {
		carousel->held = !carousel->held;
		draw(screens);
	}
}

/* Returns false if we are asked to end. */
static bool take_file(struct screens *screens)
{
	pid_t child;

	if (screens->loop.ready == PROGRAM)
		program_read(&screens->carousel.program);
	if (screens->loop.ready == TIMER)
		night_look(&screens->night);
	if (screens->loop.ready != SIGNALS)
		return true;
	if (take_signal(&screens->loop))
		return false;
	while ((child = carousel_reap(&screens->carousel)) > 0)
		if (child == screens->menu)
			screens->menu = 0;
	return true;
}

/* In the dark, no program runs. The page is blank, so that an old one does not show afterwards. */
static void set_dark(struct screens *screens, bool dark)
{
	screens->is_dark = dark;
	surface_set_flags(&screens->surface, AUXLCD_WINDOW_KEYS | (dark ? AUXLCD_WINDOW_DARK : 0));
	carousel_pause(&screens->carousel);
	screens->page = surface_page(&screens->surface);
	if (dark)
		draw(screens);
}

/* Does what is due, and returns when to call it again. */
static int64_t keep_up(struct screens *screens)
{
	int64_t dark_at = night_dark_at(&screens->night), due;

	if ((clock_ns() >= dark_at) != screens->is_dark)
		set_dark(screens, !screens->is_dark);
	if (screens->is_dark)
		return NEVER;
	if (screens->carousel.has_news)
		show_news(screens);
	environment_refresh(&screens->environment);
	due = carousel_run(&screens->carousel);
	return MIN(due, dark_at);
}

static void take_turns(struct screens *screens)
{
	struct carousel *carousel = &screens->carousel;
	enum happening happening;
	struct error error;

	screens->started_at = clock_ns();
	carousel_step(carousel, 1);
	do {
		int64_t deadline = keep_up(screens);
		bool had_focus = surface_has_focus(&screens->surface);

		screens->loop.files[PROGRAM] = carousel->program.output;
		screens->keypad.lends_pipes = screens->menu > 0;
		happening = loop_wait(&screens->loop, deadline, &error);
		if (happening == LOOP_FAILED)
			fail_with(&error);
		if (happening == LOOP_KEY)
			take_key(screens);
		/* An alert or a menu has come or gone. */
		if (had_focus != surface_has_focus(&screens->surface))
			night_wake(&screens->night);
	} while (happening != LOOP_FILE || take_file(screens));
	program_stop(&carousel->program);
	if (screens->menu > 0)
		kill(-screens->menu, SIGTERM);
}

/*
 * Writes the goodbye on the shared screen, where it outlasts us. It does so before our
 * window closes, so that the old screen does not flash.
 */
static int say_goodbye(struct screens *screens)
{
	const char *words = option(screens->arguments, "goodbye");
	struct surface *window = &screens->surface, shared;
	struct text text = string_to_show(screens->arguments, window, words ? words : "Goodbye");
	struct page page = blank_page(window->region);
	struct error error;

	layout_text(&page, (struct region){ 0, 0, page.width, page.height }, text, ALIGN_CENTER,
		    true);
	free(text.characters);
	if (!text.length || window->fd < 0)
		return EXIT_SUCCESS;
	if (!surface_open_beneath(&shared, window, &error))
		fail_with(&error);
	show_page(&shared, &page);
	surface_close(window);
	/* Show it again, only to wait until the window has left the glass. */
	if (window->own_window)
		show_page(&shared, &page);
	return EXIT_SUCCESS;
}

/* A display that is chosen by its given name may have screens of its own. */
static const char *usual_folder(const struct arguments *arguments)
{
	static struct string own;
	const char *name = option(arguments, "display");

	own = string_of("/etc/auxlcd/screens-%s.d", name ? name : "");
	return name && is_free_name(name) && file_exists("%s", own.text) ? own.text :
									   DEFAULT_FOLDER;
}

static void set_up_carousel(struct screens *screens)
{
	const struct arguments *arguments = screens->arguments;
	const char *user = option(arguments, "user");
	struct carousel *carousel = &screens->carousel;
	struct error error;
	DIR *folder;

	carousel->folder = arguments->word_count ? *arguments->words : usual_folder(arguments);
	carousel->turn_time = time_option(arguments, "each", 5 * SECOND);
	carousel->refresh_time = time_option(arguments, "refresh", 0);
	carousel->patience = time_option(arguments, "timeout", 5 * SECOND);
	carousel->program.output = -1;
	carousel->environment = screens->environment.list;
	if (!night_open(&screens->night, option(arguments, "night"),
			time_option(arguments, "sleep", 0), &error))
		fail_with(&error);
	folder = opendir(carousel->folder);
	if (!folder)
		err(EXIT_USAGE, "%s", carousel->folder);
	closedir(folder);

	if (user && geteuid())
		errx(EXIT_USAGE, "--user is for root: the programs run as you");
	if (geteuid())
		return;
	if (!account_find(&screens->account, user ? user : "nobody", &error))
		fail_with(&error);
	carousel->account = &screens->account;
}

/* A panel's characters, and so its windows, come a moment after its picture. */
static void wait_for_display(const struct arguments *arguments)
{
	struct pollfd arrivals = { .fd = arrivals_open(), .events = POLLIN };
	struct display display;
	struct error error;

	for (bool told = false;; told = true) {
		if (find_display(arguments, TEXT | PIXELS, &display, &error)) {
			if (display.kind == TEXT || *display.twin)
				break;
			error_set(&error, ERROR_NO_DISPLAY,
				  "no display with windows, as %s lacks its text", display.name);
		}
		if (!told)
			warnx("%s; waiting for one", error.message);
		poll(&arrivals, 1, -1);
		arrivals_take(arrivals.fd);
	}
	close(arrivals.fd);
}

static int run(const struct arguments *arguments)
{
	struct screens screens = { .arguments = arguments };
	struct surface *surface = &screens.surface;

	set_up_carousel(&screens);
	if (option(arguments, "wait") && !draws_on_stdout(arguments))
		wait_for_display(arguments);
	open_surface(surface, arguments, ANY_KIND | WHOLE);
	surface_claim_keys(surface);
	make_window(surface, AUXLCD_WINDOW_KEYS);
	environment_make(&screens.environment, surface);
	open_keypad(&screens.keypad, arguments, &surface->display, surface->handover >= 0, false);
	screens.loop = (struct loop){
		.surface = surface,
		.keypad = &screens.keypad,
		.files = { [SIGNALS] = watch_signals(), [TIMER] = screens.night.timer },
		.file_count = LOOP_FILES
	};
	take_turns(&screens);
	return say_goodbye(&screens);
}

const struct command screens_command = {
	.name = "screens",
	.summary = "take turns showing the output of each program in a folder",
	.usage = "[OPTION]... [FOLDER]",
	.max_words = 1,
	.options = REGION_OPTIONS
	" night= sleep= each= refresh= timeout= menu= goodbye= user= wait keypad= encoding=",
	.details =
		"FOLDER defaults to " DEFAULT_FOLDER ". A program gets the size in COLUMNS\n"
		"and LINES, and is skipped if it prints nothing. The arrows step; Enter or Esc\n"
		"holds a screen, which a * then marks, and lets it go.\n"
		"  --each S               how long a turn lasts (5)\n"
		"  --refresh S            how often the program on show is run again (1, or\n"
		"                         what its line \"# refresh: S\" says)\n"
		"  --timeout S            how long a program may take (5)\n"
		"  --night FROM-TO        be dark during these hours, such as 23:00-07:00\n"
		"  --sleep S              be dark from S seconds after the last key or alert\n"
		"  --menu COMMAND         Enter runs this shell command, as you\n"
		"  --goodbye TEXT         what stays when it is stopped; '' for nothing (Goodbye)\n"
		"  --user NAME            who runs the programs if you are root (nobody)\n"
		"  --wait                 wait for a display if there is none yet\n" ENCODING_HELP
			KEYPAD_HELP REGION_HELP,
	.run = run,
};
