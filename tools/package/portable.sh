#!/bin/sh
# portable.sh TCLSH SYSTEM LIBRARY
# portable.sh program SYSTEM FOLDER
# Builds what asks as little of SYSTEM as can be: a library for the major version of that tclsh, or else the
# rustlist program with the library that it preloads.
set -eu
cd "$(dirname "$0")/../.."
. tools/fetch.sh
. tools/package/cross-tools.sh
. tools/build/cargo-folders.sh
tclsh=$1 system=$2 output=$3
oldest_glibc=2.17
cargo_folder=$cargo_root/portable

case $system in
linux-*) triple=${system#linux-}-unknown-linux-gnu suffix=.$oldest_glibc built=librustlist.so ;;
windows-*) triple=${system#windows-}-pc-windows-gnu suffix='' built=rustlist.dll ;;
*) echo "There is no recipe for $system." >&2; exit 2 ;;
esac

check() {
    case $system in linux-*) sh tools/package/check-portable.sh "$1" "$oldest_glibc" ;; esac
}

use_zig
set --
if ! has_standard_library "$triple"; then
    use_rust_with_source "$triple"
    if [ "$tclsh" = program ]; then
        set -- -Zbuild-std=std,panic_abort
    else
        set -- -Zbuild-std=std,panic_unwind
    fi
fi
export CARGO_PROFILE_RELEASE_STRIP=debuginfo

if [ "$tclsh" = program ]; then
    CARGO_TARGET_DIR=$cargo_folder CARGO_BUILD_TARGET=$triple sh tools/build/program.sh "$output" zigbuild \
        --target "$triple$suffix" "$@"
    check "$output/bin/rustlist"
    check "$output/librustlist-preload.so"
    exit
fi
sh tools/build/build.sh "$tclsh" portable zigbuild --release --locked --target "$triple$suffix" --target-dir "$cargo_folder" "$@"
built=$cargo_folder/$triple/release/$built
check "$built"
mkdir -p "$(dirname "$output")"
cp "$built" "$output.new"
mv "$output.new" "$output"
