# rlist in plain Tcl. `predicate` is a command prefix, and `lists` have been cut to one length.

# The subcommands that take a predicate.
set verbs {find findtail takewhile dropwhile span break any every index filter count partition}

proc referenceRlist {verb predicate lists} {
    set list [lindex $lists 0]
    if {[lindex $verb 0] in {filter count partition}} {
        return [referenceFilter $verb $predicate $list]
    }
    set stopsOn [expr {$verb ni {takewhile dropwhile span every}}]
    set value 1
    for {set at 0} {$at < [llength $list]} {incr at} {
        set value [{*}$predicate {*}[lmap each $lists {lindex $each $at}]]
        if {bool($value) == $stopsOn} break
    }
    set hasStopped [expr {$at < [llength $list]}]
    set prefix [lmap element [lrange $list 0 $at-1] {set element}]
    set rest [lmap element [lrange $list $at end] {set element}]
    switch $verb {
        find {lindex $rest 0}
        findtail - dropwhile - member {return $rest}
        takewhile {return $prefix}
        span - break {list $prefix $rest}
        any {lindex [list 0 $value] $hasStopped}
        every {return $value}
        index - position {expr {$hasStopped ? $at : -1}}
    }
}

proc referenceFilter {verb predicate list} {
    lassign {} satisfying others positions
    set at 0
    foreach element $list {
        if {[{*}$predicate $element]} {
            lappend satisfying $element
            lappend positions $at
        } else {
            lappend others $element
        }
        incr at
    }
    switch $verb {
        filter {return $satisfying}
        {filter -indices} {return $positions}
        count {llength $satisfying}
        partition {list $satisfying $others}
    }
}
