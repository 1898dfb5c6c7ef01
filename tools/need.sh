#!/bin/sh
# Installs those of the named Debian packages that are missing. Without apt, names them instead.
# Under NO_INSTALL it names them and fails. At a terminal it asks before it calls sudo.
set -eu
if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "There is no apt here. This step needs your system's equivalent of: $*" >&2
    exit 0
fi
missing=
for package; do
    case $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) in
    installed*) ;;
    *) missing="$missing $package" ;;
    esac
done
[ -n "$missing" ] || exit 0
if [ "${NO_INSTALL:-0}" != 0 ]; then
    echo "NO_INSTALL is set, and these Debian packages are missing:$missing" >&2
    exit 1
fi
sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
if [ -n "$sudo" ] && [ -t 0 ]; then
    # The question goes to the terminal even if the output goes to a file.
    question="These Debian packages are missing:$missing
Install them with sudo apt-get? [y/N] "
    printf '%s' "$question" 2>/dev/null >&0 || printf '%s' "$question" >&2
    read -r answer || answer=
    case $answer in
    [yY] | [yY][eE][sS]) ;;
    *) echo "Nothing was installed. Install these and try again:$missing" >&2; exit 1 ;;
    esac
fi
echo "Installing:$missing" >&2
# One broken source of packages should not stop an install from the others.
$sudo apt-get update -qq >&2 || true
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >&2
