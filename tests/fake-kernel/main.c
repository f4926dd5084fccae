// SPDX-License-Identifier: GPL-2.0
/*
 * hosted MODEL [NAME=VALUE]...: the real drivers and one of lcdsim's chips, in one
 * process. Each line of input is a command of ours or of lcdsim's. The answer is
 * a line with the result and a length, and then that many bytes of text.
 */

#include <err.h>
#include <sys/wait.h>
#include <unistd.h>

#include "buses.h"
#include "chips.h"
#include "classes.h"
#include "control.h"
#include "events.h"
#include "graphic.h"
#include "options.h"
#include "wire.h"

#define MAX_APPOINTMENTS 4096

static FILE *answer;

static struct {
	ktime_t time;
	char line[24];
} appointments[MAX_APPOINTMENTS];
static size_t appointment_count, appointments_kept;

static struct recording {
	FILE **stream;
	char *text;
	size_t length;
} log_lines = { &kernel_log }, key_lines = { &key_events };

/* A branch copies the page tables, so freed memory is not kept for long. */
const char *__asan_default_options(void)
{
	return "quarantine_size_mb=1:thread_local_quarantine_size_kb=64:malloc_context_size=4";
}

static long number(char **words)
{
	return strtol(strsep(words, " "), NULL, 0);
}

/* In place. */
static size_t unhex(char *text)
{
	size_t length = strlen(text) / 2;

	hex2bin((u8 *)text, text, length);
	text[length] = 0;
	return length;
}

static void tick(void)
{
	for (; appointments_kept < appointment_count; appointments_kept++) {
		if (appointments[appointments_kept].time > now) {
			wake_at(appointments[appointments_kept].time);
			break;
		}
		if (control_run(appointments[appointments_kept].line, answer))
			errx(EXIT_FAILURE, "an appointment failed");
	}
	buses_tick();
}

/* at NANOSECONDS COMMAND: lcdsim's, in the order of their times. */
static long do_at(char *words)
{
	appointments[appointment_count].time = number(&words);
	snprintf(appointments[appointment_count++].line, sizeof(appointments[0].line), "%s", words);
	return 0;
}

static long do_wait(char *words)
{
	msleep(number(&words));
	return now;
}

/* The commands up to "back" run on a copy of everything. */
static long do_branch(char *words)
{
	int status = 0;

	if (fork() && (wait(&status) < 0 || status))
		_exit(EXIT_FAILURE);
	return 0;
}

static long do_back(char *words)
{
	_exit(EXIT_SUCCESS);
}

static long do_property(char *words)
{
	const char *name = strsep(&words, " ");

	property_add(name, words);
	return 0;
}

static long do_bus(char *words)
{
	bus_faults.top_baud = number(&words);
	bus_faults.signal_after = number(&words);
	bus_faults.neighbour_us = number(&words);
	return 0;
}

/* adapter HZ ONLY-SMBUS LONGEST-WRITE */
static long do_adapter(char *words)
{
	i2c_bus.hz = number(&words);
	i2c_bus.functions = number(&words) ? ~(unsigned long)I2C_FUNC_I2C : ~0UL;
	i2c_bus.quirks.max_write_len = number(&words);
	return 0;
}

static long do_bind(char *words)
{
	int ret;

	if (!strcmp(words, "uart"))
		ret = bind_uart();
	else if (!strcmp(words, "i2c"))
		ret = bind_i2c();
	else if (!strncmp(words, "panel ", 6))
		ret = bind_panel(words + 6);
	else if (!strcmp(words, "hd44780"))
		ret = bind_hd44780();
	else if (!strncmp(words, "hd44780-", strlen("hd44780-")))
		ret = bind_backpack(words);
	else
		ret = bind_ws0010();
	if (ret)
		devres_release_all();
	return ret;
}

static long do_unbind(char *words)
{
	devres_release_all();
	return 0;
}

static long do_halt(char *words)
{
	return class_device->class->shutdown_pre(class_device);
}

static long do_open(char *words)
{
	struct file *file = &files[number(&words)];

	file->f_op = lcd_fops;
	return lcd_fops->open(NULL, file);
}

static long do_write(char *words)
{
	struct kiocb iocb = { &files[number(&words)] };
	struct iov_iter text = { (u8 *)words, unhex(words) };

	return lcd_fops->write_iter(&iocb, &text);
}

static long do_fsync(char *words)
{
	return lcd_fops->fsync(&files[number(&words)], 0, 0, 0);
}

/* ioctl FILE COMMAND HEX: answers with the argument as the call left it. */
static long do_ioctl(char *words)
{
	struct file *file = &files[number(&words)];
	unsigned int command = number(&words);
	size_t length = unhex(words);
	long ret = lcd_fops->unlocked_ioctl(file, command, (unsigned long)words);

	for (size_t i = 0; i < length; i++)
		fprintf(answer, "%02x", (u8)words[i]);
	return ret;
}

static long do_poll(char *words)
{
	return lcd_fops->poll(&files[number(&words)], NULL);
}

static long do_close(char *words)
{
	return lcd_fops->release(NULL, &files[number(&words)]);
}

static long do_load(char *words)
{
	struct device_attribute *attribute = find_attribute(words);
	char page[PAGE_SIZE];
	ssize_t length;

	if (!attribute)
		return -ENOENT;
	length = attribute->show ? attribute->show(class_device, attribute, page) : -EACCES;
	fwrite(page, 1, MAX(length, 0), answer);
	return length;
}

