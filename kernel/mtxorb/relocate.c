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

/* A command that should give the rate wanted, and the rate that it may give instead. */
struct way {
	u8 command[3];
	unsigned int length;
	unsigned int suspected;
};

/*
 * Lists up to three ways to reach @baud, in the order in which to try them:
 *
 *   1. MTXORB_SAVE_BAUD, for a standard rate. The firmware may take the codes
 *      for 1200 and 2400 as plain divisors, as the other codes are, which
 *      would give about ten times the rate.
 *   2. MTXORB_SAVE_DIVISOR, which may give half the documented rate.
 *   3. MTXORB_SAVE_DIVISOR for twice @baud, in case it did give half.
 */
static unsigned int list_ways(unsigned int baud, struct way ways[3])
{
	unsigned int count = 0, factor, divisor;
	u8 code = standard_code(baud);

	if (code)
		ways[count++] = (struct way){
			{ MTXORB_SAVE_BAUD, code }, 2,
			baud <= 2400 ? CLOCK_HZ / 2 / (code + 1) : baud
		};
	for (factor = 1; factor <= 2; factor++) {
		divisor = divisor_for(factor * baud);
		if (divisor)
			ways[count++] = (struct way){
				{ MTXORB_SAVE_DIVISOR, divisor & 0xff, divisor >> 8 }, 3, baud / 2
			};
	}
	return count;
}

static bool answers_at(struct mtxorb_link *link, unsigned int baud)
{
	return !mtxorb_wire_check_place(link, baud) && mtxorb_recover_look_at(link, baud);
}

/*
 * Tries the rates that result if either half of the divisor was lost. The other
 * half was then taken for the lower one, and the spare byte for the upper.
 */
static bool answers_at_broken_divisor(struct mtxorb_link *link, const struct way *way)
{
	unsigned int upper = mtxorb_save_spare_byte(way->command, way->length), half, baud;

	for (half = 1; half < way->length; half++) {
		baud = CLOCK_HZ / ((upper << 8 | way->command[half]) + 1);
		if (answers_at(link, baud) || answers_at(link, baud / 2))
			return true;
	}
	return false;
}

/* For a module that answers neither at the new rate nor at the old. */
static int find_after_broken_divisor(struct mtxorb_link *link, const struct way *way)
{
	unsigned int old = link->place;

	if (mtxorb_save_is_unfinished(link))
		return -ENOLINK;
	if (way->command[0] != MTXORB_SAVE_DIVISOR || !answers_at_broken_divisor(link, way))
		mtxorb_wire_move(link, old);
	return mtxorb_link_recover(link) ? -ENOLINK : 0;
}

/* Returns -ERANGE if the module went to the suspected rate. */
static int try_way(struct mtxorb_link *link, const struct way *way, unsigned int baud)
{
	unsigned int places[] = { baud, way->suspected }, count = 2, attempt, old = link->place;

	if (way->suspected == baud)
		count = 1;
	/* Never risk moving the module to a rate that the port cannot reach. */
	if (mtxorb_wire_check_place(link, places[count - 1]))
		return -ERANGE;

	for (attempt = 0; attempt < MTXORB_SAVE_ATTEMPTS; attempt++) {
		if (mtxorb_link_relocate(link, way->command, way->length, places, count) &&
		    find_after_broken_divisor(link, way))
			return -ENOLINK;
		if (link->place == baud)
			return 0;
		if (link->place == way->suspected)
			return -ERANGE;
	}
	return link->place == old ? -EACCES : -ERANGE;
}

static int change_baud(struct mtxorb_link *link, unsigned int baud)
{
	struct way ways[3];
	unsigned int count = list_ways(baud, ways), i;
	int ret = -ERANGE;

	if (mtxorb_wire_check_place(link, baud))
		return -EINVAL;
	for (i = 0; i < count && ret == -ERANGE; i++)
		ret = try_way(link, &ways[i], baud);
	return ret;
}

static int change_address(struct mtxorb_link *link, unsigned int address)
{
	const u8 command[] = { MTXORB_SAVE_ADDRESS, address << 1 };
	unsigned int attempt;
	int ret;

	ret = mtxorb_wire_check_place(link, address);
	if (ret)
		return ret;
	for (attempt = 0; attempt < MTXORB_SAVE_ATTEMPTS; attempt++) {
		if (mtxorb_link_relocate(link, command, sizeof(command), &address, 1))
			return -ENOLINK;
		if (link->place == address)
			return 0;
	}
	return -EACCES;
}

static int relocate(struct mtxorb_eeprom *eeprom, u8 opcode, unsigned int place)
{
	struct mtxorb_link *link = eeprom->client.link;
	unsigned int old;
	int ret;

	ret = mtxorb_eeprom_begin(eeprom, opcode);
	if (ret)
		return ret;
	old = link->place;
	if (!mtxorb_has_answered(link))
		return mtxorb_eeprom_end(eeprom, -ENODATA);
	if (place == old)
		return mtxorb_eeprom_end(eeprom, 0);

	ret = mtxorb_is_polled(link) ? change_address(link, place) : change_baud(link, place);
	if (ret != -EINVAL && ret != -EBUSY)
		mtxorb_eeprom_tidy_glass(link);
	if (ret == -ENOLINK)
		dev_notice(link->dev, "no answer since the change: trying the old and the new setting\n");
	return mtxorb_eeprom_end(eeprom, ret);
}

int mtxorb_save_baud(struct mtxorb_eeprom *eeprom, unsigned int baud)
{
	if (baud < MTXORB_MIN_BAUD || baud > MTXORB_MAX_BAUD ||
	    (!standard_code(baud) && !divisor_for(baud)))
		return -EINVAL;
	return relocate(eeprom, MTXORB_SAVE_BAUD, baud);
}

int mtxorb_save_address(struct mtxorb_eeprom *eeprom, u8 address)
{
	const u8 command[] = { MTXORB_SAVE_ADDRESS, address << 1 };

	if (mtxorb_is_polled(eeprom->client.link))
		return relocate(eeprom, MTXORB_SAVE_ADDRESS, address);
	return mtxorb_eeprom_save(eeprom, command, sizeof(command));
}
