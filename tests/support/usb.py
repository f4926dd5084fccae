# SPDX-License-Identifier: GPL-2.0
"""In the guest: QEMU's FTDI chip, whose serial side comes back as a virtio port."""

from pathlib import Path

from .display import store
from .waiting import eventually

DEVICE = Path("/sys/bus/usb/devices/1-1")
PORT = Path("/dev/ttyUSB0")


def far_end():
    port, = Path("/dev").glob("vport*")
    return str(port)


def plug(present):
    eventually((DEVICE / "authorized").exists)
    store(DEVICE / "authorized", int(present))
    eventually(PORT.exists, present)
