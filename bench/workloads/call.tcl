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
    set numbers {3 14 15 92 65 35 89 79}
    set rows [lmap name $list {list $name 1}]
}
foreach {name call} {
    "-exact" {-exact $list $hit}
    "-exact, short words" {-exact $words black}
    "no options" {$list $hit}
    "no options, short words" {$words black}
    "no options, hit at 0" {$words red}
    "-exact -nocase" {-exact -nocase $words BLACK}
    "-nocase" {-nocase $words BLACK}
    "prefix*" {$words bla*}
    "*infix*" {$list *reg_5*}
    "glob with ? and brackets" {$words {[a-c]l?ck}}
    "-all -inline -not" {-all -inline -not -exact $list $hit}
    "-exact -integer" {-exact -integer $numbers 89}
    "-exact -index 0" {-exact -index 0 $rows $hit}
    "-start" {-exact -start 2 $words black}
    "-regexp, a literal" {-regexp $words ^bla}
    "-regexp" {-regexp $list {_[5-7]$}}
} {
    row "8 elements, $name" 1 $small [repeated $calls "LSEARCH $call"] {*}$perCall
}
row "8 elements, -regexp, a new pattern each call" 1 $small \
    [repeated 1000 {LSEARCH -regexp $list "^top/(ddr|cpu)_\[0-9\]+/x$round"}] -per {expr 1000} -runs 21

foreach {name sort options} {
    -sorted -ascii {}
    "-sorted -dictionary" -dictionary -dictionary
    "-sorted -nocase" -nocase -nocase
} {
    row "$name, 100,000 names" 1 "set list \[lsort $sort \[hierarchy 100000\]\]; set probes \[probes \$list 20000\]" \
        "foreach name \$probes {set result \[LSEARCH -sorted $options \$list \$name\]}" -per {llength $probes} -runs 7
}
row "-sorted, 100,000 names, one name over and over" 1 {
    if {![info exists ::sorted]} {set ::sorted [lsort [hierarchy 100000]]}
    set name [lindex [set list $::sorted] 33333]
} [repeated $calls {LSEARCH -sorted $list $name}] {*}$perCall
row "-sorted, 8 elements" 1 "$small; set words \[lsort \$words\]" [repeated $calls {LSEARCH -sorted $words red}] \
    {*}$perCall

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
row "rlindex, against the byte-compiled lindex" "" $small [repeated $calls {LINDEX $list 3}] {*}$perCall
row "rlset, against the byte-compiled lset" "" $small [repeated $calls {llength [LSET list 3 $hit]}] {*}$perCall
