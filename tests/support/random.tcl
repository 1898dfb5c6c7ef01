# Seeded random choices. Tcl's generator gives the same sequence on every host.

namespace eval random {
    namespace export seed below chance pick times

    # Added to every seed.
    variable offset 0

    proc seed {number} {
        variable offset
        expr {srand($number + $offset)}
        # Small seeds begin with small numbers.
        expr {rand() + rand()}
    }

    proc below {limit} {
        expr {int(rand() * $limit)}
    }

    proc chance {probability} {
        expr {rand() < $probability}
    }

    proc pick {choices} {
        lindex $choices [expr {int(rand() * [llength $choices])}]
    }

    # The results of running a script so many times in the caller's frame.
    proc times {count script} {
        set results {}
        for {} {$count > 0} {incr count -1} {
            lappend results [uplevel 1 $script]
        }
        return $results
    }
}
namespace import random::*
