#!/usr/bin/env bash
# Run by `npm test -- --setup`. Installs from apt what the tests need and this machine lacks.
# In Bash, because it runs before anything is installed or built.
set -euo pipefail

# Debian keeps servers in /usr/sbin, which only root has on its PATH.
lacks() { ! PATH="$PATH:/usr/sbin" command -v "$1" >/dev/null; }
silent() { ! (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

# As program:package. Tests start these themselves; the compiler is for SQLite.
programs=(
  chromium:chromium
  g++:g++
  git:git
  make:make
  memcached:memcached
  nginx:nginx
  openssl:openssl
  pgbouncer:pgbouncer
  promtool:prometheus
  psql:postgresql-client
  redis-sentinel:redis-sentinel
  redis-server:redis-server
)

packages=()
for pair in "${programs[@]}"; do
  if lacks "${pair%:*}"; then packages+=("${pair#*:}"); fi
done
# Also when a URL is given, since the TLS tests start their own. MariaDB would remove a MySQL.
if lacks mysqld && lacks mariadbd; then packages+=(mariadb-server); fi
if lacks initdb && ! compgen -G "/usr/lib/postgresql/*/bin/initdb" >/dev/null; then packages+=(postgresql); fi
if [ -z "${AMQP_URL:-}" ] && silent 5672 && lacks rabbitmq-server; then packages+=(rabbitmq-server); fi

if [ ${#packages[@]} -eq 0 ]; then exit 0; fi
if lacks apt-get; then
  echo "There is no apt-get here. Install these yourself, or their tests are skipped: ${packages[*]}"
  exit 0
fi

echo "Installing with apt-get: ${packages[*]}"
elevate=()
if [ "$EUID" != 0 ]; then elevate=(sudo); fi
"${elevate[@]}" apt-get update -qq
"${elevate[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -qq -y --no-install-recommends "${packages[@]}" >/dev/null
