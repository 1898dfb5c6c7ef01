# Jobs on sets, against the other ways that a Tcl programmer has. Times are for the whole job.

section "Peers"

package require struct::set
# Its form in C is unpacked and not installed, or every user of tcllib here would get it too.
lappend auto_path {*}[glob -nocomplain -directory $root/target/bench/critcl$major usr/lib/tcltk/*]
set isAvailable [dict create dict 1 struct::set 1]
dict set isAvailable "struct::set in C" [expr {![catch {package require tcllibc}]}]
dict set isAvailable TclX [expr {!$tcl9 && ![catch {package require Tclx}]}]

# `peers` has the name, our target and the script of each.
proc againstPeers {job setup ours peers} {
    foreach {peer target theirs} $peers {
        if {[dict get $::isAvailable $peer]} {
            row "$job, against $peer" $target $setup $ours -theirs $theirs
        } elseif {[isWanted "$::section: $job, against $peer"]} {
            puts "$::section: $job, against $peer, is skipped, since that does not load in this Tcl"
        }
    }
}

againstPeers "1,500 look-ups in a list of 100,000" {set list [hierarchy 100000]; set probes [probes $list 1500]} {
    set result [lmap name $probes {expr {[rlsearch -exact $list $name] >= 0}}]
} {
    dict 8 {
        foreach name $list {dict set known $name {}}
        set result [lmap name $probes {dict exists $known $name}]
    }
    "struct::set in C" "" {set result [lmap name $probes {struct::set_critcl contains $list $name}]}
    TclX "" {set result [lmap name $probes {lcontain $list $name}]}
}

againstPeers "15,000 adds if absent, then as many look-ups" {
    set names [hierarchy 15000]
    set probes [probes $names 15000]
    set set {}
} {
    foreach name $names {if {[rlsearch -exact $set $name] < 0} {rlappend set $name}}
    foreach name $probes {incr result [expr {[rlsearch -exact $set $name] >= 0}]}
} {
    dict "" {
        foreach name $names {dict set set $name {}}
        foreach name $probes {incr result [dict exists $set $name]}
    }
    "struct::set in C" 2 {
        foreach name $names {struct::set_critcl include set $name}
        foreach name $probes {incr result [struct::set_critcl contains $set $name]}
    }
    TclX "" {
        foreach name $names {if {![lcontain $set $name]} {lappend set $name}}
        foreach name $probes {incr result [lcontain $set $name]}
    }
}

# The packages give their results in other orders, so only the lengths are compared.
set lists {
    set list [hierarchy 100000]
    set other [lrange [shuffled $list] 0 49999]
    set repeated [concat [lrange $list 0 49999] $other]
}
againstPeers "unique of 100,000" $lists {set result [llength [rlist unique $repeated]]} {
    dict 3 {
        foreach name $repeated {dict set known $name {}}
        set result [llength [dict keys $known]]
    }
    struct::set "" {set result [llength [struct::set union $repeated {}]]}
    "struct::set in C" "" {set result [llength [struct::set_critcl union $repeated {}]]}
    TclX "" {set result [llength [lrmdups $repeated]]}
}

againstPeers "difference of 100,000 and 50,000" $lists {set result [llength [rlist difference $list $other]]} {
    dict 3 {
        foreach name $list {dict set known $name {}}
        foreach name $other {dict unset known $name}
        set result [llength [dict keys $known]]
    }
    struct::set "" {set result [llength [struct::set difference $list $other]]}
    "struct::set in C" "" {set result [llength [struct::set_critcl difference $list $other]]}
    TclX "" {set result [llength [lindex [intersect3 $list $other] 0]]}
}

againstPeers "intersection of 100,000 and 50,000" $lists {set result [llength [rlist intersection $list $other]]} {
    dict 3 {
        foreach name $other {dict set wanted $name {}}
        foreach name $list {if {[dict exists $wanted $name]} {dict set known $name {}}}
        set result [llength [dict keys $known]]
    }
    struct::set "" {set result [llength [struct::set intersect $list $other]]}
    "struct::set in C" "" {set result [llength [struct::set_critcl intersect $list $other]]}
    TclX "" {set result [llength [intersect $list $other]]}
}
