# hosts.tcl ?name ...?
# Runs the suite in each Tcl that `make hosts` has unpacked, two at a time, and prints a line for each.

set here [file dirname [file normalize [info script]]]
set bin [file dirname $here]/target/hosts/bin
set hasFailed 0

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

proc start {} {
    set ::hosts [lassign $::hosts host]
    puts "Starting [file tail $host]"
    flush stdout
    # The tests that build and install are left to `make test`.
    set channel [open |[list env RUSTLIST_PREBUILT=1 sh $::here/../tools/tcl.sh $host $::here/all.tcl {*}$::argv 2>@1]]
    fconfigure $channel -blocking 0 -encoding iso8859-1
    chan event $channel readable [list collect $channel $host]
    set ::running($channel) ""
}

proc collect {channel host} {
    append ::running($channel) [read $channel]
    if {![eof $channel]} return
    set lines [split [string trim $::running($channel)] \n]
    fconfigure $channel -blocking 1
    if {[catch {close $channel}]} {
        set ::hasFailed 1
        puts [join $lines \n]
    }
    puts [format "%-12s %s; %s" [file tail $host] [lindex $lines end] [lindex $lines end-1]]
    unset ::running($channel)
}

while {[llength $hosts] || [array size running]} {
    while {[llength $hosts] && [array size running] < 2} start
    vwait running
}
exit $hasFailed
