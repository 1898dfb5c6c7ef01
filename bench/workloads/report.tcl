# What `rustlist check` costs, and by how much the saving that it states exceeds that of `rustlist run`.

namespace eval estimates {
    variable mostPoints 10
    variable mostTimes 3

    # `program` is a script with its arguments. `args` are options for both subcommands.
    proc measure {name program args} {
        variable mostPoints
        variable mostTimes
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
            lappend statements [expr {100.0 * $saved / $whole}]
        }
        file delete $json
        set times [expr {round(100 * [median $costs]) / 100.0}]
        set stated [expr {round([median $statements])}]
        set measured [expr {round(100 - 100 * [median $remainders])}]
        # Where the report states no saving, it cannot overstate one.
        set excess [expr {$stated > 0 ? max(0, $stated - $measured) : 0}]
        puts [format "%-56s %20s as long, %-28s saves %4d%% / %4d%%, %s" $name [spreadText [spread $costs]] \
            [verdict $times $mostTimes] $stated $measured [verdict $excess $mostPoints]]
        flush stdout
        set figures [list [spread $costs] [spread $remainders]]
        if {[published::has $name]} {
            set figures [lmap figure $figures subcommand {check run} {
                telling $figure [list instructionRatio [list $rustlist $subcommand {*}$args] {} $program]
            }]
        }
        dict set ::results $name [list $stated {*}$figures]
    }
}

foreach {name job} {
    "ni on a long list" long
    "the same in a program's own loop" ownLoop
    "in, on 4 elements, among other work" short
    "in, on 4 elements, and nothing else" bareOperator
} {
    estimates::measure $name [list $here/programs/loops.tcl $job] --rewrite
}

foreach {name job} {
    "lsearch of 4 elements, and nothing else" bareSearch
    "lsort of 4 elements, and nothing else" bareSort
    "a list that is sorted on each round" sorted
    "a list that is passed to a helper" passed
    "a search of dict keys" keys
    "a list that is cut by lrange" cut
    "a text that grows by append" text
    "binary searches" bisect
    "a sort with -command" byCommand
    "a list inside another" inner
} {
    estimates::measure $name [list $here/programs/loops.tcl $job]
}
