# rlist on a table of pins, beside the loop that a user would write in a procedure. Times are for each row.

section "Records"

# So many pins, each with a name, one of 40 cells, a fanout and a slack. `form` is rows or dicts.
# As after reading a report, no two pins share a value. Those of a `shuffled` table are scattered in memory.
proc pins {form count {order made}} {
    if {![info exists ::pinTables($form,$count,$order)]} {
        expr {srand(3)}
        set pins [lmap name [hierarchy $count] {
            set cell [format %s_X%d [pick {INV BUF NAND2 NOR2 AOI21 DFF MUX2 XOR2}] [expr {1 << [below 5]}]]
            set fanout [below 30]
            set slack [expr {([below 100000] - 20000) / 1000.0}]
            if {$form eq "rows"} {
                list $name $cell $fanout $slack
            } else {
                dict create name $name cell $cell fanout $fanout slack $slack
            }
        }]
        if {$order eq "shuffled"} {
            set pins [lmap row [shuffled [lsearch -all [lrepeat $count x] x]] {lindex $pins $row}]
        }
        set ::pinTables($form,$count,$order) $pins
    }
    return $::pinTables($form,$count,$order)
}

proc byCellThenSlack {one other} {
    set order [string compare [dict get $one cell] [dict get $other cell]]
    if {$order != 0} {
        return $order
    }
    set left [dict get $one slack]
    set right [dict get $other slack]
    expr {$left > $right ? -1 : $left < $right}
}

# Each has its target for 200,000 rows, the form of its table, our call, and the loop.
# Those with a target are also timed on other tables.
set recordJobs {
    "filter -index -lt" {4 rows {filter -index 3 -lt 0} {
        set result [lmap pin $pins {if {[lindex $pin 3] < 0} {set pin} else continue}]
    }}
    "count -index -lt" {4 rows {count -index 3 -lt 0} {
        set result 0
        foreach pin $pins {if {[lindex $pin 3] < 0} {incr result}}
    }}
    "filter -key -lt" {"" dicts {filter -key slack -lt 0} {
        set result [lmap pin $pins {if {[dict get $pin slack] < 0} {set pin} else continue}]
    }}
    "filter -expr" {"" rows {filter -expr pin {[lindex $pin 3] < 0}} {
        set result [lmap pin $pins {if {[lindex $pin 3] < 0} {set pin} else continue}]
    }}
    "partition -key -glob" {2 dicts {partition -key cell -glob N*} {
        set gates {}
        set others {}
        foreach pin $pins {
            if {[string match N* [dict get $pin cell]]} {lappend gates $pin} else {lappend others $pin}
        }
        set result [list $gates $others]
    }}
    "tally -index" {3 rows {tally -index 1} {
        set result {}
        foreach pin $pins {dict incr result [lindex $pin 1]}
    }}
    "tally -key" {3 dicts {tally -key cell} {
        set result {}
        foreach pin $pins {dict incr result [dict get $pin cell]}
    }}
    "group -index" {2 rows {group -index 1} {
        set result {}
        foreach pin $pins {dict lappend result [lindex $pin 1] $pin}
    }}
    "group -key" {2 dicts {group -key cell} {
        set result {}
        foreach pin $pins {dict lappend result [dict get $pin cell] $pin}
    }}
    "group, with no two keys equal" {"" rows {group -index 0} {
        set result {}
        foreach pin $pins {dict lappend result [lindex $pin 0] $pin}
    }}
    "sort by two keys" {20 dicts {sort {{-key cell} {-key slack -real -decreasing}}} {
        set result [lsort -command byCellThenSlack $pins]
    }}
    "sort by one -key" {4 dicts {sort {{-key slack -real}}} {
        set decorated [lmap pin $pins {list [dict get $pin slack] $pin}]
        set result [lmap pair [lsort -real -index 0 $decorated] {lindex $pair 1}]
    }}
    "sort by one -key of text" {4 dicts {sort {{-key name}}} {
        set decorated [lmap pin $pins {list [dict get $pin name] $pin}]
        set result [lmap pair [lsort -index 0 $decorated] {lindex $pair 1}]
    }}
    "sort by one -index" {"" rows {sort {{-index 3 -real}}} {set result [lsort -real -index 3 $pins]}}
    "sort -first 10" {10 rows {sort -first 10 {{-index 3 -real}}} {
        set result [lrange [lsort -real -index 3 $pins] 0 9]
    }}
    "sort -first 10, by text" {10 rows {sort -first 10 {{-index 0}}} {
        set result [lrange [lsort -index 0 $pins] 0 9]
    }}
}

dict for {name job} $recordJobs {
    lassign $job target form call loop
    set ours "set result \[rlist $call \$pins\]"
    row "200,000 rows, $name" $target "set pins \[pins $form 200000\]" $ours -theirs $loop -per {llength $pins}
    if {$target eq ""} continue
    row "200,000 shuffled rows, $name" 1 "set pins \[pins $form 200000 shuffled\]" $ours -theirs $loop \
        -per {llength $pins}
    row "2,000,000 rows, $name" 1 "set pins \[pins $form 2000000\]" $ours -theirs $loop -per {llength $pins} -runs 3
    set rounds {for {set round 0} {$round < 20000} {incr round}}
    row "10 rows, $name" 1 "set pins \[pins $form 10\]" "$rounds {$ours}" -theirs "$rounds {$loop}" \
        -per {expr {20000 * 10}}
}
