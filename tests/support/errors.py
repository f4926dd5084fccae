# SPDX-License-Identifier: GPL-2.0

from contextlib import contextmanager

import pytest


@contextmanager
def fails_with(*numbers):
    with pytest.raises(OSError) as caught:
        yield
    assert caught.value.errno in numbers
