# Timing two scripts beside each other.

set results {}
set builtIns {LSEARCH lsearch LINDEX lindex LSET lset LAPPEND lappend LEDIT ledit LSORT lsort}
set dropIns {LSEARCH rlsearch LINDEX rlindex LSET rlset LAPPEND rlappend LEDIT rledit LSORT rlsort}

proc section {title} {
    set ::section $title
}

# Runs `setup` untimed and then `body`, in a new procedure. Returns nanoseconds and the result.
# What they made is kept, or the next list would be scattered over the holes that it left.
proc measure {setup body} {
    rustlist cache clear
    if {$::hasRival} {
        rival::rustlist cache clear
    }
    # tclint-disable-next-line command-args
    apply [list {} [join [list $setup {set began [processorClock self]} $body {
        set time [expr {[processorClock self] - $began}]
        lappend ::kept [lmap local [info locals] {set $local}]
        list $time $result
    }] \n]]
}

proc contestOptions {body args} {
    dict merge [list -theirs $body -ours $body -per {expr 1} -runs 7 -installs 0] $args
}

proc bodiesOf {options} {
    dict create theirs [string map $::builtIns [dict get $options -theirs]] \
        ours [string map $::dropIns [dict get $options -ours]]
}

# Runs `body` with the built-ins and with ours, interleaved. Returns the spread of the gain, and the median
# times in nanoseconds. `body` sets `result`, which must be the same for both.
# LSEARCH, LINDEX and the like stand for the commands.
#   -theirs, -ours   another body for that side
#   -per             what to divide the times by: a script, run after `setup`
#   -installs        whether our side runs under `rustlist install -rewrite`
proc contest {setup body args} {
    set options [contestOptions $body {*}$args]
    set bodies [bodiesOf $options]
    if {$::hasRival} {
        dict set bodies theirs [regsub -all {\mrl(search|index|set|append|edit|ist)\M} [dict get $bodies ours] rival::&]
    }
    for {set run 0} {$run < [dict get $options -runs]} {incr run} {
        foreach {side script} $bodies {
            if {$side eq "ours" && [dict get $options -installs]} {
                rustlist install -rewrite
            }
            lassign [measure $setup $script] time answers($side)
            rustlist uninstall
            lappend times($side) $time
        }
        if {$answers(theirs) ne $answers(ours)} {
            error "the results differ: $body"
        }
    }
    # tclint-disable-next-line command-args
    set per [apply [list {} "$setup\n[dict get $options -per]"]]
    set medians [lmap side {theirs ours} {expr {double([median $times($side)]) / $per}}]
    list [spread [ratios $times(theirs) $times(ours)]] {*}$medians
}

# Runs one `side` of a contest once, for its instructions. The side "neither" has all but the body.
proc runSide {side setup body args} {
    set options [contestOptions $body {*}$args]
    if {$side ne "theirs" && [dict get $options -installs]} {
        rustlist install -rewrite
    }
    measure $setup [dict get [dict replace [bodiesOf $options] neither {set result 0}] $side]
}

# The built-in's instructions over ours, for the row's contest of this `number`.
proc countedGain {name number} {
    lassign [lmap side {theirs ours neither} {
        instructionsUnder [list env "RUSTLIST_COUNTED=$number $side"] $::argv0 -only $name
    }] theirs ours neither
    expr {double($theirs - $neither) / ($ours - $neither)}
}

# A row for the contest, of several, in which we do worst. Each row has a process of its own.
proc worst {name target contests} {
    set name "$::section: $name"
    if {$::filter eq "-only $name" && [info exists ::env(RUSTLIST_COUNTED)]} {
        lassign $::env(RUSTLIST_COUNTED) number side
        runSide $side {*}[lindex $contests $number]
        exit
    }
    if {$::filter eq "-only $name"} {
        set outcomes [lmap arguments $contests {contest {*}$arguments}]
        set number [lindex [lsort -indices -real -index {0 0} $outcomes] 0]
        puts [list $number [lindex $outcomes $number]]
        exit
    }
    if {[isWanted $name]} {
        lassign [exec $::env(RUSTLIST_TCLSH) $::argv0 -only $name] number outcome
        record $name $target {*}$outcome [list countedGain $name $number]
    }
}

proc isWanted {name} {
    if {$::filter eq "published"} {
        return [published::has $name]
    }
    expr {$::filter eq "" || [string first [string tolower $::filter] [string tolower $name]] >= 0}
}

proc row {name target args} {
    worst $name $target [list $args]
}

proc isMissed {target gain} {
    expr {round(100 * $gain) < 100 * $target}
}

# `counting` gives the gain in instructions, which the docs need where the times say nothing.
proc record {name target gains theirs ours counting} {
    set gain [lindex $gains 0]
    set remark ""
    if {$target ne "" && !$::hasRival} {
        set remark "target $target[expr {[isMissed $target $gain] ? ", MISSED" : ""}]"
    }
    set figure $gains
    if {[published::has $name] && !$::hasRival} {
        set figure [telling $gains $counting]
    }
    if {[isCounted $figure]} {
        append remark " ([figureText $figure])"
    }
    puts [format "%-76s %9s %9s %22s  %s" $name [duration $theirs] [duration $ours] [spreadText $gains] $remark]
    flush stdout
    dict set ::results $name [list $theirs $ours $figure]
}

# For a figure that is to be at most `target`, if there is one.
proc verdict {figure target} {
    expr {$target eq "" ? "" : "target at most $target[expr {$figure > $target ? ", MISSED" : ""}]"}
}

# The instructions of `script` under one launcher, over those under another.
proc instructionRatio {launcher otherLauncher script} {
    expr {double([instructionsUnder $launcher {*}$script]) / [instructionsUnder $otherLauncher {*}$script]}
}

# The nanoseconds of processor time that a command and all its children take. Its output is dropped.
proc processorTime {args} {
    set began [processorClock children]
    exec {*}$args >& /dev/null
    expr {[processorClock children] - $began}
}
