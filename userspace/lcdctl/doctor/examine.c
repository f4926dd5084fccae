// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "checks.h"
#include "examine.h"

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
	check_values(&config);
	wanted += check_ports(count);
	check_settings();
	if (!count && !wanted)
		wanted += check_strays(&config);

	if (!count && !wanted && machine_has_overlays())
		problem("no overlay is configured.\n"
			"  Run sudo lcdctl setup, or add a line such as dtoverlay=mtxorb-i2c to\n"
			"  %s/config.txt and reboot",
			config.folder.text);
	else if (!count && !wanted)
		problem("no display is attached.\n"
			"  Run sudo lcdctl setup. For one on a serial port, see also: lcdctl attach --help");
	if (!problem_count())
		puts("no problem found");
	boot_config_free(&config);
	tree_free(&tree);
	free(displays);
	return !problem_count();
}
