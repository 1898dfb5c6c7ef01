# The picture of the real programs' gains: a bar for each Tcl, on a logarithmic scale.

namespace eval chart {
    variable width 780
    variable colours {8 #1f64a8 9 #e08a1e}
    variable ticks {0.5 1 2 5 10 20 50}
    variable top 62
    variable barHeight 13

    proc abscissa {gain} {
        expr {round(290 + 225 * log10($gain))}
    }

    proc label {x y words {attributes ""}} {
        return "<text x='$x' y='$y' $attributes>[string map {& &amp; < &lt;} $words]</text>"
    }

    proc document {width height title parts} {
        set head [list "<svg xmlns='http://www.w3.org/2000/svg' width='$width' height='$height'\
            font-family='sans-serif' font-size='12'>" "<rect width='100%' height='100%' fill='white'/>" \
            [label 12 22 $title "font-size='15'"]]
        return [join [concat $head $parts </svg>] \n]\n
    }

    proc whisker {from to y} {
        return "<path d='M$from ${y}H$to M$from [expr {$y - 3}]v6 M$to [expr {$y - 3}]v6' stroke='black'/>"
    }

    # It starts at 1, so that of a loss points left. A gain in instructions has no range.
    proc bar {y colour gains} {
        variable barHeight
        set places [lmap gain $gains {abscissa $gain}]
        lassign $places median lowest highest
        set left [expr {min($median, [abscissa 1])}]
        set length [expr {abs($median - [abscissa 1])}]
        set parts [list "<rect x='$left' y='$y' width='$length' height='[expr {$barHeight - 1}]' fill='$colour'/>"]
        set words [ratioText [lindex $gains 0]]\u00d7
        if {[isCounted $gains]} {
            append words " in instructions"
        } else {
            lappend parts [whisker $lowest $highest [expr {$y + 6}]]
        }
        lappend parts [label [expr {[tcl::mathfunc::max [abscissa 1] {*}$places] + 6}] [expr {$y + 10}] $words]
    }

    proc legend {versions} {
        variable colours
        set x 222
        dict for {major colour} $colours {
            lappend parts "<rect x='$x' y='36' width='22' height='12' fill='$colour'/>" \
                [label [expr {$x + 28}] 46 "on Tcl [dict get $versions $major]"]
            incr x 130
        }
        lappend parts [whisker $x [expr {$x + 22}] 42] [label [expr {$x + 28}] 46 "the lowest and highest of all runs"]
    }

    proc axis {bottom} {
        variable ticks
        variable top
        foreach gain $ticks {
            set colour [expr {$gain == 1 ? "#444" : "#ddd"}]
            lappend parts "<path d='M[abscissa $gain] ${top}V$bottom' stroke='$colour'/>" \
                [label [abscissa $gain] [expr {$bottom + 15}] $gain\u00d7 "text-anchor='middle'"]
        }
        lappend parts [label [abscissa 5] [expr {$bottom + 35}] \
            "Times as fast as without rustlist, in processor time (logarithmic scale; 1\u00d7 is no change)" \
            "text-anchor='middle'"]
    }

    # `groups` has headings with their programs. Each program is a name, a size, and its gains by major version.
    proc draw {versions groups} {
        variable width
        variable colours
        variable top
        variable barHeight
        set y $top
        dict for {heading programs} $groups {
            lappend rows "<rect y='$y' width='100%' height='22' fill='#f0f0f0'/>" \
                [label 12 [expr {$y + 15}] $heading "font-weight='bold'"]
            incr y 28
            foreach program $programs {
                lassign $program name size gainsByMajor
                lappend rows [label 205 [expr {$y + 10}] $name "text-anchor='end'"] \
                    [label 205 [expr {$y + 23}] $size "text-anchor='end' font-size='11' fill='#666'"]
                dict for {major colour} $colours {
                    if {[dict exists $gainsByMajor $major]} {
                        lappend rows {*}[bar $y $colour [dict get $gainsByMajor $major]]
                    } else {
                        lappend rows [label [expr {[abscissa 1] + 6}] [expr {$y + 10}] "not run on Tcl $major" \
                            "font-size='11' fill='#666'"]
                    }
                    incr y $barHeight
                }
                incr y 7
            }
        }
        document $width [expr {$y + 46}] "Unchanged programs under \u201crustlist run\u201d, from start to exit" \
            [concat [legend $versions] [axis $y] $rows]
    }
}
