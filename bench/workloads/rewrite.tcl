# Unchanged loops, plainly and under -rewrite. Times are for the whole job.

section "Rewritten"

# `body` as a procedure's would be rewritten, after `setup` has set its variables.
proc rewritten {name target setup body args} {
    set procedure [rustlist rewrite [list proc work {} "$setup\n# body\n$body"]]
    regexp {\n# body\n(.*)$} [lindex $procedure 3] -> ours
    row $name $target $setup $body -ours $ours -installs 1 -runs 5 {*}$args
}

set copies {set list [hierarchy 20000]; set names [shuffled $list]}
rewritten "in, for every name" 100 $copies {foreach name $names {if {$name in $list} {incr result}}}
rewritten "ni half of them, for every name" 100 "$copies; set half \[lrange \$list 0 9999\]" {
    foreach name $names {if {$name ni $half} {incr result}}
}

set counter {oo::class create Counter {
    method count {names list} {foreach name $names {if {$name in $list} {incr found}}; return $found}
}}
row "in, in a method" 50 "$copies; catch {Counter destroy}" \
    "$counter; set result \[\[Counter new\] count \$names \$list\]" \
    -installs 1 -runs 5

set arrivals {set names [hierarchy 20000]; set list {}}
set collecting {foreach name $names {if {$name ni $list} {lappend list $name}}; set result [llength $list]}
rewritten "ni, then lappend" 100 $arrivals $collecting
rewritten "lsearch, then lappend" 60 $arrivals {
    foreach name $names {if {[lsearch -exact $list $name] < 0} {lappend list $name}}
    set result [llength $list]
}
foreach {way declaration list} {
    global {global all} all upvar {upvar #0 all all} all "a qualified name" {} ::all
} {
    row "a search in one procedure and lappend in another, through $way" 15 {set names [hierarchy 20000]} \
        [string map [list DECLARATION $declaration LIST $list] {
        proc has {name} {DECLARATION; expr {$name in $LIST}}
        proc add {name} {DECLARATION; lappend LIST $name; return}
        set ::all {}
        foreach name $names {if {![has $name]} {add $name}}
        set result [llength $::all]
    }] -installs 1 -runs 5
}
rewritten "lsearch, then lreplace, in random order" 1 $copies {
    foreach name $names {
        incr result [set at [lsearch -exact $list $name]]
        set list [lreplace $list $at $at]
    }
}
rewritten "lsearch, then linsert at 0" 1 $arrivals {
    foreach name $names {if {[lsearch -exact $list $name] < 0} {set list [linsert $list 0 $name]}}
    set result [llength $list]
}
rewritten "lsearch -all -inline -not, 5,000 names" 1 {set list [hierarchy 5000]; set names [shuffled $list]} {
    foreach name $names {
        set list [lsearch -all -inline -not -exact $list $name]
        incr result [llength $list]
    }
} -runs 5

foreach {kind site} {
    "of in" {if {$name in $list} {incr found}} "of ni and lappend" {if {$name ni $list} {lappend list $name}}
} {
    row "info body of a procedure with 50 sites $kind" 0.2 [list set body [string repeat $site\n 50]] {
        proc shown {name list} $body
        for {set round 0} {$round < 20000} {incr round} {set result [info body shown]}
    } -per {expr 20000} -installs 1
}

set few {set list {red green blue cyan}; set word blue}
foreach {name target test} {"in, with a literal list" 1 {$word in {red green blue cyan}} "in, with 4 in a variable" \
    0.75 {$word in $list}} {
    rewritten $name $target $few [repeated 5000 [list expr $test]] -per {expr 5000} -runs 201
}

# A variable that other code sees gets no guard. Tcl reads a linked name quickly and finds the first element at once,
# so nearly all that rewriting adds here is loss.
rewritten "two in on a namespace variable of two elements" "" {
    namespace eval ::few {variable modes {setup hold}}
    variable ::few::modes
} {
    for {set result 0} {$result < 100000} {incr result} {
        if {!("setup" in $modes && "setup" in $modes)} break
    }
} -runs 21
