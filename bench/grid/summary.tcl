# Summing up the cells of the grid.

namespace eval grid {
    proc cellName {cell} {
        dict with cell {}
        string cat [nameOf $series] [expr {$count > 1 ? ", $count times" : ""}]
    }

    proc gainsIn {cells} {
        lmap cell $cells {dict get $cell gain}
    }

    proc geometricMean {numbers} {
        expr {exp([tcl::mathop::+ {*}[lmap number $numbers {expr {log($number)}}]] / [llength $numbers])}
    }

    proc worstFirst {cells} {
        lmap place [lsort -real -indices [gainsIn $cells]] {lindex $cells $place}
    }

    # The cells whose gain, to two decimals, is under `limit`, or else under their own target.
    proc cellsUnder {cells {limit ""}} {
        lmap cell $cells {
            set least [expr {$limit eq "" ? [dict get $cell target] : $limit}]
            expr {round(100 * [dict get $cell gain]) < 100 * $least ? $cell : [continue]}
        }
    }

    # Of the cells of one series that miss their target, only the worst is printed.
    proc print {cells} {
        foreach cell [worstFirst [cellsUnder $cells]] {
            dict with cell {}
            if {[incr printed($series)] == 1} {
                puts [format "%5.2fx in %-12s target %-3s  %s" $gain $unit $target [cellName $cell]]
            }
        }
        puts "The grid on Tcl [info patchlevel]: [llength $cells] cells,\
            [llength [cellsUnder $cells]] under their target, [llength [cellsUnder $cells 1]] under 1x,\
            worst [ratioText [tcl::mathfunc::min {*}[gainsIn $cells]]]x,\
            geometric mean [format %.2f [geometricMean [gainsIn $cells]]]x"
    }
}
