# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Paths and package handling shared by the rig's scripts.

set -euo pipefail

RIG=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=$(cd "$RIG/../.." && pwd)
CACHE=${AUXLCD_CACHE:-${XDG_CACHE_HOME:-~/.cache}/auxlcd}
BUILD=${AUXLCD_BUILD:-$TOP/build}
SERIES=6.12
KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg
CROSS=aarch64-linux-gnu-
JOBS=$(nproc)
# What lcdctl is built with, when it has all its features.
LIBRARIES=(pkgconf libfontconfig-dev libfreetype-dev libfribidi-dev libgif-dev libgpiod-dev
	libharfbuzz-dev libjpeg-dev libpng-dev)
export RIG TOP CACHE BUILD SERIES CROSS JOBS

step() {
	printf '==> %s\n' "$*" >&2
}

die() {
	printf 'error: %s\n' "$*" >&2
	exit 1
}

# Runs a long command with its output in a log, which is shown on failure.
logged() {
	local log pid ticks=0

	log=$(mktemp)
	"$@" >"$log" 2>&1 &
	pid=$!
	while kill -0 "$pid" 2>/dev/null; do
		sleep 0.1
		if ((++ticks % 150 == 0)); then
			printf '    %3ds %s\n' $((ticks / 10)) \
				"$(tail -n 1 "$log" | cut -c 1-68)" >&2
		fi
	done
	if ! wait "$pid"; then
		tail -n 60 "$log" >&2
		die "$1 failed; its whole output is in $log"
	fi
	rm "$log"
}

as_root() {
	if ((EUID)); then sudo "$@"; else "$@"; fi
}

# Installs those of the named packages that the host lacks.
host_install() {
	local package missing=()

	command -v apt-get >/dev/null || die "this needs Debian 12 or 13"
	for package; do
		dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
			grep -qx installed || missing+=("$package")
	done
	((${#missing[@]})) || return 0

	step "Installing ${missing[*]}"
	((EUID == 0)) || sudo -v || die "run as root: apt-get install ${missing[*]}"
	# A broken third-party source must not stop us; the install decides.
	as_root apt-get -qq update || true
	logged as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y --no-install-recommends "$@"
}

# What it takes to build for the arm64 guest and to boot it.
host_install_rig() {
	local cross=(gcc-aarch64-linux-gnu)

	[[ $(dpkg --print-architecture) != arm64 ]] || cross=()
	host_install "${cross[@]}" gcc libc6-dev make qemu-system-arm cpio \
		device-tree-compiler kmod libelf-dev "${LIBRARIES[@]}" perl xz-utils
}

# The address of Debian's archive, from apt's own configuration.
debian_mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sort -u | head -n 1 | grep . ||
		die "apt knows no Debian mirror: run apt-get update"
}

# The compiler's prefix for a kernel's ARCH.
cross_prefix() {
	case $1 in
	arm) echo arm-linux-gnueabihf- ;;
	arm64) echo "$CROSS" ;;
	*) echo "$1-linux-gnu-" ;;
	esac
}

# private_apt ARCH TOOL ARGS: apt with the host's sources and a state of its
# own, in which nothing is installed. With SUITE set, it sees that suite instead.
private_apt() {
	local arch=$1 tool=$2 state=$CACHE/apt-$1${SUITE:+-$SUITE}

	shift 2
	mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
	touch "$state/status"
	if [[ ${SUITE:-} ]]; then
		echo "deb [signed-by=$KEYRING] $(debian_mirror) $SUITE main" >"$state/sources.list"
		set -- -o Dir::Etc::sourcelist="$state/sources.list" -o Dir::Etc::sourceparts=- "$@"
	fi
	# The debug kernel is fetched in the background, beside other fetches.
	flock "$state/turn" "$tool" -o APT::Architecture="$arch" \
		-o APT::Architectures="$arch" \
		-o Dir::State::lists="$state/lists" \
		-o Dir::State::status="$state/status" \
		-o Dir::State::extended_states="$state/extended" \
		-o Dir::Cache="$state/cache" -o Acquire::Retries=3 \
		-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "$@"
}

private_apt_update() {
	private_apt "$1" apt-get -qq update || true
}

# unpack_debs ROOT DIRECTORY: unpacks into a tree with a merged /usr.
unpack_debs() {
	local root=$1 deb dir

	for dir in bin sbin lib; do
		mkdir -p "$root/usr/$dir"
		ln -sfn "usr/$dir" "$root/$dir"
	done
	for deb in "$2"/*.deb; do
		echo "unpacking ${deb##*/}"
		dpkg-deb --fsys-tarfile "$deb" |
			tar -x -C "$root" --keep-directory-symlink --no-same-owner
	done
}

# fetch_packages ARCH ROOT PACKAGE...: just these, without what they depend on.
fetch_packages() {
	local arch=$1 root=$2 debs

	shift 2
	debs=$(mktemp -d "$CACHE/debs.XXXXXX")
	(cd "$debs" && private_apt "$arch" apt-get download "$@")
	unpack_debs "$root" "$debs"
	rm -r "$debs"
}

# fetch_kernel_source VERSION FOLDER [TAR-OPTION]...: into FOLDER/source, from the
# first suite that has it. "newest" is the latest among the backports.
fetch_kernel_source() {
	local version=$1 folder=$2 suites=('' bookworm trixie trixie-backports) package SUITE

	shift 2
	[[ $version != newest ]] || { version='[0-9.]+' && suites=(trixie-backports); }
	for SUITE in "${suites[@]}"; do
		private_apt_update arm64
		package=$(private_apt arm64 apt-cache pkgnames linux-source- |
			grep -xE "linux-source-$version" | sort -V | tail -n 1) && break
	done
	[[ $package ]] || die "Debian has no source of Linux $version"
	fetch_packages arm64 "$folder/package" "$package"
	mkdir "$folder/source"
	xz -dc -T0 "$folder/package/usr/src/$package.tar.xz" |
		tar -x -C "$folder/source" --strip-components=1 "$@"
	rm -r "$folder/package"
}

# cached NAME MAKER INPUT...: prints a cache folder, which MAKER fills the
# first time and again whenever one of the input files changes.
cached() {
	local name=$1 maker=$2 dir

	shift 2
	dir=$CACHE/$name-$(cat /etc/debian_version "$@" | sha256sum | cut -c 1-8)
	mkdir -p "$CACHE"
	exec 9>"$dir.lock"
	flock 9
	if [[ ! -e $dir/complete ]]; then
		rm -rf "$dir"
		mkdir "$dir"
		"$maker" "$dir" >&2
		touch "$dir/complete"
	fi
	exec 9>&-
	echo "$dir"
}

# install_modules ROOT RELEASE FOLDER...: adds every module in the folders.
install_modules() {
	local root=$1 release=$2 target=$1/lib/modules/$2

	shift 2
	mkdir -p "$target/extra"
	find "$@" -name '*.ko' -exec cp -t "$target/extra" {} +
	"${CROSS}strip" --strip-debug "$target"/extra/*.ko
	touch "$target"/modules.{order,builtin,builtin.modinfo}
	PATH=$PATH:/sbin depmod -b "$root" "$release"
}

# selects_tests PYTEST-ARGUMENT...: fails if they select none, which is pytest's status 5.
# It also compiles the tests for the guest, which would take far longer over it.
selects_tests() {
	(cd "$TOP/tests" && PYTHONDONTWRITEBYTECODE="" /usr/bin/python3 -m pytest "$@" \
		--collect-only &>/dev/null) || (($? != 5))
}
