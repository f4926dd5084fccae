# SPDX-License-Identifier: GPL-2.0
"""Windows among real processes. tests/unit has their logic."""

import errno
import os
import subprocess
import threading
from select import POLLERR, POLLHUP, POLLPRI, epoll

import pytest

from support.errors import fails_with
from support.waiting import PATIENCE, eventually
from support.window import DIALOG, FOCUS, KEYS, WINDOW, WOKE, YOURS, GuestFile


def test_a_window_lasts_until_its_last_owner_is_killed(lcd):
    lcd.write("beneath")
    with GuestFile(lcd).window(flags=KEYS).write("menu") as menu:
        with GuestFile(lcd).window(2, 0, 9, 1, DIALOG | KEYS) as dialog:
            owner = subprocess.Popen(["sh", "-c", "printf child; exec sleep 999"], stdout=dialog.fd)
        try:
            lcd.sim.shows("mechild", "")
            assert not menu.status.state & FOCUS and menu.poll() == 0
        finally:
            owner.kill()
        assert (menu.poll(PATIENCE), menu.status.state) == (POLLPRI, WINDOW | FOCUS)
        owner.wait()
        lcd.sim.shows("menu", "")
    lcd.sim.shows("beneath", "")


@pytest.mark.two_cpus
def test_an_unplug_ends_a_windows_poll(lcd):
    with GuestFile(lcd).window().write("open") as box:
        GuestFile(lcd).window().write(b"closed\xe1", sync=False).close()
        unplug = threading.Thread(target=lcd.unbind)
        unplug.start()
        while box.poll(PATIENCE) == POLLPRI:
            box.status
        unplug.join()
        assert box.poll() == POLLHUP | POLLERR
        with fails_with(errno.ENODEV):
            box.window()
        lcd.bind()
        eventually(lcd.sysfs.exists)
        assert lcd.show("again") == ["again", ""]


@pytest.mark.two_cpus
def test_windows_come_and_go_from_many_threads(lcd):
    def churn(column):
        for number in range(20):
            with GuestFile(lcd).window(column, 0, 8, 1, number % 32) as box:
                box.write(b"\f\x1b[LG01f;\0%d\xc3" % number, sync=number % 10 == 0)

    lcd.write("beneath")
    threads = [threading.Thread(target=churn, args=(column,)) for column in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    lcd.sim.shows("beneath", "")


def test_a_key_on_a_dark_display_only_wakes_it(lcd):
    with GuestFile(lcd).window(flags=KEYS).write("menu") as menu, lcd.keypad() as keypad:
        keypad.use_monotonic_clock()
        lcd["idle_seconds"] = 1
        lcd.sim.shows("", "")
        lcd.sim.ask("press A")
        keypad.expect("A")
        assert menu.key(keypad.pressed_at) == WOKE
        lcd["idle_seconds"] = 0
        lcd.sim.ask("press A")
        keypad.expect("A")
        assert menu.key(keypad.pressed_at) == YOURS


def test_the_size_is_told_as_a_terminals_is(lcd):
    with GuestFile(lcd) as file:
        assert os.get_terminal_size(file.fd) == (16, 2) and not os.isatty(file.fd)
        assert os.get_terminal_size(file.window(4, 1).fd) == (12, 1)


def test_a_window_that_is_covered_wakes_its_owner(lcd):
    with GuestFile(lcd).window().write("below") as box, epoll() as poller:
        assert box.status.state == WINDOW
        poller.register(box.fd, POLLPRI)
        with GuestFile(lcd).window().write("above"):
            assert poller.poll(PATIENCE) == [(box.fd, POLLPRI)]
