# For the tests that build programs of their own against Debian's Tcl 8.6.

testConstraint installed [expr {!$isSlow && !$tcl9 && ![string match */target/hosts/* $tclsh]}]
set env(TCLLIBPATH) ""
set env(TCL_LIBRARY) [info library]

# Compiles one part of a C file of this folder, and returns the result's path.
proc compiledFrom {source name part args} {
    exec cc -Wall -D$part -o [scratch]/$name $::root/tests/support/$source {*}$args 2>@1
    return [scratch]/$name
}

proc compiled {name part args} {
    compiledFrom embedder.c $name $part {*}$args
}

set wholeTcl {-Wl,--whole-archive -l:libtcl8.6.a -Wl,--no-whole-archive -lz -lm -ldl -lpthread}
