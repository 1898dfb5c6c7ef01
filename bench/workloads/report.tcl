# What `rustlist check` costs, and how near its prediction comes to what `rustlist run` saves.

namespace eval estimates {
    variable mostPoints 10

    # `program` is a script with its arguments. The checked run may take `mostTimes` as long as the plain one.
    # `args` are options for both subcommands.
    proc measure {name mostTimes program args} {
        variable mostPoints
        set name "Report: $name"
        if {![isWanted $name]} return
        set command [list $::env(RUSTLIST_TCLSH) {*}$program]
        set rustlist $::root/target/package/bin/rustlist
        set json $::root/target/scratch/[pid].json
        file mkdir [file dirname $json]
        set rounds [expr {[processorTime {*}$command] < 5e8 ? 15 : 5}]
        for {set round 0} {$round < $rounds} {incr round} {
            # The plain run is in the middle, so that each ratio is of two neighbours.
            set run [processorTime $rustlist run {*}$args {*}$command]
            set plain [processorTime {*}$command]
            set check [processorTime $rustlist check --json $json {*}$args {*}$command]
            lappend costs [expr {double($check) / $plain}]
            lappend remainders [expr {double($run) / $plain}]
            regexp {"plainNs": (\d+).*"runSavesNs": (-?\d+)} [readText $json] -> whole saved
            lappend predictions [expr {100.0 * $saved / $whole}]
        }
        file delete $json
        set times [expr {round(100 * [median $costs]) / 100.0}]
        set predicted [expr {round([median $predictions])}]
        set measured [expr {round(100 - 100 * [median $remainders])}]
        puts [format "%-56s %20s as long, %-28s saves %4d%% / %4d%%, %s" $name [spreadText [spread $costs]] \
            [verdict $times $mostTimes] $predicted $measured [verdict [expr {abs($predicted - $measured)}] $mostPoints]]
        flush stdout
        set figures [list [spread $costs] [spread $remainders]]
        if {[published::has $name]} {
            set figures [lmap figure $figures subcommand {check run} {
                telling $figure [list instructionRatio [list $rustlist $subcommand {*}$args] {} $program]
            }]
        }
        dict set ::results $name [list $predicted {*}$figures]
    }
}

foreach {name job mostTimes} {
    "ni on a long list" long 1.5
    "the same in a program's own loop" ownLoop 1.5
    "in, on 4 elements, among other work" short 3
    "in, on 4 elements, and nothing else" bareOperator 3
} {
    estimates::measure $name $mostTimes [list $here/programs/loops.tcl $job] --rewrite
}

foreach {name job mostTimes} {
    "lsearch of 4 elements, and nothing else" bareSearch 3
    "lsort of 4 elements, and nothing else" bareSort 3
    "a list that is sorted on each round" sorted 1.5
    "a list that is passed to a helper" passed 1.5
    "a search of dict keys" keys 1.5
    "a list that is cut by lrange" cut 1.5
    "a text that grows by append" text 1.5
} {
    estimates::measure $name $mostTimes [list $here/programs/loops.tcl $job]
}
