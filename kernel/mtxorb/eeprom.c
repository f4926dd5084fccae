// SPDX-License-Identifier: GPL-2.0
/* Writing the module's EEPROM. All of these need the link's lock. */

#include <linux/delay.h>

#include "mtxorb.h"

/* A save that follows another sooner is lost. */
#define SAVE_MS		200
#define SCREEN_BYTE_MS	10
#define LOCK_ADDRESS	BIT(3)
#define LOCK_SETTINGS	BIT(4)
#define LOCK_COMMANDS	BIT(6)
#define KEEP_CODE	0xff
/* The length of each half of FE D5 on the larger keypads. */
#define LONG_KEY_TABLE	25

void mtxorb_await_save(void)
{
	msleep(SAVE_MS);
}

/* Only a lock that was set through this binding is known: it cannot be read. */
static int check(struct mtxorb *mo, u8 opcode)
{
	bool moves = opcode == MTXORB_SAVE_BAUD || opcode == MTXORB_SAVE_DIVISOR ||
		     opcode == MTXORB_SAVE_ADDRESS;

	lockdep_assert_held(&mo->link.lock);

	if (!mtxorb_has_command(mo->features, opcode))
		return -EOPNOTSUPP;
	/* A locked module does not answer, and must still be unlocked. */
	if (opcode == MTXORB_SAVE_LOCK)
		return 0;
	if (mo->link.data_lock & (LOCK_COMMANDS | (moves ? LOCK_ADDRESS : LOCK_SETTINGS)))
		return -EACCES;
	return mo->link.in_step ? 0 : -EIO;
}

static int finish(struct mtxorb *mo, int ret)
{
	mtxorb_await_save();
	if (ret)
		mtxorb_fail(mo);
	return ret;
}

int mtxorb_save_command(struct mtxorb *mo, const u8 *command, size_t length)
{
	int ret = check(mo, command[0]);

	if (ret)
		return ret;
	mtxorb_put_command(mtxorb_begin(mo), command, length);
	return finish(mo, mtxorb_send(mo));
}

/* Three writes, for a setting that has no saving command of its own. */
int mtxorb_save_remembered(struct mtxorb *mo, const u8 *command, size_t length)
{
	int ret = check(mo, MTXORB_REMEMBER);

	if (ret)
		return ret;
	/* If this breaks off, the next resynchronisation switches Remember off. */
	mo->link.remember_off = false;
	ret = mtxorb_save(mo, MTXORB_REMEMBER, 1) ?: mtxorb_save_command(mo, command, length) ?:
	      mtxorb_save(mo, MTXORB_REMEMBER, 0);
	mo->link.remember_off = !ret;
	/* The command may have changed a mode that the driver relies on. */
	auxlcd_forget(mo->lcd);
	return ret;
}

/* The module stores each byte as it comes, and wants its whole screen. */
int mtxorb_save_screen(struct mtxorb *mo, const u8 *codes)
{
	unsigned int columns = mo->model->columns ?: mo->columns;
	unsigned int cells = columns * (mo->model->rows ?: mo->rows), i;
	int ret = check(mo, MTXORB_SAVE_SCREEN);

	if (ret)
		return ret;
	mtxorb_put(mtxorb_begin(mo), MTXORB_SAVE_SCREEN);
	ret = mtxorb_send(mo);
	for (i = 0; i < cells && !ret; i++) {
		unsigned int x = i % columns, y = i / columns;

		fsleep(SCREEN_BYTE_MS * USEC_PER_MSEC);
		mtxorb_put_cell(mtxorb_begin(mo), x < mo->columns && y < mo->rows ?
						  codes[y * mo->columns + x] : ' ');
		ret = mtxorb_send(mo);
	}
	return finish(mo, ret);
}

static int save_key_table(struct mtxorb *mo, const u8 *codes, unsigned int half)
{
	unsigned int keys = mtxorb_key_count(mo);
	u8 command[1 + 2 * MTXORB_MAX_KEYS] = { MTXORB_SAVE_KEY_CODES };

	memset(command + 1, KEEP_CODE, 2 * half);
	memcpy(command + 1, codes, keys);
	memcpy(command + 1 + half, codes + keys, keys);
	return mtxorb_save_command(mo, command, 1 + 2 * half);
}

/*
 * The OK162-12's manual gives this command both 12 and 25 codes each way. So
 * send the fewer, and if a query is then swallowed, fill up and start again.
 */
static int save_key_codes(struct mtxorb *mo, const u8 *codes)
{
	unsigned int keys = mtxorb_key_count(mo);
	struct mtxorb_batch *batch;
	u8 version = 0;
	int ret;

	ret = save_key_table(mo, codes, keys);
	if (ret || keys >= LONG_KEY_TABLE)
		return ret;
	ret = mtxorb_query(mo, MTXORB_READ_VERSION, &version, 1);
	if (version || (ret && ret != -ENODATA))
		return ret;

	batch = mtxorb_begin(mo);
	while (batch->length < 2 * (LONG_KEY_TABLE - keys) - 2)
		mtxorb_put_cell(batch, KEEP_CODE);
	return finish(mo, mtxorb_send(mo)) ?: save_key_table(mo, codes, LONG_KEY_TABLE);
}

/* @codes are those of the presses, then those of the releases. */
int mtxorb_save_key_codes(struct mtxorb *mo, const u8 *codes)
{
	int ret = check(mo, MTXORB_SAVE_KEY_CODES) ?: mtxorb_begin_exchange(mo);

	if (ret)
		return ret;
	ret = save_key_codes(mo, codes);
	if (!ret)
		mtxorb_keypad_set_codes(mo, codes);
	return mtxorb_end_exchange(mo, ret);
}

int mtxorb_read_customer(struct mtxorb *mo, u8 data[MTXORB_CUSTOMER_BYTES])
{
	/* It may have told its firmware only after the probe. */
	if (!mtxorb_has_command(mtxorb_features(mo->model, mo->identity.firmware),
				MTXORB_READ_CUSTOMER))
		return -EOPNOTSUPP;
	return mtxorb_begin_exchange(mo) ?:
	       mtxorb_end_exchange(mo, mtxorb_query(mo, MTXORB_READ_CUSTOMER, data,
						    MTXORB_CUSTOMER_BYTES));
}

/* Reading first also refuses a module that has never told its firmware. */
int mtxorb_save_customer(struct mtxorb *mo, unsigned int offset, const u8 *bytes, size_t length)
{
	u8 command[1 + MTXORB_CUSTOMER_BYTES] = { MTXORB_SAVE_CUSTOMER }, *data = command + 1;
	int ret = mtxorb_read_customer(mo, data);

	if (ret || !memcmp(data + offset, bytes, length))
		return ret;
	memcpy(data + offset, bytes, length);
	ret = mtxorb_save_command(mo, command, sizeof(command)) ?: mtxorb_read_customer(mo, data);
	return ret ?: memcmp(data + offset, bytes, length) ? -EACCES : 0;
}
