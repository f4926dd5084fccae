// SPDX-License-Identifier: GPL-2.0
/* The test board's SPI controller: 8-bit words only, like a Raspberry Pi's. */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/spi/spi.h>

#include "board.h"

static int sim_spi_transfer(struct spi_controller *controller, struct spi_message *message)
{
	struct simbus_record record = {
		.type = SIMBUS_SPI,
		.extra = message->spi->mode & SPI_MODE_X_MASK,
	};
	u8 *bytes = spi_controller_get_devdata(controller);
	/* An array in newer kernels, and one number in older ones. */
	u8 select = *(u8 *)&message->spi->chip_select;
	struct spi_transfer *transfer;

	message->status = 0;
	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		if (!transfer->tx_buf || record.length + transfer->len > SIMBUS_MAX_DATA) {
			message->status = -EINVAL;
			break;
		}
		memcpy(bytes + record.length, transfer->tx_buf, transfer->len);
		record.length += transfer->len;
		record.value = transfer->speed_hz;
	}
	if (!message->status) {
		fsleep(record.length * BITS_PER_BYTE * USEC_PER_SEC / (u32)record.value);
		simbus_post(select, &record, bytes);
		message->actual_length = record.length;
	}
	spi_finalize_current_message(controller);
	return 0;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct spi_controller *controller = __devm_spi_alloc_controller(&pdev->dev, SIMBUS_MAX_DATA,
									false);

	if (!controller)
		return -ENOMEM;
	controller->dev.of_node = pdev->dev.of_node;
	controller->bus_num = -1;
	controller->num_chipselect = 2;
	controller->mode_bits = SPI_MODE_X_MASK;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = 125000000;
	controller->transfer_one_message = sim_spi_transfer;
	return devm_spi_register_controller(&pdev->dev, controller);
}

static const struct of_device_id matches[] = { { .compatible = "auxlcd,sim-spi" }, { } };

struct platform_driver simbus_spi_driver = {
	.probe = sim_spi_probe,
	.driver = { .name = "simspi", .of_match_table = matches },
};
