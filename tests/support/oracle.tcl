# What a call must give: the built-in's answer, or the manual's where docs/compatibility.md says so.
# An outcome is {0 result} or {1 message errorCode}.

proc outcome {args} {
    if {[catch {uplevel 1 $args} result options]} {
        return [list 1 $result [dict get $options -errorcode]]
    }
    list 0 $result
}

# The error code that a built-in gives here. On Tcl 8.5 most give none.
proc hostCode {code} {
    expr {$::tcl85 && [regexp {^TCL (ARGUMENT|WRONGARGS|OPERATION LSORT|WRITE|VALUE (INDEX|LIST))} $code] ? "NONE" : \
        $code}
}

namespace eval oracle {
    # Whether a step of -index is kept as one number, in which `end` is -2, as up to Tcl 8.6.8.
    variable hasOldSteps [expr {![catch {lsearch -index -1 {} a}]}]
    # Whether a simple regular expression is cut to bytes for a byte array, so that U+212A becomes a `*`.
    variable cutsPatterns [expr {[lsearch -regexp [list [binary format a* ab]] a\u212a] == 0}]

    # lsearch, which on Tcl 8.5 gains -bisect. Early Tcls free a row that is also the pattern.
    proc builtIn {args} {
        # A copy of a real number would lose its type, on which an error's code depends.
        if {$::oracle::hasOldSteps && ![regexp {^-?(\d+[.e]\d+|Inf|NaN)$} [values::fresh [lindex $args end]]]} {
            lset args end [values::fresh [lindex $args end]]
        }
        set options [lrange $args 0 end-2]
        if {$::oracle::cutsPatterns && "-regexp" in $options
            && [regexp {[^\0-\xff]} [values::fresh [lindex $args end]]]} {
            lset args end-1 [values::fresh [lindex $args end-1]]
        }
        if {!$::tcl85 || "-bisect" ni $options} {
            return [lsearch {*}$args]
        }
        set style [dict get [readOptions $options] style]
        set options [without $options -bisect]
        if {$style ni {-sorted -bisect}} {
            return [lsearch {*}$options {*}[lrange $args end-1 end]]
        }
        bisect $options {*}[lrange $args end-1 end]
    }

    # Makes the probes of Tcl 8.6's -bisect, and has -sorted judge each.
    proc bisect {options list pattern} {
        set given [readOptions $options]
        set order [lsearch -all -inline -regexp $options {^-(ascii|dictionary|integer|real|nocase|(in|de)creasing)$}]
        set lower 0
        set upper [llength $list]
        if {[dict exists $given -start]} {
            set lower [expr {max(0, [position [dict get $given -start] $upper])}]
            if {$lower >= $upper} {
                return [expr {[dict get $given -inline] ? "" : -1}]
            }
        }
        lsearch -exact {*}$order {} $pattern
        for {incr lower -1} {$lower + 1 < $upper} {} {
            set middle [expr {($lower + $upper) / 2}]
            set row [lrange $list $middle $middle]
            lsearch -index [dict get $given -index] $row *
            set key [lindex $row 0 {*}[steps $given]]
            if {[lsearch -sorted {*}$order [list $key] $pattern] == 0} {
                set lower [set equal $middle]
            } elseif {[lsearch -sorted {*}$order [list $pattern $key $pattern] $pattern] == 2} {
                set lower $middle
            } else {
                set upper $middle
            }
        }
        # On a list that is not sorted, an equal element that was probed comes before a nearer one.
        if {[info exists equal]} {
            set lower $equal
        }
        if {[dict get $given -inline]} {
            return [lindex $list $lower]
        }
        return $lower
    }

    # Tcl 9's ledit. Tcl 8 reads, replaces and writes in three steps.
    proc ledit {name first last args} {
        if {$::tcl9} {
            return [uplevel 1 [list ::ledit $name $first $last {*}$args]]
        }
        set list [uplevel 1 [list set $name]]
        set length [llength $list]
        set start [expr {max(0, [position $first $length])}]
        set end [expr {max($start, [position $last $length] + 1)}]
        uplevel 1 [list set $name [list {*}[lrange $list 0 $start-1] {*}$args {*}[lrange $list $end end]]]
    }

    # The steps of -index, written so that lindex takes them as lsearch does.
    proc steps {given} {
        lmap step [dict get $given -index] {
            if {$::oracle::hasOldSteps} {
                set step [lindex [lsearch -subindices -index [list $step] {} x] 1]
                set step [expr {$step < -1 ? "end-[expr {-2 - $step}]" : $step}]
            }
            set step
        }
    }

