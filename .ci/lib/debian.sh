# shellcheck shell=bash
# Sourced by the scripts that need a package of Debian's, or of conda-forge's.

# Runs a command as root, with the lists of packages up to date.
with_apt() {
  local root=()
  ((EUID == 0)) || root=(sudo)
  "${root[@]}" apt-get update -qq
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive "$@"
}

install_packages() {
  with_apt apt-get install -y -qq --no-install-recommends "$@"
}

# Installs the packages that follow $1 into $work/$1.
from_conda_forge() {
  command -v micromamba >/dev/null || { echo 'Install micromamba, which gets from conda-forge what Debian lacks' >&2; exit 1; }
  micromamba create --yes --quiet --prefix "$work/$1" --channel conda-forge --override-channels "${@:2}"
}
