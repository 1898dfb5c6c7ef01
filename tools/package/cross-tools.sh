# shellcheck shell=sh
# Functions that put the pinned cross tools under target/cross, and on this shell's path.
# Whoever sources this has sourced fetch.sh, and runs in the checkout's top folder.

cross=$PWD/target/cross

# The file that tools/pins.txt names for this Python package and this processor.
pinned_wheel() {
    awk -v pattern="^$1-.*$(uname -m)[.]whl\$" '$2 ~ pattern { print $2; found = 1 } END { exit !found }' \
        tools/pins.txt || { echo "No $1 is pinned for $(uname -m)." >&2; exit 1; }
}

# Zig brings the C compiler, the linker and each system's C library; cargo-zigbuild has cargo use them.
use_zig() {
    zigbuild=$cross/zig/cargo_zigbuild-0.24.1.data/scripts
    if [ ! -x "$zigbuild/cargo-zigbuild" ]; then
        may_download "the Python packages ziglang and cargo-zigbuild"
        unpack_wheel "$cross/zig" "$(pinned_wheel ziglang)" ziglang==0.17.1
        unpack_wheel "$cross/zig" "$(pinned_wheel cargo_zigbuild)" cargo-zigbuild==0.24.1
        chmod +x "$cross/zig/ziglang/zig" "$zigbuild/cargo-zigbuild"
    fi
    PATH=$zigbuild:$cross/zig/ziglang:$PATH
    export CARGO_ZIGBUILD_CACHE_DIR="$cross/cache" ZIG_GLOBAL_CACHE_DIR="$cross/cache" ZIG_LOCAL_CACHE_DIR="$cross/cache"
}

has_standard_library() {
    ls "$(rustc --print target-libdir --target "$1")"/libstd-*.rlib >/dev/null 2>&1
}

# use_rust_with_source TRIPLE
# For a system that rustup has not been asked for: Debian 12's Rust, which has the standard library's source.
use_rust_with_source() {
    rust=$cross/rust/usr
    if [ ! -x "$cross/rustc" ]; then
        version=1.96.0+dfsg1-1~deb12u2
        echo "Rust lacks $1. Fetching Debian 12's Rust; \"rustup target add $1\" would do instead." >&2
        open_suite bookworm-security amd64
        unpack_debs "$cross/rust" "rustc-web=$version" "rust-web-src=$version" "libstd-rust-web-dev=$version" \
            "libstd-rust-web-1.96=$version" libllvm22
        cat >"$cross/rustc" <<'WRAPPER'
#!/bin/sh
rust=$(dirname "$0")/rust/usr
LD_LIBRARY_PATH=$rust/lib/x86_64-linux-gnu${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH} exec "$rust/bin/rustc" "$@"
WRAPPER
        chmod +x "$cross/rustc"
    fi
    export RUSTC="$cross/rustc" RUSTC_BOOTSTRAP=1
    case $1 in *-windows-gnu)
        # Cargo does not build the objects that begin and end a Windows library.
        mkdir -p "$rust/lib/rustlib/$1/lib"
        # Debian's Rust asks for these two, whose functions Zig has built in.
        for stub in ssp ssp_nonshared; do
            echo '!<arch>' >"$rust/lib/rustlib/$1/lib/lib$stub.a"
        done
        # Cargo splits these at that character, so that the path may have spaces.
        CARGO_ENCODED_RUSTFLAGS=$(printf -- '-L\037native=%s' "$rust/lib/rustlib/$1/lib")
        export CARGO_ENCODED_RUSTFLAGS
        for object in rsbegin rsend; do
            [ -f "$rust/lib/rustlib/$1/lib/$object.o" ] || "$RUSTC" --target "$1" --emit obj --cap-lints allow \
                -o "$rust/lib/rustlib/$1/lib/$object.o" "$rust/lib/rustlib/src/rust/library/rtstartup/$object.rs"
        done
        ;;
    esac
}
