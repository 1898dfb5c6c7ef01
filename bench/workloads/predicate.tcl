# rlist beside the byte-compiled loop that does the same. Times are for each element.

section "rlist"

proc isAbsent {name} {
    expr {$name eq $::absent}
}

foreach {name target predicate test} {
    -exact 10 {-exact $absent} {$name eq $absent}
    -glob 10 {-glob *_4711x} {[string match *_4711x $name]}
    -regexp 10 {-regexp {_(reg|net)_\d+x$}} {[regexp {_(reg|net)_\d+x$} $name]}
    "a procedure" 1 {$procedure} {[{*}$procedure $name]}
    "a built-in command" 1 {$builtIn} {[{*}$builtIn $name]}
    -expr "" {-expr name {$name eq $absent}} {$name eq $absent}
} {
    row "index, $name" $target {
        set list [hierarchy 100000]
        set absent $::absent
        set procedure isAbsent
        set builtIn [list string equal $absent]
    } "set result \[rlist index $predicate \$list\]" -per {llength $list} -runs 15 \
        -theirs [string map [list TEST $test] {
        lassign {-1 0} result at
        foreach name $list {
            if {TEST} {set result $at; break}
            incr at
        }
    }]
}
