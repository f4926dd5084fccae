# SPDX-License-Identifier: GPL-2.0
"""The KUnit cases, as a program of the host."""

import pytest

from support.commands import output_of
from support.data import KUNIT_CASES
from support.paths import TOOLS


@pytest.mark.parametrize("case", KUNIT_CASES)
def test_kunit(case):
    output_of(TOOLS / "kunit", case)
