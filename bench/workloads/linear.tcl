# Unchanged loops that -rewrite makes linear, each against the loop that a programmer would write instead.

section "Linear"

# Nanoseconds for each of `count` names, and the result. `definitions` make the procedure `work`.
proc perName {definitions count isRewritten} {
    if {$isRewritten} {
        rustlist install -rewrite
    }
    # tclint-disable-next-line command-args
    namespace eval ::loop $definitions
    lassign [measure "set names \[hierarchy $count\]" {set result [loop::work $names]}] time result
    list [expr {double($time) / $count}] $result
}

# The times for each name, of five runs: ours at both sizes, and the rewrite's at both.
# Each has a process of its own, since a dictionary gets slower in a heap that earlier runs have scattered.
proc growthOf {name} {
    for {set run 0} {$run < 5} {incr run} {
        foreach count {20000 1000000} {
            foreach side {theirs ours} {
                lassign [exec $::env(RUSTLIST_TCLSH) $::argv0 -only $name $side $count] time answers($side)
                lappend times($side$count) $time
            }
            if {$answers(theirs) ne $answers(ours)} {
                error "the results differ: $name"
            }
        }
    }
    lmap side {ours20000 ours1000000 theirs20000 theirs1000000} {set times($side)}
}

proc linear {name theirs ours} {
    set name "$::section: $name"
    if {[lindex $::argv 0] eq "-only" && [lindex $::argv 1] eq $name} {
        lassign [lrange $::argv 2 end] side count
        puts [perName [set $side] $count [expr {$side eq "ours"}]]
        exit
    }
    if {![isWanted $name]} return
    lassign [growthOf $name] small large theirSmall theirLarge
    set growth [spread [ratios $large $small]]
    set costs [list [spread [ratios $small $theirSmall]] [spread [ratios $large $theirLarge]]]
    set cost [lindex [lsort -real -index 0 $costs] end]
    puts [format "%-76s %9s %9s  growth %s (the rewrite's %.2f), %s; cost %s, %s" $name \
        [duration [median $theirLarge]] [duration [median $large]] \
        [spreadText $growth] [median [ratios $theirLarge $theirSmall]] [verdict [lindex $growth 0] 2] \
        [spreadText $cost] [verdict [lindex $cost 0] 4]]
    dict set ::results $name [list [median $large] $growth $cost]
}

# The procedure `work`, which runs `step` for each name, and then gives the value of `last`.
proc loopOver {step {first {set all {}}} {last {llength $all}} {loop foreach}} {
    list proc work names "$first\n$loop name \$names {$step}\n$last"
}

set keepingKnown {if {![dict exists $known $name]} {dict set known $name {}; lappend all $name}}
set byDict [loopOver $keepingKnown {set all {}; set known {}}]

linear "ni, then lappend" $byDict [loopOver {if {$name ni $all} {lappend all $name}}]

foreach {way loop definition} {
    foreach_in_collection foreach_in_collection {interp alias {} ::loop::foreach_in_collection {} foreach}
    "a loop by uplevel" each {
        proc each {variable values body} {upvar 1 $variable value; foreach value $values {uplevel 1 $body}}
    }
} {
    set around [list {set all {}; set known {}} {llength $all} $loop]
    linear "ni, then lappend, inside $way" \
        $definition\n[loopOver $keepingKnown {*}$around] \
        $definition\n[loopOver {if {$name ni $all} {lappend all $name}} {*}$around]
}

set twoLists [list {set all {}; set other extra; set known {}; set also {extra {}}} {llength [concat $all $other]}]
linear "two lists with the same values at an offset" [loopOver {
    if {![dict exists $known $name]} {dict set known $name {}; lappend all $name}
    if {![dict exists $also $name]} {dict set also $name {}; lappend other $name}
} {*}$twoLists] [loopOver {
    if {$name ni $all} {lappend all $name}
    if {$name ni $other} {lappend other $name}
} {*}$twoLists]
