# The cost of one call on a small list. Times are for each call, with the loop around it.

section "One call"

proc repeated {count script} {
    return "for {set round 0} {\$round < $count} {incr round} {set result \[$script\]}"
}

# Many short runs, so that each side gets some while the machine is at its quietest.
set calls 5000
set perCall [list -per [list expr $calls] -runs 201]

set small {
    set list [hierarchy 8]
    set hit [string range [lindex $list 5] 0 end-1]5
    set words {red green blue cyan magenta yellow black white}
    set rows [lmap name $list {list $name 1}]
}
foreach {name call} {
    "glob with ? and brackets" {$words {[a-c]l?ck}}
    "-start" {-exact -start 2 $words black}
    "-regexp, a literal" {-regexp $words ^bla}
    "-regexp" {-regexp $list {_[5-7]$}}
} {
    row "8 elements, $name" 1 $small [repeated $calls "LSEARCH $call"] {*}$perCall
}

foreach {name command call} {
    "rlindex" LINDEX {$list 3}
    "rlindex end" LINDEX {$list end}
    "rlindex, two indices" LINDEX {$rows 3 0}
    "rlindex, a list of indices" LINDEX {$rows {3 0}}
    "rlset" LSET {list 3 $hit}
    "rlset, two indices" LSET {rows 3 0 $hit}
} {
    # Dropping the result leaves the list unshared for the next round.
    row "$name, against the built-in without byte code" 1 $small \
        "set command $command; [repeated $calls "llength \[\$command $call\]"]" {*}$perCall
}
row "rlset, against the byte-compiled lset" "" $small [repeated $calls {llength [LSET list 3 $hit]}] {*}$perCall
