# shellcheck shell=bash
# Private servers for the tests. They listen on the loopback interface only, and end with the calling script.

scratch=$(mktemp -d)
chmod 755 "$scratch"
servers=()
left_out=()

stop_servers() {
    for server in ${servers[@]+"${servers[@]}"}; do
        if kill -- "$server" 2>/dev/null; then wait "${server#-}" 2>/dev/null || true; fi
        # The rest of a process group may take longer.
        for _ in $(seq 50); do kill -0 -- "$server" 2>/dev/null || break; sleep 0.2; done
    done
    rm -rf "$scratch"
}
trap stop_servers EXIT

# Installs Debian packages, if that is possible without asking.
install() {
    local as_root=()
    command -v apt-get >/dev/null || return 1
    if [[ $EUID != 0 ]]; then
        sudo -n true 2>/dev/null || return 1
        as_root=(sudo -n)
    fi
    echo "Installing $*" >&2
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

# The Kafka client is built from C sources, against OpenSSL and libcurl.
provide_build_tools() {
    { command -v make && command -v c++ && pkg-config --exists openssl libcurl; } >/dev/null 2>&1 ||
        install build-essential pkg-config libssl-dev libcurl4-openssl-dev || true
}

listens() {
    (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null
}

# Below the range from which the system hands out ports.
free_port() {
    local port=$((20000 + RANDOM % 10000))
    while listens "$port"; do port=$((port + 1)); done
    echo "$port"
}

wait_until() {
    for _ in $(seq 600); do
        "$@" >/dev/null 2>&1 && return
        sleep 0.2
    done
    return 1
}

# provide VARIABLE NAME STARTER: the starter sets `url`.
provide() {
    local url=${!1:-}
    if [[ -n $url ]] || "$3"; then
        export "$1=$url"
    else
        left_out+=("$2, which could not be started; set $1 to one of yours")
        cat "$scratch/$3.log" 2>/dev/null >&2 || true
    fi
}

report_left_out() {
    for service in ${left_out[@]+"${left_out[@]}"}; do
        echo "LEFT OUT: $service" >&2
    done
    [[ ${#left_out[@]} == 0 || -z ${CI:-} ]]
}

# start SERVER ARGUMENT...: runs one of tests/servers on `port`, in a process group of its own, until it listens.
start() {
    local folder
    folder=$(mktemp -d -p "$scratch")
    port=$(free_port)
    echo "${extra_settings:-}" >"$folder/extra.conf"
    setsid "tests/servers/$1" "$folder" "$port" "${@:2}" >"$scratch/start_$1.log" 2>&1 &
    servers+=("-$!")
    wait_until listens "$port"
}

# Each of these sets `url` to the place of a program.
find_postgres() {
    local initdb
    # An initdb on the PATH may be a link or a wrapper without its siblings.
    command -v initdb >/dev/null || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || install postgresql || return 1
    initdb=$(find /usr/lib/postgresql -name initdb 2>/dev/null | sort -V | tail -1)
    url=$(dirname "${initdb:-$(readlink -f "$(command -v initdb)")}")
}

# from_debian PROGRAM PACKAGE
from_debian() {
    local PATH=$PATH:/usr/sbin
    url=$(command -v "$1") || { install "$2" && url=$(command -v "$1"); }
}

# from_conda NAME=VERSION...
from_conda() {
    url=$PWD/target/servers/${1/=/-}/bin
    [[ -d $url ]] || micromamba create --quiet --yes --prefix "${url%/bin}" --override-channels --channel conda-forge "$@" >&2
}

# from_maven FOLDER ARTIFACT...
from_maven() {
    { command -v mvn && command -v javac; } >/dev/null || install maven default-jdk-headless || return 1
    url=$PWD/target/servers/$1
    tests/servers/jars "$url" "${@:2}" >&2
}

find_mariadb() {
    from_debian mariadbd mariadb-server
}

find_pgbouncer() {
    from_debian pgbouncer pgbouncer
}

find_rabbitmq() {
    # Debian's script on the PATH works for root alone.
    url=/usr/lib/rabbitmq/bin/rabbitmq-server
    [[ -x $url ]] || url=$(command -v rabbitmq-server) || { install rabbitmq-server && url=/usr/lib/rabbitmq/bin/rabbitmq-server; }
}

find_kafka() {
    from_maven kafka-4.3.1 org.apache.kafka:{kafka_2.13,kafka-tools}:4.3.1 org.slf4j:slf4j-simple:1.7.36
}

find_artemis() {
    from_maven artemis-2.57.0 org.apache.artemis:artemis-{server,amqp-protocol}:2.57.0 org.slf4j:slf4j-simple:2.0.17 &&
        compile_launcher artemis
}

find_activemq_classic() {
    from_maven activemq-6.3.3 org.apache.activemq:activemq-{amqp,kahadb-store}:6.3.3 org.slf4j:slf4j-simple:2.0.17 &&
        compile_launcher classic
}

compile_launcher() {
    javac -proc:none -Xlint:all,-path,-classfile -Werror -cp "$url/*" -d "$url" "tests/servers/$1/Broker.java"
}

find_mailpit() {
    from_conda mailpit=1.30.1 && url+=/mailpit
}

find_pyfineract() {
    url=$PWD/target/pyfineract-0.1.3
    [[ -d $url/fineract ]] || pip_install "$url" PyFineract==0.1.3 >&2
}

# Each of these sets `url` to that of a new server.
start_postgres() {
    [[ -n ${DAYEND_TEST_POSTGRES_PROGRAMS:-} ]] && start postgres &&
        wait_until "$DAYEND_TEST_POSTGRES_PROGRAMS/pg_isready" -h 127.0.0.1 -p "$port" &&
        url=postgres://dayend@127.0.0.1:$port/postgres
}

start_mysql() {
    [[ -n ${DAYEND_TEST_MYSQL_SERVER:-} ]] && start mysql && url=mysql://root@127.0.0.1:$port/mysql
}

provide_postgres() {
    provide DAYEND_TEST_POSTGRES_PROGRAMS "PostgreSQL's programs" find_postgres
    provide DAYEND_TEST_POSTGRES_URL PostgreSQL start_postgres
}

provide_mysql() {
    provide DAYEND_TEST_MYSQL_SERVER "MariaDB's program" find_mariadb
    provide DAYEND_TEST_MYSQL_URL MariaDB start_mysql
}

# All that the Rust tests need. They start and restart their own brokers.
provide_servers() {
    provide_postgres
    provide_mysql
    provide DAYEND_TEST_PGBOUNCER PgBouncer find_pgbouncer
    provide DAYEND_TEST_RABBITMQ_SERVER RabbitMQ find_rabbitmq
    provide DAYEND_TEST_KAFKA_JARS Kafka find_kafka
    provide DAYEND_TEST_ACTIVEMQ_JARS Artemis find_artemis
    provide DAYEND_TEST_MAILPIT Mailpit find_mailpit
    provide DAYEND_TEST_PROMTOOL promtool find_promtool
    provide DAYEND_TEST_PYFINERACT PyFineract find_pyfineract
}

# Unpacked and not installed, since the package would start a server.
find_promtool() {
    local folder=$PWD/target/prometheus
    url=$(command -v promtool) && return
    url=$folder/usr/bin/promtool
    [[ -x $url ]] && return
    install ca-certificates || true
    (cd "$scratch" && apt-get download prometheus) >"$scratch/find_promtool.log" 2>&1 || return 1
    mkdir -p "$folder"
    dpkg-deb --fsys-tarfile "$scratch"/prometheus_*.deb | tar -x -C "$folder" ./usr/bin/promtool
}

# The console's tests and linters need Node.js 20.
provide_node_packages() {
    command -v npm >/dev/null || install nodejs npm || return 1
    node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' || return 1
    [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund --ignore-scripts >&2
}

find_chromium() {
    provide_node_packages || { echo "The browser tests need Node.js 20 or later." >"$scratch/find_chromium.log" && return 1; }
    url=$(command -v chromium || command -v chromium-browser || command -v google-chrome) ||
        { install chromium fonts-liberation && url=$(command -v chromium); }
}

# pip_install FOLDER PACKAGE...
pip_install() {
    python3 -m pip --version >/dev/null 2>&1 || install python3-pip || return 1
    python3 -m pip install --quiet --target "$@"
}
