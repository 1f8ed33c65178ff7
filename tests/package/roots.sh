# shellcheck shell=bash
# Sourced by the scripts that try seesaw in minimal Debian systems. They need root and debootstrap.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
home=/home/user

# inside SYSTEM UID COMMAND runs it there, in the plain user's home, with next to no environment.
inside() {
  # shellcheck disable=SC2016
  unshare --mount sh -c 'mount -t proc proc "$0/proc" && mount -t sysfs -o ro sysfs "$0/sys" &&
    mount -t devpts -o ptmxmode=666 devpts "$0/dev/pts" && exec "$@"' "$1" \
    chroot --userspec="$2:$2" "$1" env -i -C $home HOME=$home PATH=/usr/bin:/usr/sbin \
    DEBIAN_FRONTEND=noninteractive SEESAW_MIRROR=file://$home/mirror \
    CMAKE_BUILD_PARALLEL_LEVEL="${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" bash -euo pipefail -c "$3"
}

# $DEBIAN_MIRROR, or else the one that this machine's apt uses.
debian_mirror() {
  # shellcheck disable=SC2016
  { echo "${DEBIAN_MIRROR:-}" && apt-get indextargets --format '$(REPO_URI)' 'Label: Debian'; } |
    awk 'NF && !found { print; found = 1 } END { exit !found }' ||
    { echo "apt knows no Debian mirror. Run apt-get update, or set DEBIAN_MIRROR." >&2 && false; }
}

# make_system FOLDER RELEASE makes a minimal system, unless it is there. It is a copy of one that is
# kept beside it, so that each release is downloaded once.
make_system() {
  local system=$1 release=$2 minimal mirror
  minimal=$(dirname "$system")/minimal-$release
  if [[ ! -d $minimal$home ]]; then
    mirror=$(debian_mirror)
    mkdir -p "$minimal"
    debootstrap --variant=minbase "$release" "$minimal" "$mirror" >/dev/null
    # It reaches the mirror as this machine does, starts no service, and need not survive a crash.
    cp /etc/hosts "$minimal/etc"
    apt-config dump | sed -n '/^Acquire::\(https\?::Proxy\|Check-\)/Ip' \
      >"$minimal/etc/apt/apt.conf.d/host"
    printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$minimal/usr/sbin/policy-rc.d"
    echo force-unsafe-io >"$minimal/etc/dpkg/dpkg.cfg.d/unsafe-io"
    chroot "$minimal" useradd --uid 1000 --create-home user
  fi
  [[ -d $system ]] || { cp -aT "$minimal" "$system.part" && mv "$system.part" "$system"; }
}

# install_inside SYSTEM PACKAGE...
install_inside() {
  inside "$1" 0 "apt-get -qq update; apt-get -qq install -y --no-install-recommends ${*:2}" >/dev/null
}

# copy_commit SYSTEM puts the last commit in ~/seesaw. Files that have not changed keep their times,
# so that a second run builds only what it must.
copy_commit() {
  local index=$1/seesaw.index
  mkdir -p "$1$home/seesaw"
  GIT_INDEX_FILE=$index git -C "$root" --work-tree="$1$home/seesaw" \
    -c core.checkStat=minimal -c core.trustCtime=false read-tree --reset -u HEAD
  chown -R 1000:1000 "$1$home/seesaw"
}
