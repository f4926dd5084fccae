# SPDX-License-Identifier: GPL-2.0
"""Where things are, on the host and in the guest."""

import os
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
DATA = TOP / "tests" / "data"
BUILD = Path(os.environ.get("AUXLCD_BUILD", TOP / "build"))
TOOLS = Path("/usr/bin") if "AUXLCD_GUEST" in os.environ else BUILD / "host"
