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
    variable thinning {0 8  3 5  10 5  30 5  100 5  1000 5  50000 12  1000000 250}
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

    # Measures again the short lists' cells whose gain is from `least` up to 1.
    proc remeasured {cells least rounds unit} {
        variable long
        set doubtful [lmap cell $cells {
            set gain [dict get $cell gain]
            expr {$gain < 1 && $gain >= $least && [dict get $cell series length] <= $long}
        }]
        set allSeries [lmap cell $cells isInDoubt $doubtful {
            expr {$isInDoubt ? [dict get $cell series] : [continue]}
        }]
        foreach cell [cellsOf [lsort -unique $allSeries] $rounds $unit] {
            set again([cellName $cell]) $cell
        }
        lmap cell $cells isInDoubt $doubtful {expr {$isInDoubt ? $again([cellName $cell]) : $cell}}
    }

    proc run {} {
        variable lengths
        variable kinds
        variable noise
        set cells {}
        foreach point [cross [list length $lengths kind [dict keys $kinds]]] {
            set wanted [lmap series [seriesOf {*}[dict values $point]] {
                expr {[isWanted $series] ? $series : [continue]}
            }]
            set first [cellsOf $wanted 3 time]
            set second [remeasured $first 0 15 time]
            lappend cells {*}[remeasured $second [expr {1 - $noise}] 1 instructions]
        }
        return $cells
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
