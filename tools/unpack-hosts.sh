#!/bin/sh
# Unpacks Debian 13's Tcl 9 and Tcl 8.6 into the given folder, and writes bin/tclsh9.0 and
# bin/tclsh8.6 there, which start them with that tree's own loader and libraries.
set -eu
sh "$(dirname "$0")/need.sh" mmdebstrap
mkdir -p "$1"
hosts=$(cd "$1" && pwd)
rm -rf "$hosts/root" "$hosts/bin"
packages=tcl9.0,tcl9.0-dev,tcl8.6,tcl-thread,tcl9.0-thread,tcllib,environment-modules,libc6-dbg
mmdebstrap --quiet --variant=extract --include=$packages trixie "$hosts/root" >&2
loader=$(cd "$hosts/root" && ls usr/lib/*/ld-linux*.so.* | head -n 1)

# Valgrind will not start without the loader's symbols, and outside /usr it looks only beside the loader.
symbols=$hosts/root/$(dirname "$loader")/.debug
mkdir "$symbols"
ln "$hosts"/root/usr/lib/debug/.build-id/*/*.debug "$symbols"

mkdir "$hosts/bin"

wrapper() {
    cat >"$hosts/bin/tclsh$1" <<WRAPPER
#!/bin/sh
root=\$(dirname "\$0")/../root
root=\$(cd "\$root" && pwd)
export TCL_LIBRARY="\$root/$2" $3="\$root/$2/$4"
export TCLLIBPATH="\${TCLLIBPATH:-} {\$root/usr/lib/tcltk/$(basename "$(dirname "$loader")")} {\$root/usr/share/tcltk}"
# RUSTLIST_UNDER is a program to run Tcl under, such as valgrind, which cannot run a script.
exec \${RUSTLIST_UNDER:-} "\$root/$loader" --library-path "\$root/$(dirname "$loader")" "\$root/usr/bin/tclsh$1" "\$@"
WRAPPER
    chmod +x "$hosts/bin/tclsh$1"
}
wrapper 8.6 usr/share/tcltk/tcl8.6 TCL8_6_TM_PATH tcl8
wrapper 9.0 usr/lib/tcl9.0 TCL9_0_TM_PATH tcl9
