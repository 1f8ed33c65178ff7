# shellcheck shell=bash
# Sourced by the scripts: finds what is missing, installs it, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
prefixes=()

# Libraries and programs are then also looked for under this folder. Debian's packages unpack into
# both FOLDER and FOLDER/usr, and either may be named.
add_prefix() {
  local prefix given=${1%/}
  for prefix in "$given" "$given/usr" "${given%/usr}"; do
    [[ -d $prefix ]] || continue
    prefix=$(realpath "$prefix")
    [[ :$(IFS=: && echo "${prefixes[*]:-}"): != *:"$prefix":* ]] || continue
    prefixes+=("$prefix")
    PATH+=:$prefix/bin
  done
  CMAKE_PREFIX_PATH=$(IFS=: && echo "${prefixes[*]:-}")
  export CMAKE_PREFIX_PATH
}

has_program() { command -v "$1" >/dev/null || [[ -x /usr/sbin/$1 ]]; }

has_header() {
  local prefix flags=() multiarch
  multiarch=$("${CXX:-c++}" -print-multiarch 2>/dev/null) || true
  for prefix in ${prefixes[@]+"${prefixes[@]}"}; do
    flags+=(-I "$prefix/include" -I "$prefix/include/$multiarch")
  done
  printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" |
    "${CXX:-c++}" ${flags[@]+"${flags[@]}"} -E -x c++ - >/dev/null 2>&1
}

# Prints an interpreter that can import the modules. It looks where `seesaw report` does.
python_with() {
  local python candidates=(python3 /usr/bin/python3)
  [[ -n ${SEESAW_PYTHON:-} ]] && candidates=("$SEESAW_PYTHON")
  for python in "${candidates[@]}"; do
    "$python" -c "import sys; sys.path[:] = filter(None, sys.path); import $1" 2>/dev/null &&
      echo "$python" && return
  done
  return 1
}

is_present() {
  case $1 in
    program) has_program "$2" ;;
    compiler) has_program "${CXX:-c++}" ;;
    header) has_header "$2" ;;
    python) python_with "$2" >/dev/null ;;
    file) compgen -G "$2" >/dev/null ;;
  esac
}

# Prints the rows of scripts/packages.txt, less their first column, of the groups that are named.
packages_of() {
  sed -nE "s/^([a-z]+,)*($(IFS='|' && echo "$*"))(,[a-z]+)* +//p" "$root/scripts/packages.txt"
}

# Prints "PACKAGE DESCRIPTION" for what is missing of the groups that are named.
list_missing() {
  local package kind probe what
  packages_of "$@" | while read -r package kind probe what; do
    is_present "$kind" "$probe" </dev/null || echo "$package $what"
  done
}

only_optional() { [[ -z $1 ]] || ! grep -qv '(optional)$' <<<"$1"; }

# Many people always have some conda environment active, whose libraries need not suit the system's
# compiler. So one counts only if it supplies what the build would otherwise lack.
find_prefixes() {
  local prefix given with_conda
  IFS=':;' read -ra given <<<"${CMAKE_PREFIX_PATH:-}"
  for prefix in ${given[@]+"${given[@]}"}; do add_prefix "$prefix"; done
  [[ -n ${CONDA_PREFIX:-} ]] || return 0
  with_conda=$(add_prefix "$CONDA_PREFIX" && list_missing build)
  if only_optional "$with_conda" && [[ $with_conda != "$(list_missing build)" ]]; then
    add_prefix "$CONDA_PREFIX"
  fi
}

# Fails unless it could install them all.
apt_install() {
  local as_root=() package known=()
  ((EUID == 0)) || as_root=(sudo)
  has_program apt-get && { ((EUID == 0)) || has_program sudo; } || return
  echo "Installing $*" >&2
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive
    apt-get -qq -o DPkg::Lock::Timeout=600 -o Dpkg::Use-Pty=0)
  # One broken source fails the update, though the others may have all that we need.
  "${apt[@]}" update >&2 || true
  # Given one name that this system lacks, apt would install none of the others.
  for package; do
    [[ -z $(apt-cache show "$package" 2>/dev/null) ]] || known+=("$package")
  done
  ((${#known[@]} > 0)) && "${apt[@]}" install -y --no-install-recommends "${known[@]}" >&2 &&
    ((${#known[@]} == $#))
}

# Installs what is missing of the groups that the arguments name.
install_missing() {
  [[ -n ${SEESAW_NO_INSTALL:-} ]] && return
  local missing packages
  missing=$(list_missing "$@")
  [[ -n $missing ]] || return 0
  mapfile -t packages < <(cut -d ' ' -f 1 <<<"$missing")
  # Whoever brings libraries of their own is not asked for a password over something optional.
  if ((EUID == 0 || ${#prefixes[@]} == 0)) || ! only_optional "$missing"; then
    apt_install "${packages[@]}" && return
    missing=$(list_missing "$@")
    [[ -n $missing ]] || return 0
  fi
  if only_optional "$missing"; then
    echo "Going on without these:" >&2
  else
    echo "These are needed, and cannot be installed from here:" >&2
    [[ -z ${CONDA_PREFIX:-} ]] || missing=$(add_prefix "$CONDA_PREFIX" && list_missing "$@")
  fi
  sed -E 's/^(\S+) (.*)/  \2 (Debian: \1)/' <<<"$missing" >&2
  only_optional "$missing" && return
  echo "Install them, or name their prefixes in CMAKE_PREFIX_PATH (see docs/clusters.md), and run" \
    "this again. If CMake can find them already, set SEESAW_NO_INSTALL=1." >&2
  exit 1
}

# Under sudo, starts the script again as the checkout's owner, so that root owns no result.
leave_sudo() {
  if ((EUID == 0)) && [[ ${SUDO_USER:-root} != root && $(stat -c %U "$root") == "$SUDO_USER" ]]; then
    SEESAW_NO_INSTALL=1 exec runuser -u "$SUDO_USER" -- bash "$0" "$@"
  fi
}

# build FOLDER TARGETS [CMAKE_OPTION...]
build() {
  local folder=$1 targets generator=()
  read -ra targets <<<"$2"
  shift 2
  [[ -e $folder/CMakeCache.txt ]] || ! has_program ninja || generator=(-G Ninja)
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >&2
  cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
    --target "${targets[@]}" >&2
}

# build_for_use TARGETS [CMAKE_OPTION...] builds in build/, and needs no GoogleTest. If that folder
# has the tests, it keeps them.
build_for_use() {
  [[ -e $root/build/CMakeCache.txt ]] || set -- "$@" -DSEESAW_BUILD_TESTS=OFF
  build "$root/build" "$@"
}

find_prefixes
