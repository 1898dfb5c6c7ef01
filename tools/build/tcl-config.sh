#!/bin/sh
# Prints the path of the tclConfig.sh that belongs to the given tclsh, or fails.
set -eu
"$1" <<'TCL'
set version [info tclversion]
set dirs {}
foreach key {libdir,runtime libdir,install} {
    catch {lappend dirs [::tcl::pkgconfig get $key]}
}
lappend dirs [file dirname [info library]] [file dirname [file dirname [info nameofexecutable]]]/lib
foreach dir $dirs {
    foreach file [list $dir/tcl$version/tclConfig.sh $dir/tclConfig.sh] {
        if {![catch {exec sh -c {. "$0" && echo $TCL_VERSION} $file} found] && $found eq $version} {
            puts $file
            exit 0
        }
    }
}
exit 1
TCL
