# shellcheck shell=bash
# Sourced by the scripts that run the manual's commands as they are printed.

# Prints the block of the page $1 whose opening fence is followed by $2. Fails if there is none.
block() {
  awk -v fence='```'"$2" '$0 == "```" { inside = 0 } inside { print; found = 1 } $0 == fence { inside = 1 }
    END { if (!found) { print FILENAME " has no block " fence > "/dev/stderr"; exit 1 } }' "$1"
}

# Runs that block in a shell of its own, and stops at its first failure. Further arguments start the shell.
follow() {
  local script
  script=$(block "$1" "$2") && "${@:3}" bash -euo pipefail -c "$script"
}
