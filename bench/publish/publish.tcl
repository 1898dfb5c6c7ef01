# Writes the latest figures of all.tcl into docs/performance.md and the README, and redraws the chart.

set root [file normalize [file dirname [info script]]/../..]
source $root/tools/files.tcl
foreach part {harness/figures publish/published publish/chart} {
    source $root/bench/$part.tcl
}

foreach major {8 9} {
    if {![file exists $root/target/bench/tcl$major.txt]} {
        puts "The page needs both hosts' figures: run the benchmarks on Tcl $major too."
        exit
    }
    lassign [readText $root/target/bench/tcl$major.txt] version($major) results($major)
}
set hosts [list "Tcl $version(8)" "Tcl $version(9)"]

proc has {major name} {
    dict exists $::results($major) $name
}

proc resultOf {major name} {
    if {![has $major $name]} {
        error "Tcl $major has no figures for \"$name\""
    }
    dict get $::results($major) $name
}

# The rows of a section, without its title.
proc rowsOf {section} {
    lmap name [dict keys $::results(8) "$section: *"] {string range $name [string length "$section: "] end}
}

proc times {spread} {
    spreadText $spread \u00d7
}

proc gainOf {major name} {
    times [lindex [resultOf $major $name] 2]
}

proc tableLine {cells} {
    return "| [join $cells { | }] |"
}

# The first column has the names, in which a star is no emphasis unless it is doubled.
proc table {headings rows} {
    set lines [list [tableLine $headings] |---[string repeat |--: [expr {[llength $headings] - 1}]]|]
    foreach row $rows {
        if {![string match {\*\**} [lindex $row 0]]} {
            lset row 0 [string map {* \\*} [lindex $row 0]]
        }
        lappend lines [tableLine $row]
    }
    join $lines \n
}

proc example {} {
    table [list Command {*}$::hosts] [lmap {command side} {"`tclsh nets.tcl`" 0 "`rustlist run nets.tcl`" 1} {
        list $command {*}[lmap major {8 9} {
            set result [resultOf $major "Example: the loop of the README"]
            set time [duration [lindex $result $side]]
            expr {$side ? "$time, [spreadText [lindex $result 2] " times as fast"]" : $time}
        }]
    }]
}

# The real programs, from the greatest gain on Tcl 8 down.
proc programNames {} {
    set pairs [lmap key [dict keys $::results(8) "Real programs: *, facts"] {
        regexp {^Real programs: (.*), facts$} $key -> name
        list $name [lindex [resultOf 8 "Real programs: $name, rustlist run"] 2 0]
    }]
    lmap pair [lsort -real -decreasing -index 1 $pairs] {lindex $pair 0}
}

proc programs {} {
    foreach name [programNames] {
        foreach major {8 9} {
            set row "Real programs: $name"
            if {![has $major "$row, facts"]} continue
            lassign [resultOf $major "$row, facts"] size
            set plain [duration [lindex [resultOf $major "$row, rustlist run"] 0]]
            lappend rows [list "$name, $size" $::version($major) $plain \
                [gainOf $major "$row, rustlist run"] [gainOf $major "$row, --no-rewrite"]]
        }
    }
    table {Program Tcl Plain "`rustlist run`" "With `--no-rewrite`"} $rows
}

proc ordinary {} {
    set rows [lmap name [rowsOf "Ordinary programs"] {
        list $name {*}[resultOf 8 "Ordinary programs: $name"] {*}[resultOf 9 "Ordinary programs: $name"]
    }]
    table [list Program [lindex $::hosts 0] "With `--no-rewrite`" [lindex $::hosts 1] "With `--no-rewrite`"] $rows
}

proc picture {} {
    foreach name [programNames] {
        set gains {}
        foreach major {8 9} {
            if {[has $major "Real programs: $name, rustlist run"]} {
                dict set gains $major [lindex [resultOf $major "Real programs: $name, rustlist run"] 2]
            }
        }
        lassign [resultOf 8 "Real programs: $name, facts"] size isPicked
        set heading [expr {$isPicked ? "Picked because they search or sort long lists a lot" : "With little to gain"}]
        dict lappend groups $heading [list $name $size $gains]
    }
    chart::draw [array get ::version] $groups
}

proc peers {} {
    set peers {dict "struct::set in C" TclX}
    foreach name [rowsOf Peers] {
        if {![regexp {^(.*), against dict$} $name -> job]} continue
        foreach major {8 9} {
            lappend rows [list $job $::version($major) [duration [lindex [resultOf $major "Peers: $name"] 1]] \
                {*}[lmap peer $peers {
                expr {[has $major "Peers: $job, against $peer"] ? [gainOf $major "Peers: $job, against $peer"] : ""}
            }]]
        }
    }
    table {Job Tcl rustlist "Gain over `dict`" "Over `struct::set` in C" "Over TclX"} $rows
}

