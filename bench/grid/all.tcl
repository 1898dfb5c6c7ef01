# all.tcl ?-form quick|whole? ?-seed number? ?-match pattern?
# Times the series of the grid whose names match a regular expression, and prints the worst cells first.
# Without a pattern, the figures are saved for publish.tcl.

set root [file normalize [file dirname [info script]]/../..]
set tcl9 [package vsatisfies [info tclversion] 9]
set options [dict merge {-form quick -seed 1 -match ""} $argv]
foreach part {tools/files tests/support/instructions bench/harness/figures bench/grid/axes bench/grid/summary} {
    source $root/$part.tcl
}

namespace eval grid {
    # The quick form takes one in so many series of these lengths.
    variable thinning {0 2  3 2  10 2  30 2  100 2  1000 2  50000 6  1000000 150}
    # A time says nothing if it is this near to the built-in's.
    variable noise 0.1

    proc isWanted {series} {
        variable thinning
        set name [nameOf $series]
        set share [expr {[dict get $::options -form] eq "quick" ? [dict get $thinning [dict get $series length]] : 1}]
        # A checksum of the name would keep step with the axes, and take all of some values and none of others.
        expr {srand([zlib crc32 $name[dict get $::options -seed]])}
        expr {int((rand() + rand() * 1000) * 1000) % $share == 0 && [regexp -- [dict get $::options -match] $name]}
    }

    # The gains of each of `allSeries`, from a process of their own. `unit` is time or instructions.
    proc measure {allSeries rounds unit} {
        set scratch $::root/target/bench/grid[pid]
        file mkdir $scratch
        try {
            writeText $scratch/series $allSeries
            set words [list $::root/bench/grid/measure.tcl [dict get $::options -seed] $rounds $scratch/series]
            if {$unit eq "time"} {
                return [exec $::env(RUSTLIST_TCLSH) {*}$words]
            }
            set callgrind [list -q --tool=callgrind --dump-before=read_clock --callgrind-out-file=$scratch/dump]
            exec {*}[tclshUnderValgrind $callgrind] {*}$words $scratch/dump
        } finally {
            file delete -force $scratch
        }
    }

    # A cell is a dictionary of its series, count, gain, unit and target.
    proc cellsOf {allSeries rounds unit} {
        if {![llength $allSeries]} return
        concat {*}[lmap series $allSeries gains [measure $allSeries $rounds $unit] {
            lmap {count gain} $gains {
                dict create series $series count $count gain $gain unit $unit target [targetOf $series $count]
            }
        }]
    }

    # Counts the instructions of the cells whose time is no sure loss, but is under the built-in's.
    proc withDoubtsCounted {cells} {
        variable noise
        set isInDoubt {cell {dict with cell {
            expr {$gain < 1 && $gain > 1 - $::grid::noise && [dict get $series length] <= $::grid::long}
        }}}
        set doubtful [lsort -unique [lmap cell $cells {
            expr {[apply $isInDoubt $cell] ? [dict get $cell series] : [continue]}
        }]]
        foreach cell [cellsOf $doubtful 1 instructions] {
            set counted([cellName $cell]) $cell
        }
        lmap cell $cells {expr {[apply $isInDoubt $cell] ? $counted([cellName $cell]) : $cell}}
    }

    proc run {} {
        variable lengths
        variable kinds
        variable long
        set cells {}
        foreach point [cross [list length $lengths kind [dict keys $kinds]]] {
            set wanted [lmap series [seriesOf {*}[dict values $point]] {
                expr {[isWanted $series] ? $series : [continue]}
            }]
            if {[info exists ::env(TRACE)]} {puts stderr "[expr {[clock milliseconds]%1000000/1000}] $point [llength $wanted]"}
            lappend cells {*}[cellsOf $wanted [expr {[dict get $point length] <= $long ? 5 : 3}] time]
        }
        if {[info exists ::env(NOCOUNT)]} {return $cells}
        withDoubtsCounted $cells
    }
}

set cells [grid::run]
if {![llength $cells]} {
    puts stderr "No series of the grid matches \"[dict get $options -match]\"."
    exit 1
}
grid::print $cells
if {[dict get $options -match] eq ""} {
    writeText $root/target/bench/grid[expr {$tcl9 ? 9 : 8}].txt $cells
}
