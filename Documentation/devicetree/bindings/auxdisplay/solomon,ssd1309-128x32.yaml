# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/solomon,ssd1309-128x32.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: OLEDs with an SSD1305, SSD1306, SSD1309, SSD1315 or SH1106

maintainers:
  - The auxlcd developers <maintainers@users.noreply.auxlcd.example>

description:
  A monochrome panel such as the DG223A, as the child of an SPI or I2C bus, or
  of the root node for a 6800 or 8080 bus on GPIOs.

properties:
  compatible:
    enum:
      - sinowealth,sh1106-128x64
      - solomon,ssd1305-128x32
      - solomon,ssd1305-128x64
      - solomon,ssd1306-128x32
      - solomon,ssd1306-128x64
      - solomon,ssd1306-64x32
      - solomon,ssd1306-64x48
      - solomon,ssd1306-72x40
      - solomon,ssd1306-96x16
      - solomon,ssd1309-128x32
      - solomon,ssd1309-128x64
      - solomon,ssd1315-128x64

  reg:
    maxItems: 1

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The clock in Hz.
    maximum: 10000000

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The column of RAM at the left of the glass, which must end within the RAM.
      That has 132 columns on the SSD1305 and the SH1106, and 128 on the others.
      The default suits the usual glass of each compatible.
    maximum: 64

  solomon,com-seq:
    type: boolean
    description:
      The rows are wired to the COM pins in order, on glass that usually takes
      them from both sides in turn.

  solomon,com-alt:
    type: boolean
    description: The opposite of solomon,com-seq.

  solomon,no-resistor:
    type: boolean
    description:
      The IREF pin of an SSD1315 or SSD1306B is open, so the chip must use its
      own current reference. The 72x40 glass implies it.

  solomon,no-ack:
    type: boolean
    description: On I2C, the board never acknowledges.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Degrees by which the panel is mounted counter-clockwise, and so by which
      the picture is turned clockwise.
    enum: [0, 90, 180, 270]

  auxlcd,depth:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Bits a pixel, until a program sets another depth.
    enum: [1, 8, 16, 24, 32]
    default: 16

  auxlcd,no-text:
    type: boolean
    description: The panel is only a framebuffer, and not also a character display.

  auxlcd,console:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Whether the kernel's console belongs on the panel. With auto, it is
      there only if there is no other framebuffer. Userspace acts on it.
    enum: ["on", "off", auto]
    default: "off"

  reset-gpios:
    description: RES, so active low.
    maxItems: 1

  dc-gpios:
    description: D/C, active for pixels. Needed except on I2C.
    maxItems: 1

  data-gpios:
    description: D0 to D7.
    minItems: 8
    maxItems: 8

  enable-gpios:
    description: E of a 6800 bus.
    maxItems: 1

  rw-gpios:
    description: R/W of a 6800 bus, active for a read.
    maxItems: 1

  wr-gpios:
    description: /WR of an 8080 bus, so active low.
    maxItems: 1

  rd-gpios:
    description: /RD of an 8080 bus, so active low.
    maxItems: 1

  cs-gpios:
    description: /CS of a parallel bus, so active low.
    maxItems: 1

required:
  - compatible

dependencies:
  rw-gpios: [enable-gpios]
  rd-gpios: [wr-gpios]

oneOf:
  - required: [reg]
  - required: [data-gpios, dc-gpios, enable-gpios]
  - required: [data-gpios, dc-gpios, wr-gpios]

additionalProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@0 {
            compatible = "solomon,ssd1305-128x32";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 24 0>;
            reset-gpios = <&gpio 25 1>;
        };
    };
