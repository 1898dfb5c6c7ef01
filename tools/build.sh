#!/bin/sh
# build.sh TCLSH PACKAGE_DIR CARGO_COMMAND ?ARG ...?
# Runs cargo for the Tcl of that tclsh. After `build`, puts the library into the package folder.
# The command `floor` builds the benchmarks' C helper instead.
set -eu
tclsh=$1 package=$2
shift 2
major=$(echo 'puts [lindex [split [info tclversion] .] 0]' | "$tclsh")
case $tclsh in
*/target/hosts/bin/*)
    TCL_SYSROOT=$(dirname "$tclsh")/../root
    TCL_CONFIG=$(ls "$TCL_SYSROOT"/usr/lib/*/tcl9.0/tclConfig.sh)
    export TCL_SYSROOT
    ;;
*) TCL_CONFIG=${TCL_CONFIG:-$(sh tools/tcl-config.sh "$tclsh" || true)} ;;
esac
# Each Tcl, and each kind of build, has a folder of its own, so that none undoes another.
CARGO_TARGET_DIR=target/cargo/$(basename "$package")$major
export TCL_CONFIG CARGO_TARGET_DIR
if [ "$1" = floor ]; then
    # shellcheck disable=SC1090
    . "$TCL_CONFIG"
    mkdir -p target/bench
    exec cc -O2 -shared -fPIC "-I${TCL_SYSROOT:-}${TCL_INCLUDE_SPEC#-I}" bench/floor.c -o "target/bench/floor$major.so"
fi
cargo "$@"
[ "$1" != build ] || "$tclsh" tools/assemble.tcl "$CARGO_TARGET_DIR/release" "$package"
