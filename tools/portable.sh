#!/bin/sh
# portable.sh TCLSH SYSTEM LIBRARY
# Builds a library that asks as little of SYSTEM as can be, for the major version of that tclsh.
set -eu
cd "$(dirname "$0")/.."
. tools/fetch.sh
. tools/cross-tools.sh
tclsh=$1 system=$2 library=$3
oldest_glibc=2.17
cargo_folder=${CARGO_TARGET_DIR:-target/cargo}/portable

case $system in
linux-*) triple=${system#linux-}-unknown-linux-gnu suffix=.$oldest_glibc built=librustlist.so ;;
windows-*) triple=${system#windows-}-pc-windows-gnu suffix='' built=rustlist.dll ;;
*) echo "There is no recipe for $system." >&2; exit 2 ;;
esac

use_zig
set --
if ! has_standard_library "$triple"; then
    use_rust_with_source "$triple"
    set -- -Zbuild-std=std,panic_unwind
fi
CARGO_PROFILE_RELEASE_STRIP=debuginfo sh tools/build.sh "$tclsh" portable zigbuild --release --locked \
    --target "$triple$suffix" --target-dir "$cargo_folder" "$@"
built=$cargo_folder/$triple/release/$built
case $system in linux-*) sh tools/check-portable.sh "$built" "$oldest_glibc" ;; esac
mkdir -p "$(dirname "$library")"
cp "$built" "$library.new"
mv "$library.new" "$library"
