# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/matrixorbital,lcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Matrix Orbital character modules

maintainers:
  - The auxlcd developers <maintainers@users.noreply.auxlcd.example>

description:
  A character display with its own controller, as the child of a UART or of an
  I2C bus. Some models also have a keypad and general purpose outputs.

properties:
  compatible:
    description:
      matrixorbital,lcd asks the module what it is. A named model also works
      when the module cannot answer.
    enum:
      - matrixorbital,lcd
      - matrixorbital,lcd0821
      - matrixorbital,ok162-12
      - matrixorbital,oled0821

  reg:
    maxItems: 1

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The baud rate that the module is set to.
    minimum: 977
    maximum: 153800
    default: 19200

  max-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The highest baud rate that the UART can do. The module is never moved to a
      higher one. The default is 115200, or current-speed if that is more.

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Columns, in place of the model's.
    minimum: 1
    maximum: 40

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows, in place of the model's.
    minimum: 1
    maximum: 4

  auxlcd,charset:
    $ref: /schemas/types.yaml#/definitions/string
    description: The character ROM.
    enum: [ascii, european, japanese, russian, western-1]

  linux,keymap:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A matrix keymap. Key A is row 0, column 0; B is row 0, column 1.

  poll-interval:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Milliseconds between polls of the keypad on I2C.
    minimum: 10
    maximum: 1000
    default: 50

  matrixorbital,data-lock:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The data lock that is saved in the module, which cannot be read from it. It
      is a sum of 0x08 (baud rate and address), 0x10 (other settings), 0x40
      (commands) and 0x80 (the display).
    maximum: 0xd8
    default: 0

  matrixorbital,model:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      For a module that cannot answer and has no compatible of its own, the name
      on its label, such as lk204-25. Adafruit's backpack is "adafruit".

  matrixorbital,header-mode:
    $ref: /schemas/types.yaml#/definitions/string
    description: What the pins are, where keypad and outputs share them.
    enum: [gpo, keypad]
    default: keypad

  matrixorbital,key-codes:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      If they have been changed, the codes that the module sends for each key's
      press, then for each key's release. All differ, and are 1 to 127.

  matrixorbital,key-release-codes:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description: The releases, if matrixorbital,key-codes has only the presses.

  matrixorbital,letter-keys:
    type: boolean
    description: Without linux,keymap, the keys are KEY_A onwards.

  matrixorbital,navigation-keys:
    type: boolean
    description:
      Without linux,keymap, six of the keys are a keyboard's arrows, Enter and
      Esc, and the others are letters.

  matrixorbital,one-wire:
    type: boolean
    description: The 1-Wire bridge is fitted, and is to be used.

  gpio-controller: true

  gpio-line-names: true

  '#gpio-cells':
    const: 2

required:
  - compatible

additionalProperties: false

examples:
  - |
    serial {
        display {
            compatible = "matrixorbital,ok162-12";
            current-speed = <19200>;
            matrixorbital,header-mode = "gpo";
            gpio-controller;
            #gpio-cells = <2>;
        };
    };
