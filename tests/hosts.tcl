# hosts.tcl TCLSH9 ?name ...?
# Runs what can differ between hosts in each Tcl that `make hosts` has unpacked, and prints a line for each.
# The releases of this tclsh and of TCLSH9 are left to `make test` and `make test-tcl9`.

set here [file dirname [file normalize [info script]]]
set bin [file dirname $here]/target/hosts/bin
set names [lassign $argv tclsh9]
set hasFailed 0

proc patchLevel {tclsh} {
    exec $tclsh << {puts [info patchlevel]}
}

# These are pinned. The others come from a Debian suite that moves, and may be out of reach.
set hosts [list $bin/tclsh8.5 $bin/tclsh8.6.8 $bin/tclsh8.6 $bin/tclsh9.0]
foreach {pattern description} {tclsh8.6.\[1-9\]? "the latest Tcl 8.6" tclsh9.0.* "the latest Tcl 9.0" tclsh9.1 \
    "Tcl 9.1"} {
    set found [lsort -dictionary [glob -nocomplain -directory $bin $pattern]]
    if {[llength $found]} {
        lappend hosts [lindex $found end]
    } else {
        puts "$description: skipped, since Debian forky could not be had"
    }
}

foreach host $hosts {
    if {[patchLevel $host] in [list [info patchlevel] [patchLevel $tclsh9]]} {
        puts [format "%-12s Tcl %s is left to make test" [file tail $host] [patchLevel $host]]
        continue
    }
    if {[catch {exec sh $here/../tools/tcl.sh $host $here/all.tcl -group host {*}$names 2>@1} output]} {
        set hasFailed 1
        puts $output
        puts [format "%-12s failed" [file tail $host]]
    } else {
        set lines [split $output \n]
        puts [format "%-12s %s; %s" [file tail $host] [lindex $lines end] [lindex $lines end-1]]
    }
    flush stdout
}
exit $hasFailed
