# For each cause that the report names: a loop that has it, and the same loop with the report's remedy.
# Each is the body of a procedure that is given a list of `names`, and both give one result.

set helpers {
    proc without {list name} {
        set at [lsearch -exact $list $name]
        lreplace $list $at $at
    }
    proc remove {variable name} {
        upvar 1 $variable list
        set at [lsearch -exact $list $name]
        rledit list $at $at
    }
    proc with {list name} {lappend list $name}
    proc add {variable name} {upvar 1 $variable list; lappend list $name}
}

# A name, the cause, words of the advice, the loop, and its remedy.
set causes {
    sorted sorted {sorted again*once after the loop*-exact} {
        set seen {}
        foreach name $names {if {[lsearch -sorted $seen $name] < 0} {lappend seen $name; set seen [lsort $seen]}}
        return $seen
    } {
        set seen {}
        foreach name $names {if {[lsearch -exact $seen $name] < 0} {lappend seen $name}}
        lsort $seen
    }
    sorted-in-line sorted {sorted again} {
        foreach name [lrange $names 0 199] {incr found [expr {[lsearch -sorted [lsort $names] $name] >= 0}]}
        return $found
    } {
        foreach name [lrange $names 0 199] {incr found [expr {[lsearch -exact $names $name] >= 0}]}
        return $found
    }
    searching-helper passed {copied*passed to a helper*upvar} {
        set left [lrange $names 1 end]
        foreach name [lreverse [lrange $names 9 end]] {set left [without $left $name]}
        return $left
    } {
        set left [lrange $names 1 end]
        foreach name [lreverse [lrange $names 9 end]] {remove left $name}
        return $left
    }
    editing-helper passed {copied*passed to a helper*upvar} {
        set seen {}
        foreach name $names {if {$name ni $seen} {set seen [with $seen $name]}}
        return $seen
    } {
        set seen {}
        foreach name $names {if {$name ni $seen} {add seen $name}}
        return $seen
    }
    cut cut {cut by lrange*lsearch -start} {
        foreach name $names {lappend next [expr {[lsearch -glob [lrange $names [incr from] end] name*] >= 0}]}
        return $next
    } {
        foreach name $names {lappend next [expr {[lsearch -glob -start [incr from] $names name*] >= 0}]}
        return $next
    }
    cut-in-a-variable cut {cut by lrange} {
        foreach name $names {
            set rest [lrange $names [incr from] end]
            incr twice [expr {$name in $rest}]
        }
        return $twice
    } {
        foreach name $names {incr twice [expr {[lsearch -exact -start [incr from] $names $name] >= 0}]}
        return $twice
    }
    dict-keys keys {keys are listed*dict exists} {
        set seen {}
        foreach name $names {
            set keys [dict keys $seen]
            if {$name ni $keys} {dict set seen $name 1}
        }
        dict size $seen
    } {
        set seen {}
        foreach name $names {if {![dict exists $seen $name]} {dict set seen $name 1}}
        dict size $seen
    }
    array-names keys {keys are listed*info exists} {
        foreach name $names {
            set at [lsearch -exact [array names seen] $name]
            if {$at < 0} {set seen($name) 1}
        }
        array size seen
    } {
        foreach name $names {if {![info exists seen($name)]} {set seen($name) 1}}
        array size seen
    }
    remade remade {made anew*make it once} {
        set text [join $names]
        foreach name [lrange $names end-199 end] {incr found [expr {$name in [split $text]}]}
        return $found
    } {
        set all [split [join $names]]
        foreach name [lrange $names end-199 end] {incr found [expr {$name in $all}]}
        return $found
    }
    text text {text at each search*use lappend} {
        set seen ""
        foreach name $names {if {[lsearch -exact $seen $name] < 0} {append seen " $name"}}
        llength $seen
    } {
        set seen ""
        foreach name $names {if {[lsearch -exact $seen $name] < 0} {lappend seen $name}}
        llength $seen
    }
    appended-out-of-reach edited {does not reach*package require rustlist*rlappend} {
        set seen {}
        foreach name $names {if {$name ni $seen} {uplevel 0 {lappend seen $name}}}
        return $seen
    } {
        set seen {}
        foreach name $names {if {$name ni $seen} {uplevel 0 {rlappend seen $name}}}
        return $seen
    }
    replaced-out-of-reach edited {does not reach*rledit} {
        set left [lreverse $names]
        foreach name $names {
            set at [lsearch -exact $left $name]
            uplevel 0 {set left [lreplace $left $at $at gone]}
        }
        return $left
    } {
        set left [lreverse $names]
        foreach name $names {
            set at [lsearch -exact $left $name]
            uplevel 0 {rledit left $at $at gone}
        }
        return $left
    }
}
