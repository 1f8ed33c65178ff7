# shellcheck shell=bash
# Sourced by the scripts: finds what is missing, installs it, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

has_program() { command -v "$1" >/dev/null || [[ -x /usr/sbin/$1 ]]; }

has_header() {
  printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" |
    "${CXX:-c++}" -E -x c++ - >/dev/null 2>&1
}

# Prints an interpreter that can import the modules. It looks where `seesaw report` does.
python_with() {
  local python candidates=(python3 /usr/bin/python3)
  [[ -n ${SEESAW_PYTHON:-} ]] && candidates=("$SEESAW_PYTHON")
  for python in "${candidates[@]}"; do
    "$python" -c "import $1" 2>/dev/null && echo "$python" && return
  done
  return 1
}

is_present() {
  case $1 in
    program) has_program "$2" ;;
    compiler) has_program "${CXX:-c++}" ;;
    header) has_header "$2" ;;
    python) python_with "$2" >/dev/null ;;
    certificates) compgen -G '/etc/ssl/certs/*' >/dev/null ;;
    file) [[ -e $2 ]] ;;
  esac
}

# Installs what is missing of the groups of scripts/packages.txt that the arguments name.
install_missing() {
  [[ -n ${SEESAW_NO_INSTALL:-} ]] && return
  local group package kind probe what packages=() list=''
  while read -r group package kind probe what; do
    [[ " $* " == *" $group "* ]] || continue
    is_present "$kind" "$probe" </dev/null && continue
    packages+=("$package")
    list+="  $what (Debian: $package)"$'\n'
  done <"$root/scripts/packages.txt"
  ((${#packages[@]} == 0)) && return

  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  if has_program apt-get && { ((EUID == 0)) || has_program sudo; }; then
    echo "Installing ${packages[*]}" >&2
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive
      apt-get -qq -o DPkg::Lock::Timeout=600 -o Dpkg::Use-Pty=0)
    # One broken source fails the update, though the others may have all that we need.
    "${apt[@]}" update >&2 || true
    "${apt[@]}" install -y --no-install-recommends "${packages[@]}" >&2 && return
  fi
  printf '%s\n%s%s\n' "These are needed, and cannot be installed from here:" "$list" \
    "Install them and run this again. If CMake can find them already, set SEESAW_NO_INSTALL=1." >&2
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
  [[ -e $folder/CMakeCache.txt ]] || generator=(-G Ninja)
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@" >&2
  cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
    --target "${targets[@]}" >&2
}
