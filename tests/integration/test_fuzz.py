# SPDX-License-Identifier: GPL-2.0
"""A few seconds of each fuzzer; make fuzz gives them minutes."""

import pytest

from support.commands import output_of
from support.paths import BUILD

pytestmark = pytest.mark.together("fuzz")


@pytest.mark.parametrize("fuzzer", ["escapes", "replies", "files", "pictures"])
def test_no_finding(fuzzer):
    output_of("tests/fuzz/run", "3", fuzzer)
    assert len(list((BUILD / "fuzz/corpus" / fuzzer).iterdir())) > 10
