# SPDX-License-Identifier: GPL-2.0
"""lcdctl screens, on the display called -, which prints each picture."""

import os
import re
import select
import signal
import subprocess
from contextlib import ExitStack
from pathlib import Path

from support.lcdctl import ForeignKeys, lcdctl, running
from support.paths import TOOLS
from support.screens import rows, screens
from support.waiting import PATIENCE, eventually


def test_standard_output_is_not_waited_for(folder):
    with screens(folder, "--wait", a="echo here") as process:
        assert select.select([process.stdout], [], [], PATIENCE)[0]
        assert rows(process, 1) == ["here"]


def test_turns_go_on_past_programs_that_hang_fail_or_say_nothing(folder):
    (folder / "0-notes").write_text("no program")
    with screens(folder, "--each=0.01", "--timeout=0.5", a="echo $COLUMNS $LINES $SECRET",
                 b=f"sleep 99 & echo $! >{folder}/pid; wait", c="echo half; exit 3", d="",
                 e="printf '\\033[1mlast'", **{"e~": "echo backup"}) as process:
        assert rows(process, 7) == ["12 2", "b", "no answer", "c", "failed (3)", "last", "12 2"]
        process.terminate()
        assert process.stdout.read().endswith("  Goodbye\n") and process.wait() == 0
    if pid := (folder / "pid").read_text().strip():
        eventually(lambda: is_running(pid), False)


def is_running(pid):
    try:
        return ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return False


def test_the_one_on_show_is_run_again_and_never_as_root(folder):
    with screens(folder, "--each=99", "--refresh=0.01", a="echo $$ $(id -u)") as process:
        pids, users = zip(*(row.split() for row in rows(process, 2)))
    assert pids[0] != pids[1] and set(users) == {str(os.geteuid() or 65534)}


def test_keys_step_and_hold(folder):
    with ForeignKeys(folder / "keys") as keys, screens(
            folder, "--each=99", "--keypad", keys.path, a="echo A", b="echo B", c="echo C") as show:
        assert rows(show, 1) == ["A"]
        for key, row in [("up", "C"), ("right", "A"), ("enter", "A          *"),
                         ("down", "B          *"), ("enter", "B")]:
            keys.press(key)
            assert rows(show, 1) == [row]


def test_a_held_screen_outlasts_its_turn(folder):
    with ForeignKeys(folder / "keys") as keys:
        keys.press("enter")
        with screens(folder, "--each=0.01", "--refresh=0.02", "--keypad", keys.path,
                     a="echo A $$", b="echo B") as process:
            assert [row[0] for row in rows(process, 4)] == ["A"] * 4


def test_an_empty_folder_says_so(folder):
    with screens(folder) as process:
        assert rows(process, 1) == ["No screens"]


def test_a_pipeline_ends_with_its_reader(folder):
    with screens(folder, a="while :; do echo once; done 2>/dev/null | head -n 1") as process:
        assert rows(process, 1) == ["once"]


def test_long_output_is_cut_between_characters(folder):
    with screens(folder, a="echo é1; yes é | head -n 9999") as process:
        assert rows(process, 2) == ["é1", "é"]


def test_each_button_may_be_a_device_of_its_own(folder):
    with ExitStack() as stack:
        buttons = [stack.enter_context(ForeignKeys(folder / f"key{i}")) for i in range(17)]
        options = [f"--keypad={button.path}" for button in buttons]
        assert "the most is 16" in lcdctl("screens", "-d", "-", folder, *options, status=2)
        with screens(folder, "--each=99", *options[:16], a="echo A", b="echo B") as show:
            assert rows(show, 1) == ["A"]
            buttons[15].press("down")
            assert rows(show, 1) == ["B"]


def test_a_menu_gets_every_key_of_a_named_pipe(folder, tmp_path):
    menu = f"""echo Opened
        {TOOLS}/lcdctl keys --keypad $AUXLCD_KEYPAD --count 20 --timeout {PATIENCE} \\
            >{tmp_path}/heard
        echo Closed"""
    with (ForeignKeys(tmp_path / "keys") as keys,
          screens(folder, "--each=600", "--keypad", keys.path, "--menu", menu,
                  a="echo A", b="echo B") as process):
        assert rows(process, 1) == ["A"]
        keys.press("enter")
        assert rows(process, 1) == ["Opened"]
        keys.press("down " * 20)
        assert rows(process, 1) == ["Closed"]
    assert (tmp_path / "heard").read_text() == "DOWN\n" * 20


def test_the_log_says_why_a_program_cannot_run(folder):
    (folder / "dos").write_bytes(b"#!/bin/sh\r\necho Hello\r\n")
    (folder / "dos").chmod(0o755)
    with running(TOOLS / "lcdctl", "screens", "-d", "-", folder, stderr=subprocess.PIPE) as process:
        assert "check its #! line, and for DOS line ends" in process.stderr.readline()


def test_a_program_is_signalled_before_it_is_reaped(folder, tmp_path):
    (folder / "a").write_text("#!/bin/sh\necho Done\n")
    (folder / "a").chmod(0o755)
    with running("strace", "-qq", "-o", tmp_path / "trace", "-e", "trace=kill,wait4",
                 TOOLS / "lcdctl", "screens", "-d", "-", folder,
                 env={**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}) as tracer:
        assert tracer.stdout.readline() == "Done\n"
        lcdctl_pid = Path(f"/proc/{tracer.pid}/task/{tracer.pid}/children").read_text()
        os.kill(int(lcdctl_pid), signal.SIGTERM)
        tracer.communicate(timeout=PATIENCE)
    calls = re.findall(r"^(kill)\(-\d|^(wait4).* = [1-9]", (tmp_path / "trace").read_text(), re.M)
    assert calls[:2] == [("kill", ""), ("", "wait4")]


def test_a_script_may_ask_to_be_run_less_often(folder):
    with screens(folder, "--each=1.6", a="# refresh: 60\ndate +a%N", b="echo b") as process:
        assert [row[0] for row in rows(process, 2)] == ["a", "b"]
