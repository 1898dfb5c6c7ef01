# measure.tcl seed rounds series ?dumps?
# Prints the gains of each series in the file `series`, as a dictionary by the number of calls.
# With `dumps`, this runs under callgrind, which writes such a file each time that the clock is read.

lassign $argv seed rounds seriesFile dumps
set root [file normalize [file dirname [info script]]/../..]
set tcl9 [package vsatisfies [info tclversion] 9]
package require rustlist
load $root/target/bench/clock[expr {$tcl9 ? 9 : 8}].so Clock
foreach part {tools/files tests/support/random bench/harness/figures bench/grid/axes bench/grid/lists} {
    source $root/$part.tcl
}

namespace eval grid {
    # The built-in keeps nothing but the types that its first search leaves. Past so many searches of a long
    # list, each is taken to cost what the cheapest did.
    variable mostByBuiltIn 4

    # Leaves out the instructions that it takes to read the dump.
    proc countedInstructions {} {
        variable counted
        variable dump
        processorClock self
        regexp -line {^summary: (\d+)} [readText $::dumps.[incr dump]] -> instructions
        file delete $::dumps.$dump $::dumps.[expr {[incr dump] - 2}]
        processorClock self
        incr counted $instructions
    }

    # For each call: the number of its list, and its pattern.
    proc callsOf {series} {
        variable long
        dict with series {}
        lassign [blueprintOf $series] models arrangements
        set count [llength $models]
        for {set call 0} {$call < ([isBrief $options] && $length >= $long ? 2000 : $count)} {incr call} {
            set number [expr {$call % $count}]
            set place [expr {[isBrief $options] ? [below $length] : $length * 7 / 8}]
            if {$order ne "made"} {
                set place [lindex $arrangements $number $place]
            }
            lappend calls $number [patternFor $form [expr {$length ? [lindex $models $number $place] : 71}]]
        }
        return $calls
    }

    # A lambda that makes each call so many times. It returns what that took, which includes freeing the results.
    # For no times at all, it also returns the result of the last call.
    proc loopOf {series side} {
        dict with series {}
        set call [concat [expr {$side eq "ours" && $interface eq "own" ? "r" : ""}]$command $options \$list]
        if {$command eq "lsearch"} {
            append call " \$pattern"
        }
        set now [expr {$::dumps eq "" ? "processorClock self" : "grid::countedInstructions"}]
        list {lists patterns repeats} [string map [list CALL $call NOW $now] {
            set began [NOW]
            foreach list $lists pattern $patterns {
                for {set left $repeats} {$left > 0} {incr left -1} {CALL}
            }
            list [expr {[NOW] - $began}] [expr {$repeats ? "" : [CALL]}]
        }]
    }

    # One side's total for each count, and a checksum of the length and the ends of a result.
    proc runSide {series calls side loop} {
        variable mostByBuiltIn
        set new [listsOf $series made]
        set lists [lmap {number -} $calls {lindex $new $number}]
        set patterns [split [join [lmap {- pattern} $calls {set pattern}] \n] \n]
        if {$side eq "ours" && [dict get $series interface] eq "replaced"} {
            rustlist install
        }
        # This compiles the loop, and brings its code into the processor's cache.
        # tclint-disable-next-line command-args
        apply $loop {{}} 71 1
        set done 0
        set total 0
        set cheapest Inf
        foreach count [countsOf $series] {
            set repeats [expr {$count - $done}]
            if {$side eq "theirs" && $count > $mostByBuiltIn} {
                set cost [expr {$cheapest * $repeats}]
            } else {
                # tclint-disable-next-line command-args
                lassign [apply $loop $lists $patterns $repeats] cost
                set cheapest [expr {min($cheapest, $cost / $repeats)}]
            }
            lappend totals [incr total $cost]
            set done $count
        }
        # tclint-disable-next-line command-args
        set result [lindex [apply $loop $lists $patterns 0] 1]
        if {[dict get $series command] eq "lsort" || "-all" in [dict get $series options]} {
            set result [list [llength $result] [lindex $result 0] [lindex $result end]]
        }
        # Tcl 9.0 gives minus the stride for a key before the first row. A checksum keeps no element alive.
        set checksum [zlib crc32 [encoding convertto utf-8 [expr {$result eq "-4" ? -1 : $result}]]]
        rustlist uninstall
        rustlist cache clear
        unset result new lists
        list $totals $checksum
    }

    proc gainsOf {series} {
        set calls [callsOf $series]
        set loops [lmap side {theirs ours} {loopOf $series $side}]
        set rounds [times $::rounds {
            lassign [runSide $series $calls theirs [lindex $loops 0]] theirs expected
            lassign [runSide $series $calls ours [lindex $loops 1]] ours found
            if {$found != $expected} {
                error "the results differ: [nameOf $series]"
            }
            ratios $theirs $ours
        }]
        set place -1
        concat {*}[lmap count [countsOf $series] {
            list $count [median [lsearch -all -inline -subindices -index [incr place] $rounds *]]
        }]
    }
}

foreach series [readText $seriesFile] {
    puts [list [grid::gainsOf $series]]
}
