// SPDX-License-Identifier: GPL-2.0
/*
 * Changing the baud rate or the I2C address, either of which can strand a
 * module: so follow it, and look for it if it is not there. These need the
 * link's lock.
 */

#include "mtxorb.h"

#define CLOCK_HZ		2000000
#define MIN_DIVISOR		12
#define MAX_DIVISOR		2047

static const struct {
	unsigned int baud;
	u8 code;
} standard_rates[] = {
	{ 19200, 51 }, { 9600, 103 }, { 115200, 8 }, { 38400, 25 }, { 57600, 16 },
	{ 76800, 12 }, { 28800, 34 }, { 4800, 207 }, { 2400, 41 }, { 1200, 83 },
};

static u8 standard_code(unsigned int baud)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(standard_rates); i++)
		if (standard_rates[i].baud == baud)
			return standard_rates[i].code;
	return 0;
}

/* 0 if none comes close enough. */
static unsigned int divisor_for(unsigned int baud)
{
	unsigned int divisor = DIV_ROUND_CLOSEST(CLOCK_HZ, baud) - 1;

	return divisor >= MIN_DIVISOR && divisor <= MAX_DIVISOR &&
	       mtxorb_baud_is_near(CLOCK_HZ / (divisor + 1), baud) ? divisor : 0;
}

static bool answers_at(struct mtxorb *mo, unsigned int baud)
{
	if (mo->bus->set_baud(mo, baud))
		return false;
	WRITE_ONCE(mo->baud, baud);
	return mtxorb_answers(mo);
}

static bool port_can_do(struct mtxorb *mo, unsigned int baud)
{
	int ret = mo->bus->set_baud(mo, baud);

	mo->bus->set_baud(mo, mo->baud);
	return !ret;
}

/* Leaves the port at the module's rate; or at the old one, and returns false. */
static bool find(struct mtxorb *mo, unsigned int wanted, unsigned int suspected)
{
	unsigned int old = mo->baud, i;

	if (answers_at(mo, wanted) || answers_at(mo, suspected) || answers_at(mo, old))
		return true;
	for (i = 0; i < ARRAY_SIZE(standard_rates); i++)
		if (answers_at(mo, standard_rates[i].baud))
			return true;
	return answers_at(mo, old);
}

/*
 * Two things are unsettled: whether the codes for 1200 and 2400 are plain
 * divisors like the rest, and whether FE A4 gives half the documented rate. So
 * each attempt names the rate to suspect, and the next makes up for it.
 */
static int try_commands(struct mtxorb *mo, unsigned int baud)
{
	unsigned int code = standard_code(baud), attempt;

	for (attempt = 0; attempt < 3; attempt++) {
		unsigned int divisor = attempt ? divisor_for(attempt * baud) : 0, old = mo->baud;
		unsigned int suspected = attempt ? baud / 2 : CLOCK_HZ / 2 / (code + 1);
		int ret;

		if (attempt ? !divisor : !code)
			continue;
		/* Never send it where the port could not follow. */
		if ((attempt || baud <= 2400) && !port_can_do(mo, suspected))
			continue;
		ret = attempt ? mtxorb_save(mo, MTXORB_SAVE_DIVISOR, divisor & 0xff, divisor >> 8) :
				mtxorb_save(mo, MTXORB_SAVE_BAUD, code);
		if (ret)
			return ret;
		if (!find(mo, baud, suspected)) {
			dev_err(mo->dev, "lost after a change of baud rate: see the manual override in its manual\n");
			return -ENOLINK;
		}
		if (mo->baud == baud)
			return 0;
		if (mo->baud == old)
			return -EACCES;
	}
	return -ERANGE;
}

int mtxorb_save_baud(struct mtxorb *mo, unsigned int baud)
{
	unsigned int old = mo->baud;
	int ret;

	if (baud < MTXORB_MIN_BAUD || baud > MTXORB_MAX_BAUD ||
	    (!standard_code(baud) && !divisor_for(baud)))
		return -EINVAL;
	ret = mtxorb_begin_exchange(mo);
	if (ret)
		return ret;
	if (!port_can_do(mo, baud))
		ret = -EINVAL;
	else if (baud != old)
		ret = try_commands(mo, baud);
	if (mo->baud != old)
		dev_notice(mo->dev, "now at %u baud: configure that for the next start\n",
			   mo->baud);
	mtxorb_fail(mo);
	return ret;
}

int mtxorb_save_address(struct mtxorb *mo, u8 address)
{
	int ret, old;
	u8 byte;

	if (!mo->bus->set_address)
		return mtxorb_save(mo, MTXORB_SAVE_ADDRESS, address << 1);
	if (!mo->identity.type)
		return -ENODATA;

	/* The address must have no driver, and nothing may answer there. */
	old = mo->bus->set_address(mo, address);
	if (old < 0 || old == address)
		return min(old, 0);
	ret = mo->bus->read(mo, &byte, 1);
	mo->bus->set_address(mo, old);
	if (!ret)
		return -EBUSY;

	ret = mtxorb_save(mo, MTXORB_SAVE_ADDRESS, address << 1);
	if (mo->bus->set_address(mo, address) >= 0 && mtxorb_answers(mo)) {
		dev_notice(mo->dev, "now at address 0x%02x: configure that for the next start\n",
			   address);
		ret = 0;
	} else {
		mo->bus->set_address(mo, old);
		ret = ret ?: mtxorb_answers(mo) ? -EACCES : -ENOLINK;
	}
	mtxorb_fail(mo);
	return ret;
}
