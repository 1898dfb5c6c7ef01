# Jobs in which the engine has had the least to spare.

section "Engine"

set arrivals {set names [hierarchy 20000]; set list {}; set single [list none]}
set byDict {
    set known {}
    foreach name $names {if {![dict exists $known $name]} {dict set known $name {}; lappend list $name}}
    set result [llength $list]
}
# The second row is the limit of the first: it has the two calls, and no index.
foreach {name target searched} {"if absent" 1 list "that search only one element" "" single} {
    row "20,000 rounds of rlsearch and rlappend $name, against a dict" $target $arrivals \
        [string map [list LIST $searched] {
        foreach name $names {if {[rlsearch -exact $LIST $name] < 0} {rlappend list $name}}
        set result [llength $list]
    }] -runs 21 -theirs $byDict
}

# The paths are made by substitution, so each has a text of its own among the program's other values.
set paths {
    expr {srand(3)}
    for {set number 0} {$number < 50000} {incr number} {
        set block [pick {top/ddr top/cpu top/pcie}]
        lappend list "$block/[pick {fifo ctrl alu core phy}]/$number"
    }
    set probes [probes $list 2000]
}
row "2,000 rounds of one rlset and one search, in 50,000 paths" 100 $paths {
    foreach name $probes {
        LSET list [expr {[incr round] * 104729 % 50000}] top/new/$round
        lappend result [LSEARCH -exact $list $name]
    }
} -runs 5

foreach {length target} {100 1.5 500 6} {
    row "one list of $length, again and again for a name that it lacks" $target \
        "set list \[hierarchy $length\]; set name $absent" \
        [repeated 20000 {LSEARCH -exact $list $name}] -per {expr 20000} -runs 21
}

set emptySets {set names [hierarchy 20000]; for {set key 0} {$key < 40} {incr key} {set sets($key) {}}}
set fillingSets {
    foreach name $names {
        set key [expr {[incr result] % 40}]
        if {TEST} {LAPPEND sets($key) $name}
    }
    unset sets
}
rewritten "40 sets of 500 in an array, by ni and lappend" 3 $emptySets \
    [string map {TEST {$name ni $sets($key)} LAPPEND lappend} $fillingSets] -runs 11
row "40 sets of 500 in an array, by lsearch and lappend" 3 $emptySets \
    [string map {TEST {[LSEARCH -exact $sets($key) $name] < 0} LAPPEND lappend} $fillingSets] -runs 11
row "40 sets of 500 in an array, by rlsearch and rlappend" 3 $emptySets \
    [string map {TEST {[LSEARCH -exact $sets($key) $name] < 0}} $fillingSets] -runs 11

row "200 rows of 3,000 fields: search by -index 0, lset a field" 1 {
    set list [lmap name [hierarchy 200] {list $name {*}[lrepeat 2999 0]}]
    set names [shuffled [hierarchy 200]]
} {
    for {set round 1} {$round < 50} {incr round} {
        foreach name $names {
            set result [LSEARCH -exact -index 0 $list $name]
            lset list $result $round $round
        }
    }
}

set halfMissing {set list [hierarchy 20000]; set names [probes [shuffled $list] 20000]}
rewritten "lsearch, then lreplace there, where half the searches miss" 50 $halfMissing {
    foreach name $names {
        incr result [set at [lsearch -exact $list $name]]
        set list [lreplace $list $at $at]
    }
}

row "stepping through every second element by -start \$i+1" 1 {
    set list [lmap name [hierarchy 100000] {expr {[incr at] % 2 ? $name : "same"}}]
} {
    for {set at -1} {[set at [LSEARCH -exact -start $at+1 $list same]] >= 0} {} {incr result $at}
} -runs 11

row "3,000 globs that share a piece, the first of which matches all 200,000" 1 {
    set list [hierarchy 200000]
    set patterns *_reg_*
    for {set number 1} {$number < 3000} {incr number} {
        lappend patterns *_reg_*[string repeat ? [expr {$number % 7}]]\[[expr {$number + 1000}]\]
    }
} {set result [llength [rlist matching -glob $patterns $list]]} -runs 5 -theirs {
    foreach name $list {
        foreach pattern $patterns {
            if {[string match $pattern $name]} {lappend found $name; break}
        }
    }
    set result [llength $found]
}
