# Sourced by the other scripts, with $root set to the top of the checkout.
# `prepare [EXTRAS]` makes sure that .venv holds this checkout, editable, with those extras.
# It reads no standard input and writes only to standard error. $PYTHON chooses the interpreter.

venv=$root/.venv

prepare() {
    stamp=$venv/fuge-installed${1:+-$1}
    wanted=$(fingerprint)
    is_current || (install "${1:-}") </dev/null >&2
}

# What an editable install does not follow by itself: its place, the dependencies and the compiled modules.
fingerprint() {
    (
        cd "$root" && pwd -P && cat setup.cfg setup.py pyproject.toml
        LC_ALL=C # the order of the files must not depend on the locale
        cd src/fuge && cat engine/*.py runtime/*.py runtime/native.pxi index/table.py index/table.pxd
    ) | cksum
}

is_current() {
    [ -x "$venv/bin/python" ] && [ -x "$venv/bin/fuge" ] && [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ]
}

is_recent() {
    "$1" -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null
}

# Some tools make an environment without pip. That is no reason to clear it.
ensure_pip() {
    "$venv/bin/python" -m pip --version || { "$venv/bin/python" -m ensurepip && "$venv/bin/python" -m pip --version; }
} >/dev/null 2>&1

find_python() {
    if [ -n "${PYTHON:-}" ]; then
        set -- "$PYTHON"
    else
        set -- python3 python python3.14 python3.13 python3.12 python3.11 python3.10
    fi
    for python; do
        is_recent "$python" && return
    done
    fail "this needs Python 3.10 or later; install it, or name it in PYTHON"
}

install() {
    unset PYTHONPATH
    find_python
    # In `scripts/fuge … | scripts/fuge …` one installs and the other waits. The lock ends with this subshell.
    exec 9<"$root/scripts/environment.sh"
    "$python" -c 'import fcntl; fcntl.flock(9, fcntl.LOCK_EX)' 2>/dev/null || true
    is_current && return

    echo "fuge: installing into $venv; this happens once and takes a minute or two"
    # An install that was cut short may have left half a package, which pip would take for a whole one.
    if [ -e "$venv/fuge-installing" ] || ! is_recent "$venv/bin/python" || ! ensure_pip; then
        "$python" -m venv --clear "$venv" || fail "cannot make $venv; on Debian and Ubuntu, install python3-venv"
    fi
    rm -f "$venv"/fuge-installed*
    touch "$venv/fuge-installing"
    status=0
    (cd "$root" && "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --editable ".${1:+[$1]}") ||
        status=$?
    # A status above 128 is a signal. Otherwise pip has ended in good order.
    [ "$status" -gt 128 ] || rm "$venv/fuge-installing"
    [ "$status" -eq 0 ] || fail "the install failed; run this command again to retry"
    echo "$wanted" | tee "$venv/fuge-installed" >"$stamp"
}

fail() {
    echo "fuge: $1" >&2
    exit 1
}
