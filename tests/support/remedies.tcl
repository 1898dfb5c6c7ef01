# For each remedy in the manual: a loop that needs it, and the same loop with it.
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
    proc byEndThenAll {a b} {
        set order [string compare [string index $a end] [string index $b end]]
        expr {$order ? $order : [string compare $a $b]}
    }
    proc with {list name} {lappend list $name}
    proc add {variable name} {upvar 1 $variable list; lappend list $name}
}

# A name, the state of the list if one is searched, the loop, and its remedy.
set remedies {
    sorted scanned {
        set seen {}
        foreach name $names {if {[lsearch -sorted $seen $name] < 0} {lappend seen $name; set seen [lsort $seen]}}
        return $seen
    } {
        set seen {}
        foreach name $names {if {[lsearch -exact $seen $name] < 0} {lappend seen $name}}
        lsort $seen
    }
    sorted-in-line fresh {
        foreach name [lrange $names 0 199] {incr found [expr {[lsearch -sorted [lsort $names] $name] >= 0}]}
        return $found
    } {
        foreach name [lrange $names 0 199] {incr found [expr {[lsearch -exact $names $name] >= 0}]}
        return $found
    }
    searching-helper edited {
        set left [lrange $names 1 end]
        foreach name [lreverse [lrange $names 9 end]] {set left [without $left $name]}
        return $left
    } {
        set left [lrange $names 1 end]
        foreach name [lreverse [lrange $names 9 end]] {remove left $name}
        return $left
    }
    editing-helper edited {
        set seen {}
        foreach name $names {if {$name ni $seen} {set seen [with $seen $name]}}
        return $seen
    } {
        set seen {}
        foreach name $names {if {$name ni $seen} {add seen $name}}
        return $seen
    }
    cut fresh {
        foreach name $names {lappend next [expr {[lsearch -glob [lrange $names [incr from] end] name*] >= 0}]}
        return $next
    } {
        foreach name $names {lappend next [expr {[lsearch -glob -start [incr from] $names name*] >= 0}]}
        return $next
    }
    cut-in-a-variable edited {
        foreach name $names {
            set rest [lrange $names [incr from] end]
            incr twice [expr {$name in $rest}]
        }
        return $twice
    } {
        foreach name $names {incr twice [expr {[lsearch -exact -start [incr from] $names $name] >= 0}]}
        return $twice
    }
    dict-keys edited {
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
    array-names fresh {
        foreach name $names {
            set at [lsearch -exact [array names seen] $name]
            if {$at < 0} {set seen($name) 1}
        }
        array size seen
    } {
        foreach name $names {if {![info exists seen($name)]} {set seen($name) 1}}
        array size seen
    }
    remade fresh {
        set text [join $names]
        foreach name [lrange $names end-199 end] {incr found [expr {$name in [split $text]}]}
        return $found
    } {
        set all [split [join $names]]
        foreach name [lrange $names end-199 end] {incr found [expr {$name in $all}]}
        return $found
    }
    text fresh {
        set seen ""
        foreach name $names {if {[lsearch -exact $seen $name] < 0} {append seen " $name"}}
        llength $seen
    } {
        set seen ""
        foreach name $names {if {[lsearch -exact $seen $name] < 0} {lappend seen $name}}
        llength $seen
    }
    appended-out-of-reach edited {
        set seen {}
        foreach name $names {if {$name ni $seen} {uplevel 0 {lappend seen $name}}}
        return $seen
    } {
        set seen {}
        foreach name $names {if {$name ni $seen} {uplevel 0 {rlappend seen $name}}}
        return $seen
    }
    replaced-out-of-reach edited {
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
    by-command {} {lsort -command byEndThenAll $names} {
        foreach name $names {lappend keyed [list [string index $name end] $name]}
        foreach row [rlist sort {{-index 0} {-index 1}} $keyed] {lappend sorted [lindex $row 1]}
        return $sorted
    }
    inner-list edited {
        set store [list [list {} {}]]
        foreach name $names {if {[lsearch -exact [lindex $store 0 0] $name] < 0} {lset store 0 0 end+1 $name}}
        return $store
    } {
        set seen {}
        foreach name $names {if {[lsearch -exact $seen $name] < 0} {rlappend seen $name}}
        list [list $seen {}]
    }
}
