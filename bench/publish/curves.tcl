# The picture of the gain against the number of searches of one list, on logarithmic scales.

namespace eval curves {
    variable ticks {1 2 5 10 20}

    proc abscissa {count} {
        expr {round(70 + 85 * log($count) / log(2))}
    }

    proc ordinate {gain} {
        expr {round(320 - 185 * log10($gain))}
    }

    proc axes {counts} {
        variable ticks
        foreach gain $ticks {
            set y [ordinate $gain]
            lappend parts "<path d='M60 ${y}H675' stroke='[expr {$gain == 1 ? "#444" : "#ddd"}]'/>" \
                [chart::label 54 [expr {$y + 4}] $gain\u00d7 "text-anchor='end'"]
        }
        foreach count $counts {
            lappend parts [chart::label [abscissa $count] 360 $count "text-anchor='middle'"]
        }
        lappend parts [chart::label 370 382 "Searches of one list" "text-anchor='middle'"]
    }

    # `gains` is a dictionary by the number of searches.
    proc curve {gains colour dashes} {
        set points [lmap {count gain} $gains {list [abscissa $count] [ordinate $gain]}]
        return "<path d='M[join $points L]' fill='none' stroke='$colour' stroke-width='2' stroke-dasharray='$dashes'/>"
    }

    # `gains` has for each major version the gains of many series, by the number of searches.
    proc draw {title versions gains} {
        set x 70
        dict for {major colour} $chart::colours {
            foreach {name summary dashes} {mean grid::geometricMean none worst least "5 4"} {
                set summed [dict map {count all} [dict get $gains $major] {$summary $all}]
                lappend parts [curve $summed $colour $dashes] \
                    "<path d='M$x 44h22' stroke='$colour' stroke-width='2' stroke-dasharray='$dashes'/>" \
                    [chart::label [expr {$x + 28}] 48 "$name, Tcl [dict get $versions $major]"]
                incr x 155
            }
        }
        chart::document 700 396 $title [concat [axes [dict keys $summed]] $parts]
    }

    proc least {numbers} {
        tcl::mathfunc::min {*}$numbers
    }
}
