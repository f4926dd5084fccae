// SPDX-License-Identifier: GPL-2.0

#include "scan.h"
#include "lcdctl/board/devicetree.h"
#include "lcdctl/fail.h"
#include "lcdctl/i2c-attach.h"

static void suggest(const struct sighting *sighting)
{
	for (const struct guess *const *at = sighting->guesses; *at; at++) {
		const struct guess *guess = *at;

		if (sighting->bus.has_overlays)
			printf("  for %s:\n    dtoverlay=%s%s\n", guess->what, guess->overlay,
			       overlay_position(sighting, guess).text);
		else
			printf("  for %s, in /etc/auxlcd/ports.conf:\n    %s model=%s\n",
			       guess->what, i2c_place(sighting->bus.number, sighting->address).text,
			       guess->device);
	}
}

int scan(int chosen)
{
	struct survey survey = survey_buses(chosen);
	int found = 0, unasked = 0;

	for (const struct sighting *at = survey.sightings; at < survey.sightings + survey.count;
	     at++) {
		if (at->presence == PRESENT) {
			printf("i2c-%d: something answers at 0x%02x\n", at->bus.number,
			       at->address);
			suggest(at);
			found++;
			continue;
		}
		printf("i2c-%d: 0x%02x is skipped, as %s\n", at->bus.number, at->address,
		       at->presence == IN_USE ? "a driver has it" :
						"this adapter cannot ask there harmlessly");
		if (at->presence == NOT_ASKED && (*at->guesses)->kind == KIND_ORBITAL) {
			suggest(at);
			unasked++;
		}
	}
	free(survey.sightings);

	if (found)
		puts("Other chips have these addresses too. Try only a line that fits what you connected.\n"
		     "Or run sudo lcdctl setup, which finds the right one with you.");
	else if (!survey.scanned && is_raspberry_pi())
		puts("I2C is off: add dtparam=i2c_arm=on to config.txt, and reboot");
	else if (!survey.scanned)
		puts("no I2C bus was scanned");
	else if (!survey.failed && unasked)
		puts("nothing new answers at the other addresses. For a Matrix Orbital\n"
		     "module, try its line above. For another display, check its power,\n"
		     "and that SDA and SCL are not swapped");
	else if (!survey.failed)
		puts("nothing new answers: check the display's power, and that SDA and SCL are not swapped");
	if (survey.failed)
		return EXIT_FAILURE;
	return found ? EXIT_SUCCESS : EXIT_NO_DISPLAY;
}
