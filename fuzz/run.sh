#!/bin/sh
# run.sh ?SECONDS? ?TARGET ...?
# The code under test is safe Rust, so stable Rust without a sanitizer will do.
set -eu
cd "$(dirname "$0")/.."
seconds=${1:-600}
[ $# -eq 0 ] || shift
[ $# -gt 0 ] || set -- glob regexp index rewrite text sort
sh tools/need.sh tcl8.6-dev
command -v c++ >/dev/null || sh tools/need.sh g++
PATH=$PATH:$PWD/target/cargo-fuzz/bin
command -v cargo-fuzz >/dev/null || cargo install --locked --root target/cargo-fuzz cargo-fuzz
for target; do
    cargo fuzz run --sanitizer none --debug-assertions "$target" -- -max_total_time="$seconds" -max_len=160 -timeout=20
done