static long do_store(char *words)
{
	struct device_attribute *attribute = find_attribute(strsep(&words, " "));

	return attribute ? attribute->store(class_device, attribute, words, unhex(words)) : -ENOENT;
}

static long do_draw(char *words)
{
	return panel_draw((u8 *)words, unhex(words));
}

/* tune NAME [VALUE]: an attribute of a graphic panel. */
static long do_tune(char *words)
{
	const char *name = strsep(&words, " ");

	return panel_tune(name, words, answer);
}

/* light DEVICE [LEVEL [POWER]]: answers with those two. With -1, one stays. */
static long do_light(char *words)
{
	struct backlight_device *backlight = &the_backlights[number(&words)];
	int *fields[] = { &backlight->props.brightness, &backlight->props.power };
	bool changes = words;

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		long value = words ? number(&words) : -1;

		if (value >= 0)
			*fields[i] = (int)value;
		fprintf(answer, "%d ", *fields[i]);
	}
	return changes ? backlight->ops->update_status(backlight) : 0;
}

/* gpo LINE LEVEL: as gpioset does it. */
static long do_gpo(char *words)
{
	unsigned int line = number(&words);
	int ret = the_gpios->request(the_gpios, line);

	if (ret)
		return ret;
	ret = the_gpios->direction_output(the_gpios, line, (int)number(&words));
	the_gpios->free(the_gpios, line);
	return ret;
}

static long do_level(char *words)
{
	return the_gpios->get(the_gpios, number(&words));
}

static long do_listen(char *words)
{
	return the_keypad ? input_open_device(the_keypad) : -ENODEV;
}

static void print_address(struct w1_master *master, u64 address)
{
	fprintf(answer, "%016llx\n", (unsigned long long)address);
}

static long do_search(char *words)
{
	if (!the_w1)
		return -ENODEV;
	the_w1->search(the_w1->data, &(struct w1_master){ 0 }, W1_SEARCH, print_address);
	return 0;
}

/* transact COUNT HEX: resets the 1-Wire bus, writes, and reads that many bytes. */
static long do_transact(char *words)
{
	int count = (int)number(&words);
	u8 bytes[32];

	if (the_w1->reset_bus(the_w1->data))
		return -ENXIO;
	the_w1->write_block(the_w1->data, (u8 *)words, (int)unhex(words));
	count = the_w1->read_block(the_w1->data, bytes, count);
	for (int i = 0; i < count; i++)
		fprintf(answer, "%02x", bytes[i]);
	return count;
}

static void record(struct recording *recording)
{
	*recording->stream = open_memstream(&recording->text, &recording->length);
}

static long play(struct recording *recording)
{
	fclose(*recording->stream);
	fputs(recording->text, answer);
	free(recording->text);
	record(recording);
	return 0;
}

static long do_keys(char *words)
{
	return play(&key_lines);
}

static long do_log(char *words)
{
	return play(&log_lines);
}

static const struct {
	const char *name;
	long (*run)(char *words);
} commands[] = {
	{ "at", do_at },	   { "wait", do_wait },		{ "branch", do_branch },
	{ "back", do_back },	   { "property", do_property }, { "bus", do_bus },
	{ "bind", do_bind },	   { "unbind", do_unbind },	{ "open", do_open },
	{ "write", do_write },	   { "fsync", do_fsync },	{ "ioctl", do_ioctl },
	{ "poll", do_poll },	   { "close", do_close },	{ "load", do_load },
	{ "store", do_store },	   { "light", do_light },	{ "gpo", do_gpo },
	{ "level", do_level },	   { "listen", do_listen },	{ "keys", do_keys },
	{ "log", do_log },	   { "search", do_search },	{ "transact", do_transact },
	{ "halt", do_halt },	   { "draw", do_draw },		{ "tune", do_tune },
	{ "adapter", do_adapter },
};

static long run(char *line)
{
	size_t length = strcspn(line, " ");
	const char *error;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (strlen(commands[i].name) == length && !strncmp(commands[i].name, line, length))
			return commands[i].run(line + length + !!line[length]);
	error = control_run(line, answer);
	if (error)
		errx(EXIT_FAILURE, "%s: %s", line, error);
	return 0;
}

static void serve(char *line)
{
	size_t length;
	char *text;
	long result;

	answer = open_memstream(&text, &length);
	result = run(line);
	signal_is_pending = false;
	fclose(answer);
	printf("%ld %zu\n", result, length);
	fwrite(text, 1, length, stdout);
	fflush(stdout);
	free(text);
}

int main(int argc, char **argv)
{
	char *line = NULL;
	size_t room;

	choose_model(argc > 1 ? argv[1] : "");
	for (int i = 2; i < argc; i++)
		if (option_set(argv[i]))
			errx(EXIT_USAGE, "%s", option_set(argv[i]));
	record(&log_lines);
	record(&key_lines);
	hardware_tick = tick;
	now = SECOND;
	wire_power(true);

	while (getline(&line, &room, stdin) > 0) {
		line[strcspn(line, "\n")] = 0;
		serve(line);
	}
	free(line);
	return EXIT_SUCCESS;
}
