# shellcheck shell=sh
# Functions that fetch Debian's and Python's packages into target/, with no need for root.
# Whoever sources this runs in the checkout's top folder.

downloads=target/downloads

# Stops if NO_INSTALL forbids the download of these things.
may_download() {
    [ "${NO_INSTALL:-0}" != 0 ] || return 0
    echo "NO_INSTALL is set, and this step would have to download: $*" >&2
    exit 1
}

# Fails unless the file has the checksum that tools/pins.txt gives for its name.
verify() {
    pinned=$(awk -v name="$(basename "$1")" '$2 == name { print $1 }' tools/pins.txt)
    actual=$(sha256sum <"$1")
    [ "$pinned" != "${actual%% *}" ] || return 0
    echo "$1 does not have the checksum in tools/pins.txt" >&2
    return 1
}

# The Debian mirror that is set, or else this machine's, or else the one that mmdebstrap would take.
debian_mirror() {
    mirror=${DEBIAN_MIRROR:-$(apt-get update --print-uris | sed -n "s|^'\(.*/debian\)/dists/.*|\1|p" | head -n 1)}
    if [ -z "$mirror" ]; then
        sh tools/need.sh mmdebstrap
        # shellcheck disable=SC2016
        mirror=$(mmdebstrap --quiet --variant=custom --skip=update --setup-hook='cat "$1/etc/apt/sources.list"' \
            stable /dev/null | grep -o 'http[^ ]*' | head -n 1)
    fi
    echo "$mirror"
}

# open_suite SUITE ARCHITECTURE
# Gives apt a state of its own for one Debian suite. The machine's own state is left alone.
open_suite() {
    suite=$1 architecture=$2
    may_download "packages of Debian $suite"
    command -v apt-get >/dev/null || { echo "Fetching Debian's packages needs apt-get." >&2; exit 1; }
    sh tools/need.sh debian-archive-keyring
    state=$PWD/target/apt/$suite-$architecture
    mkdir -p "$state/lists/partial" "$state/parts" "$downloads/$suite"
    : >"$state/status"
    trust="signed-by=/usr/share/keyrings/debian-archive-keyring.gpg check-valid-until=no"
    mirror=$(debian_mirror)
    case $suite in *-security) mirror=$mirror-security ;; esac
    echo "deb [$trust] $mirror $suite main" >"$state/sources.list"
    suite_apt update --error-on=any >&2
}

# Runs apt-get for the open suite. What it downloads lands in $downloads/$suite.
suite_apt() (
    cd "$downloads/$suite"
    apt-get -qq -o "Dir::State=$state" -o "Dir::State::status=$state/status" -o "Dir::Cache=$state" \
        -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/parts" \
        -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture" \
        -o Acquire::Languages=none -o Acquire::Retries=3 -o "APT::Sandbox::User=$(id -un)" "$@"
)

# unpack_debs FOLDER PACKAGE ...
# Unpacks packages of the open suite. One that is written as name=version is pinned.
unpack_debs() {
    folder=$1
    shift
    mkdir -p "$folder"
    # apt names no file that it already has, so it is asked from a folder that has none.
    files=$(downloads=$state suite=parts suite_apt download --print-uris "$@" | cut -d ' ' -f 2)
    suite_apt download "$@" >&2
    for file in $files; do
        case " $*" in *" ${file%%_*}="*) verify "$downloads/$suite/$file" ;; esac
        dpkg-deb -x "$downloads/$suite/$file" "$folder"
    done
}

# fetch_python FILE PIP_ARGUMENT ...
# Downloads one pinned file of a Python package into $downloads, without installing it.
fetch_python() {
    file=$downloads/$1
    shift
    if [ ! -f "$file" ]; then
        may_download "the Python package $(basename "$file")"
        python3 -m pip --version >/dev/null 2>&1 || sh tools/need.sh python3-pip
        python3 -m pip download --quiet --no-deps --dest "$downloads" "$@" >&2
    fi
    verify "$file"
}

# unpack_wheel FOLDER FILE PIP_ARGUMENT ...
unpack_wheel() {
    folder=$1 wheel=$2
    shift 2
    fetch_python "$wheel" --only-binary :all: "$@"
    python3 -m zipfile -e "$downloads/$wheel" "$folder"
}
