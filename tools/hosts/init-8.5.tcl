# Stands in for the script library of Tcl 8.5, which did not come with the C library. It has only what
# the tests need: finding packages, and the functions that Tcl itself defines in a script.

set auto_path [list [info library]]
if {[info exists env(TCLLIBPATH)]} {
    set auto_path [concat $env(TCLLIBPATH) $auto_path]
}

proc ::tcl::ReadIndex {file} {
    set dir [file dirname $file]
    if {[catch {source $file} message]} {
        puts stderr "error reading package index file $file: $message"
    }
}

# The folders are read backwards, so that the first on the path has the last word.
proc tclPkgUnknown {args} {
    foreach folder [lreverse $::auto_path] {
        foreach pattern {*/pkgIndex.tcl pkgIndex.tcl} {
            foreach file [glob -nocomplain -directory $folder $pattern] {
                ::tcl::ReadIndex $file
            }
        }
    }
}
package unknown tclPkgUnknown

proc unknown {name args} {
    return -code error "invalid command name \"$name\""
}

proc parray {a {pattern *}} {
    puts [uplevel 1 [list array get $a $pattern]]
}

# tclint-disable-next-line redefined-builtin
proc clock {subcommand} {
    ::tcl::clock::$subcommand
}

proc auto_import {pattern} {}

proc auto_load {args} {
    return 0
}

proc ::tcl::mathfunc::min {args} {
    lindex [lsort -real $args] 0
}

proc ::tcl::mathfunc::max {args} {
    lindex [lsort -real $args] end
}