    # `options` are unabbreviated. Returns their values by name, or throws the first fault in them.
    proc readOptions {options} {
        set given {-stride 1 -index {} style -glob}
        while {[llength $options]} {
            set options [lassign $options name]
            set value 1
            if {$name in {-start -index -stride}} {
                if {![llength $options] && $name eq "-stride"} {
                    throw [hostCode {TCL ARGUMENT MISSING}] {"-stride" option must be followed by stride length}
                } elseif {![llength $options]} {
                    lsearch $name {} a
                }
                set options [lassign $options value]
            }
            if {$name eq "-stride"} {
                lsearch -exact -integer {} $value
                if {[set value [format %ld $value]] < 1} {
                    throw {TCL OPERATION LSEARCH BADSTRIDE} {stride length must be at least 1}
                }
            } elseif {$name eq "-index"} {
                lsearch -index $value {} a
            } elseif {$name ni {-start -subindices -bisect}} {
                try {
                    lsearch $name {} a
                } trap {} {message details} {
                    throw [dict get $details -errorcode] [string map {
                        {-ascii, -decreasing} {-ascii, -bisect, -decreasing} {-start, or} {-start, -stride, or}
                    } $message]
                }
            }
            dict set given $name $value
            if {$name in {-exact -glob -regexp -sorted -bisect}} {
                dict set given style $name
            }
        }
        foreach flag {-all -not -bisect -inline -subindices} {
            dict set given $flag [dict exists $given $flag]
        }
        if {[dict get $given -subindices] && ![llength [dict get $given -index]]} {
            lsearch -subindices {} a
        }
        if {[dict get $given -bisect] && ([dict get $given -all] || [dict get $given -not])} {
            throw {TCL OPERATION LSEARCH BAD_OPTION_MIX} {-bisect is not compatible with -all or -not}
        }
        return $given
    }

    proc without {options names} {
        set kept {}
        while {[llength $options]} {
            set width [expr {[lindex $options 0] in {-start -index -stride} ? 2 : 1}]
            if {[lindex $options 0] ni $names} {
                lappend kept {*}[lrange $options 0 $width-1]
            }
            set options [lrange $options $width end]
        }
        return $kept
    }

    # The position that an index names in a list of this length; -1 if before it, the length if after.
    proc position {index length} {
        set positions {}
        for {set position 0} {$position < $length} {incr position} {
            lappend positions $position
        }
        set from [llength [lrange $positions $index end]]
        expr {$from == $length && ![llength [lrange $positions 0 $index]] ? -1 : $length - $from}
    }

    # The pattern as a glob, if the built-in would overrun its buffer on it.
    proc overrunningGlob {given pattern} {
        if {[dict get $given style] eq "-regexp" && [string range $pattern 0 3] eq "***="} {
            set glob *[string map {* \\* ? \\? [ \\[ ] \\] \\ \\\\} [string range $pattern 4 end]]*
            if {[string length [values::bytes $glob]] > max(199, [string length [values::bytes $pattern]] + 2)} {
                return $glob
            }
        }
    }

    # Whether `rows` has the built-in search the elements themselves, and does nothing else to them.
    proc isAskedAsIs {options pattern} {
        expr {
            ![catch {readOptions $options} given] && [overrunningGlob $given $pattern] eq ""
            && !($::tcl85 && [dict get $given -bisect])
            && !($::oracle::cutsPatterns && "-regexp" in $options && [regexp {[^\0-\xff]} $pattern])
        }
    }

