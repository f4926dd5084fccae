// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/paint.h"
#include "image/animation.h"
#include "image/frames.h"
#include "input/loop.h"
#include "lcdctl/command.h"
#include "lcdctl/draw.h"
#include "lcdctl/input.h"

struct player {
	struct surface surface;
	struct loop loop;
	struct framing framing;
	const char *name; /* of the file */
	int64_t interval; /* between frames, or 0 to leave that to the file */
	int64_t due;	  /* when the next frame is to show */
};

static _Noreturn void refuse(const struct player *player, const struct error *cause)
{
	struct error error;

	error_set(&error, cause->kind, "%s: %s", player->name, cause->message);
	fail_with(&error);
}

static void choose_corner(struct framing *framing, const char *at)
{
	struct string words = string_of("%s", at);
	char *y = words.text, *x = strsep(&y, ",");

	if (!y)
		errx(EXIT_USAGE, "--at must be X,Y, such as 96,0, not \"%s\"", at);
	framing->left = (int)number("the X of --at", x, -MAX_IMAGE_SIDE, framing->width - 1);
	framing->top = (int)number("the Y of --at", y, -MAX_IMAGE_SIDE, framing->height - 1);
	framing->fit = FIT_SHRINK;
}

static struct framing framing_for(const struct arguments *arguments, const struct surface *surface)
{
	struct area room = area_of(&surface->display, surface->region);
	struct framing framing = { .width = room.width,
				   .height = room.height,
				   .invert = option(arguments, "invert"),
				   .is_moving = option(arguments, "follow"),
				   .diffuse = !option(arguments, "no-dither") };

	if (option(arguments, "at"))
		choose_corner(&framing, option(arguments, "at"));
	if (option(arguments, "no-scale"))
		framing.fit = FIT_NONE;
	return framing;
}

static void make_animation(struct player *player, struct animation *animation, struct bytes file)
{
	struct error error;

	if (!animation_make(animation, file, &player->framing, &error))
		refuse(player, &error);
	if (!animation->frames->dots.area.width)
		errx(EXIT_USAGE, "%s: --at puts all of it outside the region", player->name);
}

static void show_when_due(struct player *player, const struct frame *frame)
{
	struct page page = blank_page(player->surface.region);

	page.dots = frame->dots;
	wait_until(&player->loop, player->due);
	show_page(&player->surface, &page);
}

/* Skips a frame whose time is over, so that a slow bus does not slow the animation. */
static void play(struct player *player, const struct animation *animation, long rounds)
{
	player->due = clock_ns();
	for (int64_t round = 1; !rounds || round <= rounds; round++) {
		for (size_t i = 0; i < animation->count; i++) {
			const struct frame *frame = &animation->frames[i];
			int64_t over = player->due + (player->interval ?: frame->delay);
			bool last = round == rounds && i == animation->count - 1;

			if (last || !is_too_late(&player->surface, over))
				show_when_due(player, frame);
			player->due = over;
		}
	}
	/* Give the last frame its time too, so that a script can play animations in a row. */
	wait_until(&player->loop, player->due);
}

static void show_file(struct player *player, long count)
{
	struct bytes file = read_input(player->name, MAX_IMAGE_BYTES);
	struct animation animation;

	make_animation(player, &animation, file);
	free(file.data);
	/* A status screen is one picture. */
	if (animation.count == 1 || player->surface.display.kind == STREAM) {
		show_when_due(player, animation.frames);
	} else {
		ride_out_trouble(&player->surface);
		play(player, &animation, count ? count : animation.viewer.rounds);
	}
	free(animation.frames);
}

static void show_frame(struct player *player, struct bytes frame)
{
	struct animation animation;

	make_animation(player, &animation, frame);
	player->due = MAX(player->due, clock_ns());
	show_when_due(player, animation.frames);
	player->due += player->interval;
	free(animation.frames);
}

/* Unless @all are wanted, only the newest frame is shown: the others are out of date. */
static void show_batch(struct player *player, struct frames *frames, bool all)
{
	struct bytes frame, newest = { 0 };
	struct error error;
	bool fine;

	while ((fine = frames_next(frames, &frame, &error)) && frame.length) {
		if (all)
			show_frame(player, frame);
		else
			newest = frame;
	}
	if (newest.length)
		show_frame(player, newest);
	if (!fine)
		refuse(player, &error);
}

static void follow(struct player *player)
{
	int fd = strcmp(player->name, "-") ? open(player->name, O_RDONLY) : STDIN_FILENO;
	struct frames frames = { 0 };
	struct error error;
	struct stat file;

	if (fd < 0 || fstat(fd, &file))
		err(EXIT_USAGE, "%s", player->name);
	ride_out_trouble(&player->surface);
	player->loop.files[0] = fd;
	while (!frames.ended) {
		enum happening happening;

		player->loop.file_count = 1;
		happening = loop_wait(&player->loop, NEVER, &error);
		player->loop.file_count = 0;
		if (happening == LOOP_FAILED)
			fail_with(&error);
		if (happening != LOOP_FILE)
			continue;
		if (!frames_read(&frames, fd, &error))
			refuse(player, &error);
		show_batch(player, &frames, player->interval || S_ISREG(file.st_mode));
	}
	free(frames.buffer);
}

static int run(const struct arguments *arguments)
{
	struct player player = {
		.loop.surface = &player.surface,
		.name = arguments->word_count ? *arguments->words : "-",
		.interval = number_option(arguments, "interval", 10, 10000, 0) * MILLISECOND,
	};
	long count = number_option(arguments, "count", 1, INT_MAX, 0);

	if (!arguments->word_count && !option(arguments, "follow"))
		errx(EXIT_USAGE, "usage: lcdctl image [OPTION]... FILE");
	if (count && option(arguments, "follow"))
		errx(EXIT_USAGE, "--follow ends with its input: give no --count with it");
	open_surface(&player.surface, arguments, PIXELS | STREAM);
	player.framing = framing_for(arguments, &player.surface);
	if (option(arguments, "follow"))
		follow(&player);
	else
		show_file(&player, count);
	return finish_drawing(&player.surface);
}

const struct command image_command = {
	.name = "image",
	.summary = "show a picture or an animation on a graphic display",
	.usage = "[OPTION]... FILE",
	.max_words = 1,
	.options = REGION_OPTIONS " invert no-dither at= no-scale count= interval= follow",
	.details =
		"FILE is a PNG, JPEG, GIF, BMP, PNM or XBM of up to 16 MiB and 16 million pixels,\n"
		"or - for standard input. It is scaled to fit; white is lit, and transparent is\n"
		"dark. A dark icon on a transparent ground is lit.\n"
		"  --invert               light the dark parts\n"
		"  --no-dither            light the brighter half of the shades\n"
		"  --at X,Y               put its corner at this pixel, from 0,0, shrink it only if\n"
		"                         it does not fit, and touch nothing else\n"
		"  --no-scale             keep its size, and touch nothing else\n"
		"  --count N              play an animation N times (as often as the file says)\n"
		"  --follow               show the PNM frames of FILE or standard input as they come\n"
		"  --interval MS          time between frames; --follow then skips none\n" REGION_HELP,
	.run = run,
};
