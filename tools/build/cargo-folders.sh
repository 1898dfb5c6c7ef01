# shellcheck shell=sh
# Where cargo puts what it builds, by the settings of whoever packages us.

# shellcheck disable=SC2034
cargo_root=${CARGO_TARGET_DIR:-target/cargo}

host_triple() {
    "${RUSTC:-rustc}" -vV | sed -n 's/^host: //p'
}

# Empty unless a system is named. Cargo then works in a subfolder of that name.
target_triple() {
    case ${CARGO_BUILD_TARGET:-} in
    host-tuple) host_triple ;;
    *) echo "${CARGO_BUILD_TARGET:-}" ;;
    esac
}
