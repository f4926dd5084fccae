// SPDX-License-Identifier: GPL-2.0
/* The outputs' levels, and on some models whether their pins are outputs or a keypad. */

#include <linux/property.h>
#include <linux/string.h>

#include "outputs.h"

/**
 * struct mtxorb_outputs - devres of the bus's device
 * @client: of the link, whose lock guards the rest
 * @have_pins: the pins are outputs, and not the keypad's. This, @chosen and
 *	@levels may be read without the lock.
 * @header_overridden: a raw command has switched the pins, and a refresh must
 *	not switch them back
 * @finished: the driver is going, so no line may be switched on again
 * @requested: the lines that have a user
 * @chosen: the lines that have been set; the rest keep their start-up level
 * @levels: the level of each line, as its user believes it to be
 */
struct mtxorb_outputs {
	struct mtxorb_client client;
	bool have_pins;
	bool header_overridden;
	bool finished;
	unsigned long requested;
	unsigned long chosen;
	unsigned long levels;
};

const char *const mtxorb_header_modes[2] = { "keypad", "gpo" };

static void record(struct mtxorb_outputs *outputs, unsigned int line, bool on)
{
	mtxorb_link_assert_held(outputs->client.link);

	set_bit(line, &outputs->chosen);
	assign_bit(line, &outputs->levels, on && !outputs->finished);
}

static int send_level(struct mtxorb_outputs *outputs, unsigned int line)
{
	bool on = test_bit(line, &outputs->levels);
	const u8 command[] = { on ? MTXORB_GPO_ON : MTXORB_GPO_OFF, line + 1 };
	struct mtxorb_link *link = outputs->client.link;
	int ret;

	ret = mtxorb_wire_command(link, command, link->features & MTXORB_BARE_GPO ? 1 : 2);
	if (ret)
		return ret;
	/*
	 * A legacy module with one output takes no output number, and prints it
	 * instead. A module that has never answered may be such a one.
	 */
	if (link->model->gpos == 1 && !mtxorb_has_answered(link))
		return mtxorb_link_notify(link, MTXORB_SMUDGED);
	return 0;
}

static int restore(struct mtxorb_outputs *outputs)
{
	struct mtxorb_link *link = outputs->client.link;
	unsigned int line;
	int ret;

	outputs->header_overridden = false;
	ret = mtxorb_send(link, MTXORB_HEADER_MODE, outputs->have_pins);
	if (ret)
		return ret;
	if (link->features & MTXORB_SHARED_HEADER)
		mtxorb_link_notify(link, outputs->have_pins ? MTXORB_PINS_TAKEN :
							      MTXORB_PINS_RETURNED);
	if (!outputs->have_pins)
		return 0;

	for_each_set_bit(line, &outputs->chosen, MTXORB_MAX_GPOS) {
		ret = send_level(outputs, line);
		if (ret)
			return ret;
	}
	return 0;
}

static int mtxorb_outputs_notify(struct mtxorb_client *client, enum mtxorb_event event)
{
	struct mtxorb_outputs *outputs = container_of(client, struct mtxorb_outputs, client);

	if (event == MTXORB_RESET || (event == MTXORB_REFRESH && !outputs->header_overridden))
		return restore(outputs);
	return 0;
}

static void mtxorb_outputs_overhear(struct mtxorb_client *client, const u8 *bytes)
{
	struct mtxorb_outputs *outputs = container_of(client, struct mtxorb_outputs, client);
	struct mtxorb_link *link = client->link;
	unsigned int number;

	if (bytes[0] == MTXORB_PREFIX && bytes[1] == MTXORB_HEADER_MODE)
		outputs->header_overridden = true;
	if (mtxorb_effect(link->features, bytes) != MTXORB_SETS_OUTPUT || !outputs->have_pins)
		return;
	number = link->features & MTXORB_BARE_GPO ? 1 : bytes[2];
	if (number >= 1 && number <= link->model->gpos)
		record(outputs, number - 1, bytes[1] == MTXORB_GPO_ON);
}

/*
 * Should the module be pinged before @line is set? On a serial line, always,
 * since a write succeeds even if nobody listens. On I2C, only the first time:
 * the line's start-up level is unknown, so a failed change could not be undone.
 */
static bool must_ask(struct mtxorb_outputs *outputs, unsigned int line)
{
	if (!mtxorb_has_answered(outputs->client.link))
		return false;
	return !mtxorb_is_polled(outputs->client.link) || !test_bit(line, &outputs->chosen);
}

/* A busy I2C module may refuse a byte. A recovery then sends all the recorded levels again. */
static int try_once_more(struct mtxorb_link *link, int ret)
{
	return ret && mtxorb_is_polled(link) ? mtxorb_link_recover(link) : ret;
}

