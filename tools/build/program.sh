#!/bin/sh
# program.sh FOLDER CARGO_COMMAND ?ARG ...?
# Builds the rustlist program and the library that it preloads, which need no Tcl, into a package folder.
set -eu
. tools/build/cargo-folders.sh
folder=$1
shift
CARGO_TARGET_DIR=$cargo_root/program
export CARGO_TARGET_DIR
cargo "$@" --locked --profile program --package rustlist-cli --package rustlist-preload
built=$CARGO_TARGET_DIR/$(target_triple)/program

# A running process may have the old file mapped, so it is replaced rather than overwritten.
replace() {
    cp "$1" "$2.$$"
    mv -f "$2.$$" "$2"
}

mkdir -p "$folder/bin"
program=rustlist
[ ! -f "$built/rustlist.exe" ] || program=rustlist.exe
[ ! -f "$built/librustlist_preload.so" ] || replace "$built/librustlist_preload.so" "$folder/librustlist-preload.so"
replace "$built/$program" "$folder/bin/$program"
