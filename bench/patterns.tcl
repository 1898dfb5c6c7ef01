# rlist's jobs on whole lists, beside the best loop and beside other packages. Times are for the whole job.

section "Whole lists"

set lists {
    set list [hierarchy 100000]
    set other [lrange [shuffled $list] 0 49999]
    set repeated [concat [lrange $list 0 49999] $other]
}
set calls {
    unique {rlist unique $repeated}
    difference {rlist difference $list $other}
    intersection {rlist intersection $list $other}
}
foreach {job loop} {
    unique {foreach name $repeated {dict set known $name {}}}
    difference {foreach name $list {dict set known $name {}}; foreach name $other {dict unset known $name}}
    intersection {
        foreach name $other {dict set wanted $name {}}
        foreach name $list {if {[dict exists $wanted $name]} {dict set known $name {}}}
    }
} {
    row "$job of 100,000, beside a dict" 3 $lists "set result \[[dict get $calls $job]\]" \
        -theirs "$loop; set result \[dict keys \$known\]"
}

# These give their results in another order, so only the lengths are compared.
package require struct::set
set rivals {
    struct::set unique {struct::set union $repeated {}}
    struct::set difference {struct::set difference $list $other}
    struct::set intersection {struct::set intersect $list $other}
}
if {!$tcl9 && ![catch {package require Tclx}]} {
    lappend rivals "TclX's lrmdups" unique {lrmdups $repeated} \
        "TclX's intersect3" difference {lindex [intersect3 $list $other] 0}
}
# It is unpacked and not installed, or every user of tcllib here would get it too.
lappend auto_path {*}[glob -nocomplain -directory $root/target/bench/critcl$major usr/lib/tcltk/*]
set hasSetsInC [expr {![catch {package require tcllibc}]}]
if {$hasSetsInC} {
    lappend rivals "struct::set in C" unique {struct::set_critcl union $repeated {}} \
        "struct::set in C" difference {struct::set_critcl difference $list $other} \
        "struct::set in C" intersection {struct::set_critcl intersect $list $other}
    row "15,000 of include, then of contains, beside struct::set in C" 2 {
        set names [hierarchy 15000]
        set probes [probes $names 15000]
        set set {}
    } {
        foreach name $names {if {[rlsearch -exact $set $name] < 0} {rlappend set $name}}
        foreach name $probes {incr result [expr {[rlsearch -exact $set $name] >= 0}]}
    } -runs 15 -theirs {
        foreach name $names {struct::set_critcl include set $name}
        foreach name $probes {incr result [struct::set_critcl contains $set $name]}
    }
} elseif {[isWanted "$section: struct::set in C"]} {
    puts "$section: struct::set in C is skipped, since Debian's build does not load in this Tcl"
}
foreach {rival job call} $rivals {
    row "$job of 100,000, beside $rival" "" $lists "set result \[llength \[[dict get $calls $job]\]\]" -runs 3 \
        -theirs "set result \[llength \[$call\]\]"
}

foreach {name target count style test forms} {
    "300 globs" 20 300 -glob {string match} {*_reg_%d top/ddr_?/*/state_reg_%d? */fifo/*_%d* top/cpu_3/*%d}
    "100 regular expressions" 50 100 -regexp {regexp --} {
        {^top/(ddr|cpu)_\d/\w+/state_reg_%d\d*$} {(fifo|alu)/[a-z]+_reg_%d$} {\m(data|addr)_\w+_%d[0-4]+\M}
    }
} {
    set patterns {}
    for {set number 0} {$number < $count} {incr number} {
        lappend patterns [format [lindex $forms [expr {$number % [llength $forms]}]] [expr {100 + 3 * $number}]]
    }
    row "$name against 10,000 names" $target "set list \[hierarchy 10000\]; set patterns \[fresh {[join $patterns]}\]" \
        "set result \[rlist matching $style \$patterns \$list\]" -runs 3 -theirs [string map [list TEST $test] {
        foreach name $list {
            foreach pattern $patterns {
                if {[TEST $pattern $name]} {lappend result $name; break}
            }
        }
    }]
}
