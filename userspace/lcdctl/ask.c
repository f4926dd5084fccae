// SPDX-License-Identifier: GPL-2.0

#include <signal.h>
#include <string.h>

#include "ask.h"
#include "fail.h"
#include "font/typeface.h"
#include "input.h"
#include "input/loop.h"
#include "page/layout.h"

#define STEP_TIME (300 * MILLISECOND)
/* How often long text scrolls round. It then stands still until a key, so the display can idle. */
#define ROUNDS 3
#define MAX_TITLE 1000
/* The built-in font gets air between its lines where three of these fit. */
#define AIRY_LINE 10
/* A key that has waited longer in a script's pipe was not meant for this dialog. */
#define TYPE_AHEAD (2 * SECOND)

struct session {
	struct dialog *dialog;
	struct surface surface;
	struct keypad keypad;
	struct loop loop;
	struct gesture gesture;
	int64_t patience;  /* the timeout, or 0 for none */
	int64_t since;	   /* when the timeout last started */
	int64_t keys_from; /* a key that was pressed before this does nothing */
	bool was_in_view;
	size_t step;
	int64_t step_at;
	int signal; /* the one that ends us, or 0 */
};

/*
 * An alert's time begins when it comes into view. A question takes only the keys that were
 * pressed while it could be read.
 */
static void note_view(struct session *session)
{
	bool is_in_view = surface_is_in_view(&session->surface) && session->surface.fd >= 0;
	struct error ignored;
	struct key early;

	if (session->dialog->kind == DIALOG_ALERT && is_in_view && !session->was_in_view)
		session->since = clock_ns();
	session->was_in_view = is_in_view;
	if (session->dialog->kind != DIALOG_CONFIRM)
		return;
	if (!surface_has_focus(&session->surface) || session->surface.troubled) {
		session->keys_from = NEVER;
	} else if (session->keys_from == NEVER) {
		session->keys_from = clock_ns();
		/* The keys in a named pipe have no times to go by. */
		while (keypad_read(&session->keypad, &early, &ignored) > 0)
			continue;
	}
}

static bool draw(struct session *session, size_t step, struct error *error)
{
	struct page page = surface_page(&session->surface);
	size_t period = (page.typeface ? dialog_draw_dots : dialog_draw_cells)(session->dialog,
									       &page, step);
	int64_t next = clock_ns() + STEP_TIME / layout_pace(&page);
	bool drawn = surface_show(&session->surface, &page, error);

	note_view(session);
	session->step = step;
	session->step_at = step < ROUNDS * period ? next : NEVER;
	return drawn;
}

/* An alert's time counts only while it is on the glass, so it has no deadline while covered. */
static int64_t deadline_of(const struct session *session)
{
	bool covered = session->surface.fd >= 0 && !surface_is_in_view(&session->surface);

	if (!session->patience || (session->dialog->kind == DIALOG_ALERT && covered))
		return NEVER;
	return session->since + session->patience;
}

/* These three return false on an error. */

static bool take_move(struct session *session, struct move move, enum outcome *outcome,
		      struct error *error)
{
	if (move.action == ACTION_NONE)
		return true;
	*outcome = dialog_move(session->dialog, move);
	return *outcome != DIALOG_OPEN || draw(session, 0, error);
}

static bool take_key(struct session *session, enum outcome *outcome, struct error *error)
{
	enum dialog_kind kind = session->dialog->kind;
	struct key key = session->loop.key;

	if (key.time < session->keys_from)
		return true;
	if (kind == DIALOG_ALERT) {
		/* The alert may be showing the volume that this very knob sets. */
		if (key.motion == KEY_PRESSED && !(key.is_shared && key.code >= KEY_CNT))
			*outcome = DIALOG_CHOSEN;
		return true;
	}
	session->since = clock_ns();
	/* An arrow that is held must not flick the answer to and fro. */
	if (kind == DIALOG_CONFIRM && key.motion == KEY_REPEATED &&
	    key_meaning(key) != ACTION_ENTER)
		return true;
	/* Any key starts long text scrolling again. */
	if (key.motion == KEY_PRESSED && key_meaning(key) == ACTION_NONE)
		return draw(session, 0, error);
	return take_move(session, gesture_take(&session->gesture, key), outcome, error);
}

static bool take_event(struct session *session, enum outcome *outcome, struct error *error)
{
	int64_t due = gesture_due(&session->gesture);

	switch (loop_wait(&session->loop, MIN(MIN(deadline_of(session), session->step_at), due),
			  error)) {
	case LOOP_KEY:
		return take_key(session, outcome, error);
	case LOOP_FILE:
		session->signal = take_signal(&session->loop);
		if (session->signal)
			*outcome = DIALOG_CANCELLED;
		return true;
	case LOOP_CHANGE:
		/* The release of a key that is down may go to another program. */
		if (!surface_has_focus(&session->surface))
			session->gesture = (struct gesture){ 0 };
		return draw(session, 0, error);
	case LOOP_DEADLINE:
		if (clock_ns() >= due)
			return take_move(session, gesture_expire(&session->gesture), outcome,
					 error);
		if (clock_ns() < deadline_of(session))
			return draw(session, session->step + 1, error);
		*outcome = DIALOG_CANCELLED;
		return surface_settle(&session->surface, error);
	default:
		return false;
	}
}

