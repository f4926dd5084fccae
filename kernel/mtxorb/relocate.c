// SPDX-License-Identifier: GPL-2.0
/*
 * Saving a baud rate or an I2C address. Either can put the module out of reach.
 * So the driver first checks that the host can follow, and afterwards judges
 * the result by where the module answers.
 */

#include "relocate.h"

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

static bool gives(unsigned int divisor, unsigned int baud)
{
	return divisor >= MIN_DIVISOR && divisor <= MAX_DIVISOR &&
	       mtxorb_baud_is_near(CLOCK_HZ / (divisor + 1), baud);
}

/*
 * The divisor for @baud, or 0 if none comes close enough. If the opcode is
 * lost, the module takes the divisor's lower half for the opcode, so prefer a
 * divisor whose lower half would not save anything.
 */
static unsigned int divisor_for(unsigned int baud)
{
	unsigned int nearest = DIV_ROUND_CLOSEST(CLOCK_HZ, baud) - 1;
	unsigned int harmless = (nearest & ~0xff) | mtxorb_level_to_save(nearest & 0xff);

	if (!gives(nearest, baud))
		return 0;
	return gives(harmless, baud) ? harmless : nearest;
}

static bool answers_at(struct mtxorb_link *link, unsigned int baud)
{
	return !mtxorb_wire_check_channel(link, baud) && mtxorb_recover_look_at(link, baud, false);
}

/*
 * If the line lost either half of a divisor, the module took the other half for the lower
 * one, and the spare byte for the upper. It is then at neither the new rate nor the old.
 */
static int find_after_broken_divisor(struct mtxorb_link *link, const u8 *command, size_t length)
{
	unsigned int upper = mtxorb_save_spare_byte(command, length) << 8, old = link->channel;

	if (!answers_at(link, CLOCK_HZ / (upper + command[1] + 1)) &&
	    !answers_at(link, CLOCK_HZ / (upper + command[2] + 1)))
		mtxorb_wire_move(link, old);
	return mtxorb_link_recover(link);
}

static int move_module(struct mtxorb_link *link, const u8 *command, size_t length,
		       unsigned int channel)
{
	unsigned int old = link->channel, attempt;
	int ret;

	for (attempt = 0; attempt < MTXORB_SAVE_ATTEMPTS; attempt++) {
		ret = mtxorb_link_relocate(link, command, length, channel);
		if (ret && command[0] == MTXORB_SAVE_DIVISOR && !mtxorb_save_is_unfinished(link))
			ret = find_after_broken_divisor(link, command, length);
		if (ret)
			return -ENOLINK;
		if (link->channel == channel)
			return 0;
	}
	return link->channel == old ? -EACCES : -ERANGE;
}

static int relocate(struct mtxorb_eeprom *eeprom, const u8 *command, size_t length,
		    unsigned int channel)
{
	struct mtxorb_link *link = eeprom->client.link;
	int ret;

	ret = mtxorb_eeprom_begin(eeprom, command[0]);
	if (ret)
		return ret;
	if (!mtxorb_has_answered(link))
		return mtxorb_eeprom_end(eeprom, -ENODATA);
	if (channel == link->channel)
		return mtxorb_eeprom_end(eeprom, 0);
	ret = mtxorb_wire_check_channel(link, channel);
	if (ret)
		return mtxorb_eeprom_end(eeprom, ret);

	ret = move_module(link, command, length, channel);
	mtxorb_eeprom_tidy_glass(link);
	if (ret == -ENOLINK)
		dev_notice(link->dev, "no answer since the change: trying the old and the new setting\n");
	return mtxorb_eeprom_end(eeprom, ret);
}

int mtxorb_save_baud(struct mtxorb_eeprom *eeprom, unsigned int baud)
{
	u8 command[3] = { MTXORB_SAVE_BAUD, standard_code(baud) };
	unsigned int divisor;

	if (command[1])
		return relocate(eeprom, command, 2, baud);
	divisor = baud >= MTXORB_MIN_BAUD && baud <= MTXORB_MAX_BAUD ? divisor_for(baud) : 0;
	if (!divisor)
		return -EINVAL;
	command[0] = MTXORB_SAVE_DIVISOR;
	command[1] = divisor & 0xff;
	command[2] = divisor >> 8;
	return relocate(eeprom, command, 3, baud);
}

int mtxorb_save_address(struct mtxorb_eeprom *eeprom, u8 address)
{
	const u8 command[] = { MTXORB_SAVE_ADDRESS, address << 1 };

	if (mtxorb_is_polled(eeprom->client.link))
		return relocate(eeprom, command, sizeof(command), address);
	return mtxorb_eeprom_save(eeprom, command, sizeof(command));
}
