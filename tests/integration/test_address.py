# SPDX-License-Identifier: GPL-2.0
"""The address screen, on networks in a namespace of their own."""

import pytest

from support.commands import output_of

SETUP = """
cable() { ip link add $1 type veth peer name $1-far; ip link set $1 up; ip link set $1-far up; }
bridge() { ip link add $1 type bridge; ip link set $1 up; cable $2; ip link set $2 master $1; }
bridge docker0 container; ip address add 172.17.0.1/16 dev docker0
cable eth0
"""
WIFI = "cable wlan0; ip address add 192.168.1.30/24 dev wlan0; ip route add default via 192.168.1.1"


@pytest.mark.parametrize("network, addresses", [
    ("true", ["offline"]),
    ("ip address add 10.0.0.5/24 dev eth0", ["10.0.0.5"]),
    (f"ip address add 10.0.0.5/24 dev eth0; {WIFI}", ["192.168.1.30", "10.0.0.5"]),
    (f"ip address add 10.0.0.5/24 dev eth0; ip link set eth0-far down; {WIFI}", ["192.168.1.30"]),
    ("ip address add 10.0.0.5/24 dev eth0; ip route add default via 10.0.0.1;"
     "ip link set eth0-far down", ["offline"]),
    ("bridge br0 eth1; ip address add 10.0.0.6/24 dev br0; ip route add default via 10.0.0.1",
     ["10.0.0.6"])])
def test_only_addresses_that_the_network_reaches(network, addresses):
    # A link's state follows its cable a moment later.
    script = f"{SETUP}{network}; sleep 1.2; COLUMNS=20 LINES=3 userspace/screens/10-host"
    assert output_of("unshare", "-rn", "sh", "-ec", script).split()[1:] == addresses