static void choose_look(struct dialog *dialog, struct surface *surface)
{
	dialog->is_inset = surface->region.width < surface->display.columns ||
			   surface->region.height < surface->display.rows;
	dialog->owns_font = surface_has_dots(surface) && !surface->typeface;
	if (dialog->owns_font)
		use_typeface(surface, BUILTIN_FONT,
			     surface->region.height * CELL_HEIGHT >= 3 * AIRY_LINE ? AIRY_LINE :
										     CELL_HEIGHT);
}

static void choose_tag(struct surface *surface, const char *tag)
{
	if (!*tag || strlen(tag) > sizeof(surface->tag))
		errx(EXIT_USAGE, "--tag must have 1 to %zu bytes", sizeof(surface->tag));
	memcpy(surface->tag, tag, strlen(tag));
}

static void open_session(struct session *session, const struct arguments *arguments)
{
	bool alert = session->dialog->kind == DIALOG_ALERT;
	unsigned int flags = AUXLCD_WINDOW_DIALOG | AUXLCD_WINDOW_KEYS | AUXLCD_WINDOW_LIT;
	struct surface *surface = &session->surface;

	session->patience = time_option(arguments, alert ? "for" : "timeout", 0);
	open_for_text(surface, arguments, WHOLE);
	if (surface->region.width < 2)
		errx(EXIT_USAGE, "a dialog needs two columns or more");
	choose_look(session->dialog, surface);
	if (option(arguments, "tag"))
		choose_tag(surface, option(arguments, "tag"));
	if (!alert)
		surface_claim_keys(surface);
	make_window(surface, flags);
	open_keypad(&session->keypad, arguments, &surface->display, surface->handover >= 0,
		    !alert || !session->patience);
	session->keypad.takes_controls = !alert;
	session->loop = (struct loop){ .surface = surface,
				       .keypad = &session->keypad,
				       .files = { watch_signals() },
				       .file_count = 1 };
}

static void make_texts(struct session *session, const struct arguments *arguments, char **title)
{
	struct dialog *dialog = session->dialog;

	if (*title)
		dialog->title = cells_for(&session->surface, text_of_words(title));
	dialog->title.length = MIN(dialog->title.length, MAX_TITLE);
	if (dialog->kind != DIALOG_MENU)
		return;
	dialog->items = calloc(arguments->word_count, sizeof(*dialog->items));
	if (!dialog->items)
		fail("the items");
	for (int i = 0; i < arguments->word_count; i++)
		dialog->items[i] =
			string_to_show(arguments, &session->surface, arguments->words[i]);
}

static void free_texts(struct dialog *dialog)
{
	for (int64_t i = 0; dialog->items && i <= dialog->max; i++)
		free(dialog->items[i].characters);
	free(dialog->items);
	free(dialog->title.characters);
}

/* In a script, the page stays until the next command draws, so that nested menus do not flash. */
static void leave_page(const struct surface *window)
{
	struct surface script;
	struct error ignored;

	if (window->handover < 0 || !surface_open_beneath(&script, window, &ignored))
		return;
	surface_show(&script, &window->page, &ignored);
	surface_close(&script);
}

bool ask(const struct arguments *arguments, struct dialog *dialog, char **title)
{
	struct session session = {
		.dialog = dialog,
		.keys_from = dialog->kind == DIALOG_CONFIRM ? NEVER : clock_ns() - TYPE_AHEAD,
	};
	enum outcome outcome = DIALOG_OPEN;
	struct error error;
	bool fine;

	open_session(&session, arguments);
	make_texts(&session, arguments, title);
	fine = draw(&session, 0, &error);
	session.since = clock_ns();
	while (fine && outcome == DIALOG_OPEN && !(session.surface.state & AUXLCD_STATE_REPLACED))
		fine = take_event(&session, &outcome, &error);

	if (dialog->kind != DIALOG_ALERT)
		leave_page(&session.surface);
	/*
	 * Leave the glass before the keypad, so that no key is lost while the dialog still
	 * shows.
	 */
	surface_close(&session.surface);
	keypad_close(&session.keypad);
	free_texts(dialog);
	typeface_close(session.surface.typeface);
	unblock_signals();
	if (session.signal)
		raise(session.signal);
	if (!fine)
		fail_with(&error);
	return outcome == DIALOG_CHOSEN;
}
