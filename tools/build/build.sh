#!/bin/sh
# build.sh TCLSH FOLDER CARGO_COMMAND ?ARG ...?
# build.sh TCLSH FOLDER helper FILE.c
# Runs cargo for the major version of that tclsh. After `build`, puts the library into the folder.
# `helper` compiles a C file of the tests or the benchmarks into the folder instead.
set -eu
. "$(dirname "$0")/cargo-folders.sh"
tclsh=$1 folder=$2
shift 2
major=$(echo 'puts [lindex [split [info tclversion] .] 0]' | "$tclsh")
# The unpacked Tcls of one major version all run the same library.
case $major:$tclsh in
9:*target/hosts/bin/*)
    TCL_SYSROOT=$(cd "$(dirname "$tclsh")/../root" && pwd)
    TCL_CONFIG=$(ls "$TCL_SYSROOT"/usr/lib/*/tcl9.0/tclConfig.sh)
    export TCL_SYSROOT
    ;;
8:*target/hosts/bin/*) TCL_CONFIG=${TCL_CONFIG:-$(sh tools/build/tcl-config.sh tclsh8.6 || true)} ;;
*) TCL_CONFIG=${TCL_CONFIG:-$(sh tools/build/tcl-config.sh "$tclsh" || true)} ;;
esac
# Each Tcl, and each kind of build, has a folder of its own, so that none undoes another.
CARGO_TARGET_DIR=$cargo_root/$(basename "$folder")$major
TCL_MAJOR=$major
export TCL_CONFIG TCL_MAJOR CARGO_TARGET_DIR
if [ "$1" = helper ]; then
    [ -f "$TCL_CONFIG" ] || TCL_CONFIG=$TCL_CONFIG/tclConfig.sh
    # shellcheck disable=SC1090
    . "$TCL_CONFIG"
    mkdir -p "$folder"
    exec cc -O2 -Wall -shared -fPIC "-I${TCL_SYSROOT:-}${TCL_INCLUDE_SPEC#-I}" "$2" -o "$folder/$(basename "$2" .c)$major.so"
fi
cargo "$@"
[ "$1" = build ] || exit 0

case " $* " in *" --profile faults "*) profile=faults ;; *) profile=release ;; esac
triple=$(target_triple)
built=$CARGO_TARGET_DIR/$triple/$profile
[ "$triple" != "$(host_triple)" ] || triple=
"$tclsh" tools/package/assemble.tcl "$built" "$folder" "$triple"
