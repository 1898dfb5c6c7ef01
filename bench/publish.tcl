# Writes the latest figures of all.tcl into the tables of docs/performance.md, and redraws the chart.

set root [file dirname [file dirname [file normalize [info script]]]]
source $root/tools/files.tcl

foreach major {8 9} {
    if {![file exists $root/target/bench/tcl$major.txt]} {
        puts "The page needs both hosts' figures: run the benchmarks on Tcl $major too."
        exit
    }
    lassign [readText $root/target/bench/tcl$major.txt] version($major) results($major)
}

# The rows that a user decides by.
set chosen {
    "First search: -exact, no match"
    "First search: no options, literal pattern, no match"
    "First search: -all *a*b*"
    "First search: -regexp with groups, classes and anchors"
    "First search: -regexp that Tcl must run on every element"
    "One call: 8 elements, -exact"
    "One call: -sorted, 100,000 names"
    "One call: rlset, beside byte-compiled lset"
    "Searched again: one list of 500, over and over"
    "Searched again: 1,500 exact look-ups"
    "Searched again: 1,500 exact look-ups, beside building a dict"
    "Searched again: 50 different *infix* patterns"
    "Searched again: search, lappend if absent"
    "Editing: search, rlappend if absent, 200,000 names, beside a dict"
    "Editing: search, rledit it away, in random order"
    "Editing: rlappend, never searched, beside a call through a variable"
    "Rewritten: in, for every name"
    "Rewritten: ni, then lappend"
    "Rewritten: lsearch, then lreplace, in random order"
    "Rewritten: 40 sets in an array"
    "Engine: lsearch, then lreplace there, where half the searches miss"
    "Never slower: 4 or 5 searches of 100,000 that were just read"
    "Never slower: a list made anew by array names"
    "Whole lists: unique of 100,000, beside a dict"
    "Whole lists: unique of 100,000, beside struct::set in C"
    "Whole lists: difference of 100,000, beside struct::set in C"
    "Whole lists: intersection of 100,000, beside struct::set in C"
    "Whole lists: 15,000 of include, then of contains, beside struct::set in C"
    "Whole lists: 300 globs against 10,000 names"
    "Whole lists: 100 regular expressions against 10,000 names"
}

proc gainText {gain} {
    format [expr {$gain < 2 ? "%.2f" : $gain < 20 ? "%.1f" : "%.0f"}]\u00d7 $gain
}

proc tableLine {args} {
    return "| [join $args { | }] |"
}

# A row's built-in time, our time and gain; nothing if this Tcl has not run it.
proc figures {major name} {
    if {![dict exists $::results($major) $name]} return
    lassign [dict get $::results($major) $name] - theirs ours gain
    list $theirs $ours [gainText $gain]
}

proc programNames {} {
    lmap name [dict keys $::results(8) "Real programs: *, note"] {string range $name 15 end-6}
}

proc programs {} {
    global results version
    set lines [list [tableLine Program Tcl Plain `run.tcl` `-rewrite` "`rustlist run`" \
        "Extra work"] |---|---|--:|--:|--:|--:|--:|]
    foreach name [programNames] {
        foreach major {8 9} {
            lassign [figures $major "Real programs: $name, run.tcl"] plain - installed
            if {$plain eq ""} continue
            lappend lines [tableLine [expr {$major == 8 ? $name : ""}] $version($major) $plain $installed \
                [lindex [figures $major "Real programs: $name, run.tcl -rewrite"] 2] \
                [lindex [figures $major "Real programs: $name, rustlist run"] 2] \
                [dict get $results($major) "Real programs: $name, note"]]
        }
    }
    join $lines \n
}

proc rows {} {
    global chosen version
    set lines [list [tableLine Work "Tcl $version(8)" Gain "Tcl $version(9)" Gain] |---|--:|--:|--:|--:|]
    set heading {}
    foreach name $chosen {
        regexp {^([^:]*): (.*)} $name -> section work
        if {$section ne $heading} {
            lappend lines [tableLine **[set heading $section]** {} {} {} {}]
        }
        set cells [list [string map {* \\*} $work]]
        foreach major {8 9} {
            lassign [figures $major $name] theirs ours gain
            if {$gain eq ""} {
                error "there is no row \"$name\""
            }
            lappend cells "$theirs \u2192 $ours" $gain
        }
        lappend lines [tableLine {*}$cells]
    }
    join $lines \n
}

