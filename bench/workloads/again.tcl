# A list that is searched again. Times are for the whole job, indexing included.

section "Searched again"

set lookUps {set list [hierarchy 100000]; set probes [probes $list 1500]}
set searching {set result [lmap name $probes {expr {[LSEARCH -exact $list $name] >= 0}}]}
row "1,500 exact look-ups" 300 $lookUps $searching -runs 5

set arrivals {set names [hierarchy 20000]; set list {}}
set collecting {
    foreach name $names {if {[LSEARCH -exact $list $name] < 0} {lappend list $name}}
    set result [llength $list]
}
row "search, lappend if absent" 15 $arrivals $collecting -runs 5

row "50 different *infix* patterns" 15 {set list [hierarchy 100000]} {
    for {set number 0} {$number < 50} {incr number} {
        set kind [lindex {state data addr count valid} [expr {$number % 5}]]
        lappend result [LSEARCH -all $list *${kind}_reg_[expr {100 + 17 * $number}]*]
    }
} -runs 5

row "30 different regular expressions" 25 {set list [hierarchy 30000]} {
    for {set number 10} {$number < 20} {incr number} {
        foreach pattern [list "^top/(ddr|cpu)_\\d/\\w+/state_reg_$number\\d*\$" \
            "(fifo|alu)/\[a-z\]+_reg_\\d*$number\$" "\\m(data|addr)_\\w+_${number}\[0-4\]+\\M"] {
            lappend result [LSEARCH -all -regexp $list $pattern]
        }
    }
} -runs 5

foreach {length target} {100 1.5 500 6} {
    row "one list of $length, over and over" $target \
        "set list \[hierarchy $length\]; set probes \[probes \$list 20000\]" {
        foreach name $probes {set result [LSEARCH -exact $list $name]}
    } -per {llength $probes} -runs 11
}
