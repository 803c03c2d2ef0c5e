# shellcheck shell=bash
# Sourced by the scripts that need database servers. They listen only on Unix sockets in $work, and stop with the script.
source .ci/lib/debian.sh

newest_postgresql() { printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1; }
[[ -x $(newest_postgresql)/initdb ]] || install_packages postgresql
command -v mariadb-install-db >/dev/null || install_packages mariadb-server
PATH=$(newest_postgresql):$PATH

work=$(mktemp -d)
owner=()
# PostgreSQL refuses to run as root.
if ((EUID == 0)); then
  chown postgres "$work"
  owner=(runuser -u postgres --)
fi
postgresql() { (cd "$work" && "${owner[@]}" "$(newest_postgresql)/$1" -D "$work/data" "${@:2}" >/dev/null); }
trap 'postgresql pg_ctl stop -m immediate || true; jobs -p | xargs -r kill; wait; rm -rf "$work"' EXIT

start_postgresql() {
  postgresql initdb --auth=trust --username=precis --encoding=UTF8 --locale=C.UTF-8 --no-sync
  postgresql pg_ctl start --wait --log="$work/log" --options="-k $work -c listen_addresses='' -c fsync=off"
  export PGHOST=$work PGUSER=precis PGDATABASE=postgres PGCLIENTENCODING=UTF8
}

# Starts the server $2 on the data in $work/$1, with a database `app`. $work/$1/mysql then runs the client $3, with no locale.
start_like_mysql() {
  local home=$work/$1
  "$2" --no-defaults --user="$(id -un)" --datadir="$home/data" --socket="$home/socket" --skip-networking \
    --loose-mysqlx=OFF --loose-skip-log-bin --innodb-flush-log-at-trx-commit=0 &>"$home/log" &
  printf '#!/bin/sh\nLC_ALL=C exec %s --no-defaults --socket=%s --user=root "$@"\n' "$3" "$home/socket" >"$home/mysql"
  chmod +x "$home/mysql"
  timeout 120 sh -c "until $home/mysql -e 'CREATE DATABASE app CHARACTER SET utf8mb4' 2>/dev/null; do sleep 1; done" ||
    { cat "$home/log" >&2; exit 1; }
  "$home/mysql" --skip-column-names -e 'SELECT version()'
}

start_mariadb() {
  mkdir "$work/mariadb"
  mariadb-install-db --no-defaults --datadir="$work/mariadb/data" --auth-root-authentication-method=normal --skip-test-db >/dev/null
  start_like_mysql mariadb /usr/sbin/mariadbd "$(command -v mariadb)"
}

start_mysql() {
  from_conda_forge conda mysql-server=8.4 mysql-client=8.4
  mkdir "$work/mysql"
  "$work/conda/bin/mysqld" --no-defaults --initialize-insecure --user="$(id -un)" --datadir="$work/mysql/data"
  start_like_mysql mysql "$work/conda/bin/mysqld" "$work/conda/bin/mysql"
}
