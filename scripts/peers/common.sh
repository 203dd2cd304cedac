# shellcheck shell=bash
# What the parts of scripts/compare share. They run from the top folder, and print only rows.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

declare -rx WEALD=$PWD/build/weald
declare -rx PEERS=$PWD/build/peers # For packages and scratch files.
mkdir -p "$PEERS"

# need_debian PACKAGE...
need_debian() {
    scripts/setup run "$@" >&2
}

# need_npm NAME@VERSION...    into $PEERS/node_modules
need_npm() {
    command -v npm >/dev/null || need_debian nodejs npm
    npm install --prefix "$PEERS" --prefer-offline --ignore-scripts --save-exact --no-audit \
        --no-fund --loglevel error "$@" >&2
}

# run_node SCRIPT ARGUMENT...    from beside the packages, so that it can import them
run_node() {
    cp "$1" "$PEERS"
    node "$PEERS/$(basename "$1")" "${@:2}"
}

# seconds COMMAND...    prints how long it took, and sends what it prints to standard error
seconds() {
    local -r start=$EPOCHREALTIME
    "$@" >&2
    awk "BEGIN { print $EPOCHREALTIME - $start }"
}

# row WORK PEER UNIT PEER_TIME ONE_THREAD_TIME ALL_THREADS_TIME
row() {
    local -r IFS=$'\t'
    echo "$*"
}