# The line of a row that has both sides' times and the gain, for each Tcl.
proc gainCells {work name} {
    set cells [list $work]
    foreach major {8 9} {
        lassign [resultOf $major $name] theirs ours gains
        lappend cells "[duration $theirs] \u2192 [duration $ours]" [times $gains]
    }
    return $cells
}

proc gainTable {rows} {
    table [list Work [lindex $::hosts 0] Gain [lindex $::hosts 1] Gain] $rows
}

proc rows {} {
    set heading {}
    foreach name $published::rows {
        regexp {^([^:]*): (.*)} $name -> section work
        if {$section ne $heading} {
            lappend rows [list **[set heading $section]** {} {} {} {}]
        }
        lappend rows [gainCells $work $name]
    }
    gainTable $rows
}

proc texts {} {
    gainTable [lmap work [rowsOf Text] {gainCells $work "Text: $work"}]
}

proc sorts {} {
    gainTable [lmap work [rowsOf Sorting] {gainCells $work "Sorting: $work"}]
}

proc growth {} {
    foreach length [rowsOf "Sorting growth"] {
        set cells [list $length]
        foreach major {8 9} {
            lassign [resultOf $major "Sorting growth: $length"] time gain bytes
            lappend cells $time [string map {x \u00d7} $gain] $bytes
        }
        lappend rows $cells
    }
    table [list Names [lindex $::hosts 0] Gain Memory [lindex $::hosts 1] Gain Memory] $rows
}

proc scanner {} {
    table {Search "The scanner" "`memchr::memmem`"} [lmap work [rowsOf "Text speed"] {
        list $work {*}[resultOf 8 "Text speed: $work"]
    }]
}

# A section whose rows have one figure for each Tcl.
proc figureTable {section heading} {
    table [list $heading {*}$::hosts] [lmap work [rowsOf $section] {
        list $work [resultOf 8 "$section: $work"] [resultOf 9 "$section: $work"]
    }]
}

proc short {} {
    figureTable "Short lists" Work
}

proc launch {} {
    set loading [lmap major {8 9} {resultOf $major "Real programs: package require"}]
    return [figureTable Launch "For each"]\n[tableLine [list "`package require rustlist`" {*}$loading]]
}

proc linear {} {
    foreach work [rowsOf Linear] {
        set cells [list $work]
        foreach major {8 9} {
            lassign [resultOf $major "Linear: $work"] time growth cost
            lappend cells [duration $time] [times $growth] [times $cost]
        }
        lappend rows $cells
    }
    table [list Loop [lindex $::hosts 0] Growth Cost [lindex $::hosts 1] Growth Cost] $rows
}

proc wholeNumber {number} {
    expr {round($number)}
}

proc estimates {} {
    foreach work [rowsOf Report] {
        set cells [list $work]
        foreach major {8 9} {
            if {[has $major "Report: $work"]} {
                lassign [resultOf $major "Report: $work"] costs predicted savings
                lappend cells [times $costs] $predicted% [spreadText $savings % wholeNumber]
            } else {
                lappend cells {} {} {}
            }
        }
        lappend rows $cells
    }
    table [list Work "Cost on [lindex $::hosts 0]" Predicted Saved "Cost on [lindex $::hosts 1]" Predicted Saved] $rows
}

proc footprint {} {
    set lengths [rowsOf Memory]
    table [list "For each element" {*}$lengths] [lmap what [dict keys [resultOf 8 "Memory: [lindex $lengths 0]"]] {
        list $what {*}[lmap length $lengths {dict get [resultOf 8 "Memory: $length"] $what}]
    }]
}

# Each table stands between a comment with its name and one with "end".
proc rewrite {path tables} {
    set page [readText $path]
    foreach table $tables {
        set mark "<!-- $table -->\n"
        set start [string first $mark $page]
        if {$start < 0} {
            error "$path has no place for the table \"$table\""
        }
        set end [string first "<!-- end -->" $page $start]
        set page [string replace $page $start $end-1 $mark[$table]\n]
    }
    writeText $path $page
}

rewrite $root/docs/performance.md {
    example programs ordinary peers estimates rows texts scanner sorts growth linear short launch footprint
}
rewrite $root/README.md example
writeText $root/docs/speed.svg [picture]