    # Has the built-in find the rows, in the column that holds the keys. Returns them, with the column's offset
    # and the path from there to a key. It returns nothing if the start is past the end.
    proc rows {options list pattern} {
        set given [readOptions $options]
        if {[dict get $given style] eq "-regexp"} {
            lsearch -regexp {*}[expr {"-nocase" in $options ? "-nocase" : ""}] {} $pattern
        }
        set stride [dict get $given -stride]
        # Error codes depend on representations, so these must be an abstract list's own elements. Byte code
        # would make others.
        set elements [[set command list] {*}$list]
        set length [llength $elements]
        set path [steps $given]
        set offset 0
        if {$length % $stride} {
            throw {TCL OPERATION LSEARCH BADSTRIDE} {list size must be a multiple of the stride length}
        }
        if {$stride > 1 && [llength $path]} {
            set path [lassign $path leading]
            set offset [position $leading $stride]
            if {$offset < 0 || $offset >= $stride} {
                throw {TCL OPERATION LSEARCH BADINDEX} \
                    {when used with "-stride", the leading "-index" value must be within the group}
            }
        }
        set plain [without $options {-stride -index -start -inline -subindices}]
        if {[dict exists $given -start]} {
            set start [expr {max(0, [position [dict get $given -start] $length])}]
            if {$start >= $length} return
            lappend plain -start [expr {$start / $stride}]
        }
        set column {}
        for {set at $offset} {$at < $length} {incr at $stride} {
            lappend column [lindex $elements $at]
        }
        list [builtIn {*}$plain -index $path $column $pattern] $offset $path
    }

    proc search {options list pattern} {
        set given [readOptions $options]
        if {[set glob [overrunningGlob $given $pattern]] ne ""} {
            return [search [linsert $options end -glob] $list $glob]
        }
        set stride [dict get $given -stride]
        if {$stride == 1 && ![dict get $given -subindices] && ![dict exists $given -start]} {
            return [builtIn {*}[expr {$::tcl9 ? $options : [without $options -stride]}] $list $pattern]
        }
        set found [rows $options $list $pattern]
        if {![llength $found]} {
            return [expr {[dict get $given -all] || [dict get $given -inline] ? "" : -1}]
        }
        lassign $found rows offset path
        set isMiss [expr {$rows == -1}]
        set misleads [expr {
            [dict get $given -subindices] && ![dict get $given -inline] && !$isMiss && [string match *e* $path]
            || $stride > 1 && $isMiss && ([dict get $given -subindices] || [dict get $given -bisect])
            || $::tcl9 && [dict get $given -subindices] && [dict get $given -inline]
                && [dict get $given style] in {-sorted -bisect}
        }]
        if {$::tcl85 && [dict get $given -bisect]} {
            set misleads 1
        }
        if {!$misleads && ($::tcl9 || $stride == 1)} {
            return [builtIn {*}[expr {$::tcl9 ? $options : [without $options -stride]}] $list $pattern]
        }
        set results [lmap row $rows {shape $given $list $row $offset $path}]
        if {[dict get $given -all]} {
            set areGroups [expr {$stride > 1 && [dict get $given -inline] && ![dict get $given -subindices]}]
            if {$areGroups} {
                return [lmap element [join $results] {set element}]
            }
            return $results
        }
        lindex $results 0
    }

    proc unresolved {step length stride} {
        set shown [lindex [lsearch -subindices -index [list $step] {} x] 1]
        if {[string match e* $step] && ($stride > 1 || !$::oracle::hasOldSteps)} {
            # It resolves `end` as the length of the list searched.
            if {![regexp {^end([+-])(.*)} $step -> sign distance]} {
                lassign {+ 0} sign distance
            }
            set shown [tcl::mathop::$sign $length $distance]
        }
        expr {$::tcl9 || $stride > 1 ? max(-1, $shown) : $shown}
    }

    # The manual's answer for one row, which is -1 for a miss.
    proc shape {given list row offset path} {
        set stride [dict get $given -stride]
        set first [expr {$row < 0 ? -1 : $row * $stride}]
        if {![dict get $given -inline] && ![dict get $given -subindices]} {
            return $first
        }
        if {[dict get $given -inline] && $row < 0} {
            return ""
        }
        if {![dict get $given -subindices] && $stride > 1} {
            return [lrange $list $first $first+[expr {$stride - 1}]]
        }
        set key [lindex $list $first+$offset]
        if {$stride == 1 && [dict get $given -inline] && !$::tcl9 && ![dict get $given -all]} {
            return $key
        }
        set indices [expr {$row < 0 ? -1 : $first + $offset}]
        if {[dict get $given -inline]} {
            lsearch -index $path [list $key] {}
        } elseif {$row < 0 || [catch {lsearch -index $path [list $key] {}}]} {
            # Where there is no key, a path is as the built-in would show it for a miss.
            return [concat $indices [lmap step $path {unresolved $step [llength $list] $stride}]]
        }
        foreach step $path {
            lappend indices [position $step [llength $key]]
            set key [lindex $key [lindex $indices end]]
        }
        if {[dict get $given -inline]} {
            return $key
        }
        return $indices
    }
}
