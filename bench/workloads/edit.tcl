# Loops that search and edit, with our commands. Times are for the whole job.

section "Editing"

row "search, rlappend if absent, 200,000 names, against a dict" 0.5 {set names [hierarchy 200000]; set list {}} {
    foreach name $names {if {[LSEARCH -exact $list $name] < 0} {LAPPEND list $name}}
    set result [llength $list]
} -runs 5 -theirs {
    set known {}
    foreach name $names {if {![dict exists $known $name]} {dict set known $name {}; lappend list $name}}
    set result [llength $list]
}

row "2,000 rounds of one rlset and one search" 100 {set list [hierarchy 50000]; set probes [probes $list 2000]} {
    foreach name $probes {
        LSET list [expr {[incr round] * 104729 % 50000}] top/new_$round
        lappend result [LSEARCH -exact $list $name]
    }
} -runs 5

row "search, rledit it away, in random order" 10 {set list [hierarchy 20000]; set names [shuffled $list]} {
    foreach name $names {
        set at [rlsearch -exact $list $name]
        rledit list $at $at
        incr result $at
    }
} -runs 5 -theirs {
    foreach name $names {
        set at [lsearch -exact $list $name]
        set list [lreplace $list $at $at]
        incr result $at
    }
}

set calls {rlappend LAPPEND {list $round}}
if {$tcl9} {
    lappend calls rledit LEDIT {list 3 3 $round}
}
foreach {name command call} $calls {
    row "$name on a list that is never searched, against the built-in without byte code" 1 {set list [hierarchy 8]} \
        "set command $command; [repeated 5000 "llength \[\$command $call\]"]" -per {expr 5000} -runs 201
}