# The rows of a section, without its title.
proc rowsOf {section} {
    lmap name [dict keys $::results(8) "$section: *"] {string range $name [string length "$section: "] end}
}

# A section whose rows have one figure for each Tcl.
proc figureTable {section heading} {
    global results version
    set lines [list [tableLine $heading "Tcl $version(8)" "Tcl $version(9)"] |---|--:|--:|]
    foreach work [rowsOf $section] {
        set cells [lmap major {8 9} {dict get $results($major) "$section: $work"}]
        lappend lines [tableLine [string map {* \\*} $work] {*}$cells]
    }
    join $lines \n
}

proc short {} {
    figureTable "Short lists" Work
}

proc launch {} {
    figureTable Launch "For each"
}

proc linear {} {
    global results version
    set lines [list [tableLine Loop "Tcl $version(8)" Growth Cost "Tcl $version(9)" Growth Cost] \
        |---|--:|--:|--:|--:|--:|--:|]
    foreach work [rowsOf Linear] {
        set cells [lmap major {8 9} {dict get $results($major) "Linear: $work"}]
        lappend lines [tableLine [string map {* \\*} $work] {*}[concat {*}$cells]]
    }
    join $lines \n
}

proc estimates {} {
    global results version
    set lines [list [tableLine Work "Cost, Tcl $version(8)" "Saved, predicted / measured" "Cost, Tcl $version(9)" \
        "Saved, predicted / measured"] |---|--:|--:|--:|--:|]
    foreach work [rowsOf Report] {
        set cells [list $work]
        foreach major {8 9} {
            if {[dict exists $results($major) "Report: $work"]} {
                lassign [dict get $results($major) "Report: $work"] times predicted measured
                lappend cells [format %.2f\u00d7 $times] "$predicted% / $measured%"
            } else {
                lappend cells {} {}
            }
        }
        lappend lines [tableLine {*}$cells]
    }
    join $lines \n
}

proc abscissa {gain} {
    expr {round(230 + 260 * log10(max(1, $gain)))}
}

# The real programs on Tcl 8, as paired bars on a logarithmic scale.
proc chart {} {
    set colours {run.tcl #2a6fb0 "run.tcl -rewrite" #d9822b}
    set y 48
    set bars {}
    foreach name [programNames] {
        lappend bars "<text x='222' y='[expr {$y + 14}]' text-anchor='end'>$name</text>"
        dict for {mode colour} $colours {
            set gain [lindex [dict get $::results(8) "Real programs: $name, $mode"] 3]
            set end [abscissa $gain]
            lappend bars "<rect x='230' y='$y' width='[expr {$end - 230}]' height='9' fill='$colour'/>" \
                "<text x='[expr {$end + 4}]' y='[expr {$y + 8}]' font-size='10'>[gainText $gain]</text>"
            incr y 10
        }
        incr y 4
    }
    set parts [list "<svg xmlns='http://www.w3.org/2000/svg' width='780' height='[expr {$y + 22}]' \
        font-family='sans-serif' font-size='12'>" "<rect width='100%' height='100%' fill='white'/>" \
        "<text x='230' y='18' font-size='14'>Times faster, unchanged, from start to exit (Tcl $::version(8))</text>"]
    set x 230
    dict for {mode colour} $colours {
        lappend parts "<text x='$x' y='36' fill='$colour'>$mode</text>"
        incr x 70
    }
    foreach gain {1 3 10 30 100} {
        lappend parts "<path d='M[abscissa $gain] 44V$y' stroke='#ccc'/>" \
            "<text x='[abscissa $gain]' y='[expr {$y + 14}]' text-anchor='middle'>$gain\u00d7</text>"
    }
    return [join [list {*}$parts {*}$bars </svg>] \n]\n
}

set page [readText $root/docs/performance.md]
foreach table {programs estimates rows linear short launch} {
    set start [expr {[string first "<!-- $table -->\n" $page] + [string length "<!-- $table -->\n"]}]
    set page [string range $page 0 $start-1][$table]\n[string range $page [string first "<!-- end -->" $page $start] \
        end]
}
writeText $root/docs/performance.md $page
writeText $root/docs/speed.svg [chart]