/* Waits for the wire. After an error the output keeps, or goes back to, its old level. */
int mtxorb_outputs_set(struct mtxorb_outputs *outputs, unsigned int line, bool on)
{
	bool was_on;
	int ret;

	ret = mtxorb_link_acquire(&outputs->client, must_ask(outputs, line) ? MTXORB_CHECK : 0);
	if (ret)
		return ret;
	if (on && outputs->finished)
		return mtxorb_link_release(&outputs->client, -ESHUTDOWN);
	was_on = test_bit(line, &outputs->levels);
	record(outputs, line, on);
	ret = try_once_more(outputs->client.link, send_level(outputs, line));
	if (ret)
		record(outputs, line, was_on);
	return mtxorb_link_release(&outputs->client, ret);
}

/* For a caller that cannot be told of an error: the level is sent when the module is back. */
void mtxorb_outputs_set_when_able(struct mtxorb_outputs *outputs, unsigned int line, bool on)
{
	mtxorb_link_acquire(&outputs->client, MTXORB_LOCK_ONLY);
	record(outputs, line, on);
	if (mtxorb_is_in_step(outputs->client.link))
		try_once_more(outputs->client.link, send_level(outputs, line));
	mtxorb_link_release(&outputs->client, 0);
}

/*
 * Switches off for good the lines that are known to be on. If the link is out of step, or this
 * puts it so, the last update's recovery sends the levels.
 */
void mtxorb_outputs_finish(struct mtxorb_outputs *outputs)
{
	unsigned int line;

	mtxorb_link_acquire(&outputs->client, MTXORB_LOCK_ONLY);
	outputs->finished = true;
	for_each_set_bit(line, &outputs->levels, MTXORB_MAX_GPOS) {
		record(outputs, line, false);
		if (mtxorb_is_in_step(outputs->client.link))
			send_level(outputs, line);
	}
	mtxorb_link_release(&outputs->client, 0);
}

/* A line that has never been set has a start-up level, which cannot be read. */
bool mtxorb_outputs_is_known(const struct mtxorb_outputs *outputs, unsigned int line)
{
	return test_bit(line, &outputs->chosen);
}

bool mtxorb_outputs_get(const struct mtxorb_outputs *outputs, unsigned int line)
{
	return test_bit(line, &outputs->levels);
}

/* Gives -EBUSY while the pins are the keypad's. */
int mtxorb_outputs_request(struct mtxorb_outputs *outputs, unsigned int line)
{
	bool granted;

	mtxorb_link_acquire(&outputs->client, MTXORB_LOCK_ONLY);
	granted = outputs->have_pins;
	if (granted)
		__set_bit(line, &outputs->requested);
	mtxorb_link_release(&outputs->client, 0);
	return granted ? 0 : -EBUSY;
}

void mtxorb_outputs_free(struct mtxorb_outputs *outputs, unsigned int line)
{
	mtxorb_link_acquire(&outputs->client, MTXORB_LOCK_ONLY);
	__clear_bit(line, &outputs->requested);
	mtxorb_link_release(&outputs->client, 0);
}

bool mtxorb_outputs_have_pins(const struct mtxorb_outputs *outputs)
{
	return READ_ONCE(outputs->have_pins);
}

static int switch_pins(struct mtxorb_outputs *outputs, bool take)
{
	unsigned long levels = outputs->levels;
	int ret;

	if (take == outputs->have_pins)
		return 0;
	if (outputs->requested)
		return -EBUSY;
	WRITE_ONCE(outputs->have_pins, take);
	WRITE_ONCE(outputs->levels, 0);
	ret = try_once_more(outputs->client.link, restore(outputs));
	if (ret) {
		WRITE_ONCE(outputs->have_pins, !take);
		WRITE_ONCE(outputs->levels, levels);
	}
	return ret;
}

int mtxorb_outputs_take_pins(struct mtxorb_outputs *outputs, bool take)
{
	int ret = mtxorb_link_acquire(&outputs->client, MTXORB_CHECK);

	if (ret)
		return ret;
	return mtxorb_link_release(&outputs->client, switch_pins(outputs, take));
}

struct mtxorb_outputs *devm_mtxorb_outputs_add(struct mtxorb_link *link)
{
	const char *name = mtxorb_header_modes[0];
	struct mtxorb_outputs *outputs;
	int mode, ret;

	device_property_read_string(link->dev, "matrixorbital,header-mode", &name);
	mode = match_string(mtxorb_header_modes, ARRAY_SIZE(mtxorb_header_modes), name);
	if (mode < 0) {
		dev_err(link->dev, "matrixorbital,header-mode is \"%s\"; it must be keypad or gpo\n",
			name);
		return ERR_PTR(mode);
	}

	outputs = devm_kzalloc(link->dev, sizeof(*outputs), GFP_KERNEL);
	if (!outputs)
		return ERR_PTR(-ENOMEM);
	outputs->have_pins = mode || !(link->features & MTXORB_SHARED_HEADER);
	outputs->client.notify = mtxorb_outputs_notify;
	outputs->client.overhear = mtxorb_outputs_overhear;
	ret = devm_mtxorb_link_join(link, &outputs->client);
	return ret ? ERR_PTR(ret) : outputs;
}
