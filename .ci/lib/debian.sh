# shellcheck shell=bash
# Sourced by the scripts that need a package of Debian's, or of conda-forge's.

# Scripts run side by side, and apt fails if it is already running. Any path that they all share can be the lock.
one_at_a_time() { flock --close /etc "$@"; }

# Runs a command as root, with the lists of packages up to date.
with_apt() {
  local root=()
  ((EUID == 0)) || root=(sudo)
  one_at_a_time "${root[@]}" apt-get update -qq
  one_at_a_time "${root[@]}" env DEBIAN_FRONTEND=noninteractive "$@"
}

install_packages() {
  with_apt apt-get install -y -qq --no-install-recommends "$@"
}

# Installs the packages that follow $1 into $work/$1.
from_conda_forge() {
  command -v micromamba >/dev/null || { echo 'Install micromamba, which gets from conda-forge what Debian lacks' >&2; exit 1; }
  one_at_a_time micromamba create --yes --quiet --prefix "$work/$1" --channel conda-forge --override-channels "${@:2}"
}
