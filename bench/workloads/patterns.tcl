# rlist matching, against the loop that tries each pattern in turn. Times are for the whole job.

section "Many patterns"

foreach {name target count style test forms} {
    "300 globs" 20 300 -glob {string match} {*_reg_%d top/ddr_?/*/state_reg_%d? */fifo/*_%d* top/cpu_3/*%d}
    "100 regular expressions" 50 100 -regexp {regexp --} {
        {^top/(ddr|cpu)_\d/\w+/state_reg_%d\d*$} {(fifo|alu)/[a-z]+_reg_%d$} {\m(data|addr)_\w+_%d[0-4]+\M}
    }
} {
    set patterns {}
    for {set number 0} {$number < $count} {incr number} {
        lappend patterns [format [lindex $forms [expr {$number % [llength $forms]}]] [expr {100 + 3 * $number}]]
    }
    row "$name against 10,000 names" $target "set list \[hierarchy 10000\]; set patterns \[fresh {[join $patterns]}\]" \
        "set result \[rlist matching $style \$patterns \$list\]" -runs 5 -theirs [string map [list TEST $test] {
        foreach name $list {
            foreach pattern $patterns {
                if {[TEST $pattern $name]} {lappend result $name; break}
            }
        }
    }]
}
