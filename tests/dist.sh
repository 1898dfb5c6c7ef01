#!/bin/sh
# dist.sh ?name ...?
# Unpacks the archives away from the build, and runs their programs and the suite on the other systems.
set -eu
cd "$(dirname "$0")/.."
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
unpacked=$(mktemp -d "${TMPDIR:-/tmp}/rustlist dist.XXXXXX")
trap 'rm -rf "$unpacked"' EXIT

(cd target/dist && sha256sum --check --quiet "rustlist-$version-all.sha256")
mkdir "$unpacked/one" "$unpacked/tar"
tar -xzf "target/dist/rustlist-$version-linux-x86_64.tar.gz" -C "$unpacked/one"
tar -xzf "target/dist/rustlist-$version-all.tar.gz" -C "$unpacked/tar"
unzip -q "target/dist/rustlist-$version-all.zip" -d "$unpacked/zip"

status=0
echo "== the programs"
RUSTLIST_UNPACKED=$unpacked "${TCLSH:-tclsh}" tests/all.tcl unpacked </dev/null || status=1

# Each line has a launcher, the archive that it loads, and how many times fewer random cases it runs.
while read -r host archive slowdown; do
    echo "== $host"
    if [ "$host" = glibc2.17-tclsh8.6 ] && [ ! -x "target/hosts/bin/$host" ]; then
        echo "Skipped: fetching this system needs micromamba."
        continue
    fi
    env RUSTLIST_PACKAGE="$unpacked/$archive/rustlist$version" ${slowdown:+"RUSTLIST_SLOWDOWN=$slowdown"} \
        "${TCLSH:-tclsh}" tests/all.tcl -group archive -shell "$PWD/target/hosts/bin/$host" "$@" </dev/null || status=1
done <<'HOSTS'
glibc2.17-tclsh8.6 one
glibc2.31-tclsh8.6 one
aarch64-tclsh8.6 tar 10
aarch64-tclsh9.0 tar 10
windows-tclsh8.6 zip 2
HOSTS
exit $status
