# The rule on types, which docs/compatibility.md states, as a check for the generators.
#
# Our command and the built-in each get a twin of the words, and a third is left alone. `twins.c` compares them.

namespace eval types {
    # The helper is not built for the archives' other systems.
    variable areChecked [expr {![catch {load $::root/target/mock/twins[expr {8 + $::tcl9}].so Twins}]}]

    # Throws DIFFERENCE if `ours` breaks the rule. `isDue` says whether the built-in's strings must be made too.
    # `script` repeats the call, and is substituted in the caller.
    proc compare {script ours theirs untouched isDue} {
        variable areChecked
        if {$areChecked && [set stray [twins::stray $ours $theirs $untouched $isDue]] ne ""} {
            throw DIFFERENCE "[uplevel 1 [list subst $script]]\n# the part at $stray"
        }
    }

    proc twin {value} {
        variable areChecked
        if {$areChecked} {twins::copy $value} else {set value}
    }

    # As `outcome`, whose way of calling gives each word a text when the call fails.
    proc directOutcome {args} {
        if {[catch {{*}$args} result options]} {
            return [list 1 $result [dict get $options -errorcode]]
        }
        list 0 $result
    }

    # The outcome of `rlsearch`, which must keep to the rule. `options` are the words, unabbreviated.
    proc search {words options list pattern} {
        set theirs [twin [list $list $pattern]]
        set untouched [twin $theirs]
        set actual [directOutcome rlsearch {*}$words $list $pattern]
        if {$::types::areChecked && [oracle::isAskedAsIs $options [lindex [twin $theirs] 1]]} {
            set isDue [expr {![catch {oracle::rows $options {*}$theirs}] && ![lindex $actual 0]}]
            # An early Tcl is given a copy of the pattern.
            set compared [expr {$::oracle::hasOldSteps ? 0 : 1}]
            compare {rlsearch $options [values::quote $list] [values::quote $pattern]} \
                {*}[lmap side [list [list $list $pattern] $theirs $untouched] {lrange $side 0 $compared}] $isDue
        }
        return $actual
    }

    # Checks a call of any command that the built-in can be given as it is. Returns the outcomes of both.
    proc call {command builtIn args} {
        set theirs [twin $args]
        set untouched [twin $args]
        set outcomes [list [directOutcome $command {*}$args] [directOutcome $builtIn {*}$theirs]]
        compare {$command [lmap word $args {values::quote $word}]} $args $theirs $untouched \
            [expr {![lindex $outcomes 0 0]}]
        return $outcomes
    }
}
