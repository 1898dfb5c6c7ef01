# Summing up the runs of a benchmark, and writing its figures.

proc median {values} {
    lindex [lsort -real $values] [expr {[llength $values] / 2}]
}

# The median, the lowest and the highest. Of 20 values or more, the outer twentieth on each side is left out.
proc spread {values} {
    set sorted [lsort -real $values]
    set outer [expr {[llength $sorted] / 20}]
    list [median $sorted] [lindex $sorted $outer] [lindex $sorted end-$outer]
}

# The machine changes its speed for seconds at a time, so each ratio is of two runs of one round.
proc ratios {numerators denominators} {
    lmap numerator $numerators denominator $denominators {expr {double($numerator) / $denominator}}
}

proc duration {nanoseconds} {
    foreach {unit size} {s 1e9 ms 1e6 us 1e3 ns 1} {
        if {$nanoseconds >= $size} break
    }
    format "%.3g %s" [expr {min(999, $nanoseconds / $size)}] $unit
}

proc ratioText {ratio} {
    format [expr {$ratio < 2 ? "%.2f" : $ratio < 20 ? "%.1f" : "%.0f"}] $ratio
}

# A spread as "2.1x (1.9 to 2.4)". `formatter` is the command that writes one of its numbers.
proc spreadText {spread {unit x} {formatter ratioText}} {
    lassign [lmap number $spread {{*}$formatter $number}] median lowest highest
    return "$median$unit ($lowest to $highest)"
}

# Whether a spread of ratios is narrower than its median is far from 1. Any other says nothing.
proc isTelling {spread} {
    lassign $spread median lowest highest
    expr {log($highest / $lowest) < abs(log($median))}
}

# A ratio as the docs give it: its spread, or if that says nothing, the one number that `counting` returns.
# That script finds the ratio of the instructions.
proc telling {spread counting} {
    expr {[isTelling $spread] ? $spread : [list [uplevel 1 $counting]]}
}

proc isCounted {figure} {
    expr {[llength $figure] == 1}
}

proc figureText {figure {unit x} {formatter ratioText}} {
    if {[isCounted $figure]} {
        return "[{*}$formatter [lindex $figure 0]]$unit in instructions"
    }
    spreadText $figure $unit $formatter
}
