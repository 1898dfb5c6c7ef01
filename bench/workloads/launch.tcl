# What `rustlist run --rewrite` adds to each process and each interpreter, in processor time.
# Without the option it does a part of the same.

namespace eval launch {
    variable count 300
    variable rounds 7
    variable script $::root/target/scratch/[pid].tcl
    variable tclsh $::env(RUSTLIST_TCLSH)

    # `command` does the work `count` times. `target` is in milliseconds.
    proc measure {name target command} {
        variable count
        variable rounds
        set name "Launch: $name"
        if {![isWanted $name]} return
        for {set round 0} {$round < $rounds} {incr round} {
            set plain [processorTime {*}$command]
            set ours [processorTime $::root/target/package/bin/rustlist run --rewrite {*}$command]
            lappend plains [expr {1e-6 * $plain / $count}]
            lappend extras [expr {1e-6 * ($ours - $plain) / $count}]
        }
        set figures [format "%s on %.2f ms" [spreadText [spread $extras] " ms" {format %.2f}] [median $plains]]
        puts [format "%-76s %42s  %s" $name $figures [verdict [median $extras] $target]]
        dict set ::results $name $figures
    }

    proc repeatedly {args} {
        variable count
        list bash -c {for ((number = $0; number > 0; number--)); do "$@"; done} $count {*}$args
    }

    proc inTcl {setup work} {
        variable count
        variable script
        variable tclsh
        writeText $script "$setup\n[list time $work $count]"
        list $tclsh $script
    }

    # A procedure with a site has each interpreter set up all that rewriting needs.
    set work {proc has {list value} {expr {$value in $list}}}

    measure "process with no Tcl" 0.5 [repeatedly /bin/true]
    writeText $script $work
    measure "tclsh, with its first interpreter" 2 [repeatedly $tclsh $script]
    measure "child interpreter" 2 [inTcl {} "interp create child; [list child eval $work]; interp delete child"]
    measure "thread" 2 [inTcl {package require Thread} "thread::join \[[list thread::create -joinable $work]\]"]
    file delete $script
}
