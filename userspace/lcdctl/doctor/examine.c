// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "checks.h"
#include "examine.h"

bool read_boot_config(struct boot_config *config)
{
	return boot_config_read(config, machine_path("/boot/firmware").text) ||
	       boot_config_read(config, machine_path("/boot").text);
}

bool examine(void)
{
	struct display *displays;
	size_t count = display_list(&displays);
	struct tree tree = tree_load();
	struct boot_config config;
	bool has_config = read_boot_config(&config);
	int wanted;

	check_modules();
	check_displays(displays, count);
	check_keys(&tree, displays, count);
	wanted = check_nodes(&tree);
	check_pins(&tree);
	check_uarts(&tree, &config);
	if (has_config)
		wanted += check_config(&config, &tree);
	check_parameters(&config);
	wanted += check_ports(displays, count);

	if (!count && !wanted && has_config)
		problem("no overlay is configured.\n"
			"  Add a line such as dtoverlay=mtxorb-i2c to %s/config.txt, and reboot.\n"
			"  To find a display on I2C, run: sudo lcdctl doctor --scan",
			config.folder.text);
	else if (!count && !wanted)
		problem("no display is attached.\n  For one on a serial port, see: lcdctl attach --help");
	if (!problem_count())
		puts("no problem found");
	boot_config_free(&config);
	tree_free(&tree);
	free(displays);
	return !problem_count();
}
