# Writes the last full runs of all.tcl into the table of docs/performance.md, and redraws the chart.

set root [file dirname [file dirname [file normalize [info script]]]]
source $root/tools/files.tcl

foreach major {8 9} {
    if {![file exists $root/target/bench/tcl$major.txt]} {
        puts "The page needs both hosts' figures: run the benchmarks on Tcl $major too."
        exit
    }
    lassign [readText $root/target/bench/tcl$major.txt] version($major) results($major)
}

proc gainText {gain} {
    format [expr {$gain < 2 ? "%.2f" : $gain < 20 ? "%.1f" : "%.0f"}]\u00d7 $gain
}

proc table {} {
    global results version
    set lines [list "| Work | Target | Tcl $version(8) | Gain | Floors | Tcl $version(9) | Gain | Floors |" \
        |---|--:|--:|--:|--:|--:|--:|--:|]
    set heading {}
    foreach name [dict keys $results(8)] {
        regexp {^([^:]*): (.*)} $name -> section work
        if {$section ne $heading} {
            lappend lines "| **[set heading $section]** | | | | | | | |"
        }
        set target [lindex [dict get $results(8) $name] 0]
        set cells [list [string map {* \\*} $work] [expr {$target eq "" ? "" : "$target\u00d7"}]]
        foreach major {8 9} {
            if {![dict exists $results($major) $name]} {
                lappend cells {} {} {}
                continue
            }
            lassign [dict get $results($major) $name] - theirs ours gain floors
            set remark [expr {$target ne "" && round(100 * $gain) < 100 * $target ? " (missed)" : ""}]
            lappend cells "$theirs \u2192 $ours" [gainText $gain]$remark \
                [expr {$floors eq "" ? "" : [format %.1f $floors]}]
        }
        lappend lines "| [join $cells { | }] |"
    }
    join $lines \n
}

# Paired bars on a logarithmic scale, for the long-list rows that have a target.
proc chart {} {
    global results version
    set position {{gain} {expr {round(400 + 130 * log10(max(1, $gain)))}}}
    set colours {8 #2a6fb0 9 #d9822b}
    set y 56
    set bars {}
    dict for {name row} $results(8) {
        if {[lindex $row 0] eq "" || [lindex $row 0] == 1 || [string match rlist* $name]} continue
        set label [string map {{First search: } {} {Searched again: } {again: }} $name]
        lappend bars "<text x='392' y='[expr {$y + 14}]' text-anchor='end'>$label</text>"
        dict for {major colour} $colours {
            set gain [lindex [dict get $results($major) $name] 3]
            # tclint-disable-next-line command-args
            set end [apply $position $gain]
            lappend bars "<rect x='400' y='$y' width='[expr {$end - 400}]' height='10' fill='$colour'/>" \
                "<text x='[expr {$end + 4}]' y='[expr {$y + 9}]' font-size='10'>[gainText $gain]</text>"
            incr y 11
        }
        incr y 6
    }
    set parts [list "<svg xmlns='http://www.w3.org/2000/svg' width='840' height='[expr {$y + 24}]' \
        font-family='sans-serif' font-size='12'>" \
        "<rect width='100%' height='100%' fill='white'/>" \
        "<text x='400' y='20' font-size='14'>Times faster than the built-in (logarithmic)</text>"]
    dict for {major colour} $colours {
        lappend parts "<text x='[expr {400 + 90 * ($major - 8)}]' y='40' fill='$colour'>Tcl $version($major)</text>"
    }
    foreach gain {1 10 100 1000} {
        # tclint-disable-next-line command-args
        set x [apply $position $gain]
        lappend parts "<path d='M$x 50V$y' stroke='#ccc'/>" \
            "<text x='$x' y='[expr {$y + 14}]' text-anchor='middle'>$gain\u00d7</text>"
    }
    return [join [list {*}$parts {*}$bars </svg>] \n]\n
}

set page [readText $root/docs/performance.md]
regexp {^(.*<!-- table -->\n).*(<!-- end -->.*)$} $page -> before after
writeText $root/docs/performance.md $before[table]\n$after
writeText $root/docs/speed.svg [chart]
