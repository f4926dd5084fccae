# SPDX-License-Identifier: GPL-2.0
"""lcdsim under drivers that we did not write."""

from support import lcdproc
from support.waiting import eventually


def test_lcdd(simulate, background, tmp_path):
    sim, port = simulate("ok162-12", panel="lcd", header="gpo"), lcdproc.free_port()
    background(*lcdproc.lcdd_command(tmp_path, sim.place, port))
    client = lcdproc.Client(port)
    for rows in ["From LCDproc", "0123456789ABCDEF"], ["From LCDproc!", "0123456789abcdeF"]:
        client.show(rows)
        sim.shows(*rows)

    client.send("widget_del s 2", "widget_add s bar hbar", "widget_set s bar 1 2 3", "output 5")
    # LCDd rounds the three dots down to two.
    eventually(lambda: sim.state.glyphs[1][0], "18" * 8)
    sim.reaches(gpo=[1, 0, 1, 0, 0, 0, 0])


def test_lcdd_gets_keys(simulate, background, tmp_path):
    sim, port = simulate("lk204-25"), lcdproc.free_port()
    background(*lcdproc.lcdd_command(tmp_path, sim.place, port, "20x4"))
    client = lcdproc.Client(port)
    client.send("client_add_key -exclusively Up")
    client.show(["ready", ""])
    sim.shows("ready", "", "", "")
    sim.ask("press B")
    client.wait_for("key Up")


def test_lcd4linux(simulate, background, tmp_path):
    sim = simulate("lcd0821", gpo_number=0)
    background(*lcdproc.lcd4linux_command(tmp_path, sim.place, "LCD0821", ["'lcd4linux'", "6*7"]))
    sim.shows("lcd4linu", "42")
