# Writes the latest figures of the rows and the grid into docs/performance.md and the README, and redraws the pictures.

set root [file normalize [file dirname [info script]]/../..]
source $root/tools/files.tcl
foreach part {harness/figures publish/published publish/chart publish/curves grid/axes grid/summary} {
    source $root/bench/$part.tcl
}

foreach major {8 9} {
    if {![file exists $root/target/bench/tcl$major.txt] || ![file exists $root/target/bench/grid$major.txt]} {
        puts "The page needs both hosts' figures: run the benchmarks on Tcl $major too."
        exit
    }
    lassign [readText $root/target/bench/tcl$major.txt] version($major) results($major)
    set cells($major) [readText $root/target/bench/grid$major.txt]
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

proc times {figure} {
    figureText $figure \u00d7
}

proc gainOf {major name} {
    lindex [resultOf $major $name] 2
}

proc tableLine {cells} {
    return "| [join $cells { | }] |"
}

proc table {headings rows} {
    set rule |---[string repeat |--: [expr {[llength $headings] - 1}]]|
    join [list [tableLine $headings] $rule {*}[lmap row $rows {tableLine $row}]] \n
}

# A table whose rows are in published.tcl. `cells` is a command that takes a row's name in the benchmarks.
proc chosenTable {name headings cells} {
    table $headings [lmap {label row} [dict get $published::tables $name] {list $label {*}[{*}$cells $row]}]
}

proc example {} {
    set rows {tclsh "rustlist run" 0  "rustlist run" "rustlist run" 1  "rustlist run --rewrite" --rewrite 1}
    table [list Command {*}$::hosts] [lmap {command way side} $rows {
        list "`$command nets.tcl`" {*}[lmap major {8 9} {
            duration [lindex [resultOf $major "Example: the loop of the README, $way"] $side]
        }]
    }]
}

# The real programs, from the greatest gain on Tcl 8 down.
proc programNames {} {
    set pairs [lmap key [dict keys $::results(8) "Real programs: *, size"] {
        regexp {^Real programs: (.*), size$} $key -> name
        list $name [lindex [gainOf 8 "Real programs: $name, rustlist run"] 0]
    }]
    lmap pair [lsort -real -decreasing -index 1 $pairs] {lindex $pair 0}
}

# By major version, for those that can run the program.
proc gainsOfProgram {name} {
    set row "Real programs: $name, rustlist run"
    concat {*}[lmap major {8 9} {expr {[has $major $row] ? [list $major [gainOf $major $row]] : ""}}]
}

# Each host has a column for each way of running.
proc wayHeadings {} {
    concat {*}[lmap host $::hosts {list "`run` on $host" `--rewrite`}]
}

proc programs {} {
    set rows [lmap name [programNames] {
        set row "Real programs: $name"
        set gains [lmap major {8 8 9 9} way {"rustlist run" --rewrite "rustlist run" --rewrite} {
            expr {[has $major "$row, $way"] ? [times [gainOf $major "$row, $way"]] : ""}
        }]
        list "$name, [resultOf 8 "$row, size"]" [duration [lindex [resultOf 8 "$row, rustlist run"] 0]] {*}$gains
    }]
    table [list Program Plain {*}[wayHeadings]] $rows
}

proc ordinary {} {
    set rows [lmap name [rowsOf "Ordinary programs"] {
        list $name {*}[resultOf 8 "Ordinary programs: $name"] {*}[resultOf 9 "Ordinary programs: $name"]
    }]
    table [list Program {*}[wayHeadings]] $rows
}

# In per cent. `place` is 0 for `rustlist run`, and 1 for `run --rewrite`.
proc extraInstructions {major name {place 0}} {
    scan [lindex [resultOf $major "Ordinary programs: $name"] $place] %f
}

proc picture {} {
    set picked [lmap name [programNames] {list $name [resultOf 8 "Real programs: $name, size"] [gainsOfProgram $name]}]
    set ordinary [lmap row [rowsOf "Ordinary programs"] {
        regexp {^(.*), (\S.*)$} $row -> name size
        list $name $size [dict map {major -} [array get ::version] {
            expr {100 / (100 + [extraInstructions $major $row])}
        }]
    }]
    chart::draw [array get ::version] [list "Picked because they search or sort long lists a lot" $picked \
        "Ordinary programs" $ordinary]
}

proc extremes {numbers formatter} {
    join [lmap extreme {min max} {{*}$formatter [tcl::mathfunc::$extreme {*}$numbers]}] " to "
}

proc pickedCell {way major} {
    set gains [lmap row [dict keys $::results($major) "Real programs: *, $way"] {lindex [gainOf $major $row] 0}]
    return "[extremes $gains ratioText] times as fast"
}

proc ordinaryCell {place major} {
    set extras [lmap name [rowsOf "Ordinary programs"] {extraInstructions $major $name $place}]
    return "[extremes $extras {format %+.1f%%}] instructions"
}

proc shortLoopCell {major} {
    set gain [gainOf $major $published::shortLoop]
    set measure [expr {[isCounted $gain] ? "the instructions" : "as long"}]
    format "%.1f times %s" [expr {1 / [lindex $gain 0]}] $measure
}

# The README's table of who gains.
proc headline {} {
    table [list Programs {*}$::hosts] [lmap {label cell} {
        "Picked, under `rustlist run`" {pickedCell "rustlist run"}
        "Picked, under `run --rewrite`" {pickedCell --rewrite}
        "Ordinary, under `rustlist run`" {ordinaryCell 0}
        "Ordinary, under `run --rewrite`" {ordinaryCell 1}
        "A bare loop of two `in` on a short list, under `run --rewrite`" shortLoopCell
    } {list $label [{*}$cell 8] [{*}$cell 9]}]
}

proc gainCells {row} {
    lmap major {8 9} {times [gainOf $major $row]}
}

proc gains {name} {
    chosenTable $name [list Work "Gain on [lindex $::hosts 0]" "On [lindex $::hosts 1]"] gainCells
}

foreach name {searches loops sorts records peers losses} {
    interp alias {} $name {} gains $name
}

proc shortCells {row} {
    lmap major {8 9} {string cat [resultOf $major $row] \u00d7}
}

proc short {} {
    chosenTable short [list Procedure {*}$::hosts] shortCells
}

proc percentSaved {remainder} {
    expr {round(100 - 100 * $remainder)}
}

proc estimateCells {row} {
    lassign [resultOf 8 $row] predicted cost remainder
    if {![isCounted $remainder]} {
        lassign $remainder median lowest highest
        set remainder [list $median $highest $lowest]
    }
    list $predicted% [figureText $remainder % percentSaved] [times $cost]
}

proc estimates {} {
    chosenTable estimates {Work Stated Saved Cost} estimateCells
}

proc timesText {gain} {
    return [ratioText $gain]\u00d7
}

proc gridCells {commands least most} {
    lmap major {8 9} {
        set gains [lmap cell $::cells($major) {
            dict with cell series {}
            expr {$command in $commands && $length >= $least && $length <= $most ? [dict get $cell gain] : [continue]}
        }]
        string cat [timesText [grid::geometricMean $gains]] " (worst " [timesText [curves::least $gains]] ")"
    }
}

proc wholeGrid {} {
    set rows [lmap {label cells} {
        "Searches of up to 100" {lsearch 0 100}  "Searches of 1,000 and more" {lsearch 1000 Inf}
        "Sorts of up to 100" {lsort 0 100}  "Sorts of 1,000 and more" {lsort 1000 Inf}  "All" {{lsearch lsort} 0 Inf}
    } {list $label {*}[gridCells {*}$cells]}]
    lappend rows [list "Cells under 1\u00d7" {*}[lmap major {8 9} {
        string cat [llength [grid::cellsUnder $::cells($major) 1]] " of " [llength $::cells($major)]
    }]]
    table [list Cells "Gain on [lindex $::hosts 0]" "On [lindex $::hosts 1]"] $rows
}

# The cells under 1x, by their reasons. One that has none is named, for someone to look into.
proc losing {} {
    set groups [dict map {reason -} $published::reasons {list}]
    foreach major {8 9} {
        foreach cell [grid::cellsUnder $::cells($major) 1] {
            set name [grid::cellName $cell]
            set reasons [dict filter $published::reasons script {- pattern} {regexp -- $pattern $name}]
            dict lappend groups [lindex [list {*}$reasons `$name`] 0] [list $major [dict get $cell gain]]
        }
    }
    table [list Cells {*}$::hosts] [lmap {reason losers} $groups {
        if {![llength $losers]} continue
        list $reason {*}[lmap major {8 9} {
            set gains [lsearch -all -inline -index 0 $losers $major]
            set gains [lmap loser $gains {lindex $loser 1}]
            expr {[llength $gains] ? "[llength $gains], down to [timesText [curves::least $gains]]" : ""}
        }]
    }]
}

proc curvesOfSearches {} {
    foreach major {8 9} {
        foreach cell $::cells($major) {
            dict with cell {}
            dict with series {}
            set isForOneKey [expr {"-exact" in $options && "-not" ni $options && $keys eq "many"}]
            if {$isForOneKey && $length == 50000 && "-dictionary" ni $options} {
                dict lappend byCount($major) $count $gain
            }
        }
    }
    curves::draw "Times as fast as the built-in: exact searches of 50,000 elements, any indexing included" \
        [array get ::version] [array get byCount]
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
    wholeGrid losing programs ordinary searches loops sorts records peers losses short estimates
}
rewrite $root/README.md {example headline}
writeText $root/docs/speed.svg [picture]
writeText $root/docs/searches.svg [curvesOfSearches]
