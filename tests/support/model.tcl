# One long-lived list, searched and edited at random, each answer beside `lsearch`.
#
# The list lives in one variable, and nothing here keeps a reference to it, so edits happen in place.

namespace eval model {
    variable list
    variable copy
    variable shape

    proc key {} {
        variable shape
        dict with shape {}
        set number [below $spread]
        if {$isNumeric} {
            return [format [pick {%d %d %d %d %d 0x%x { %d}}] $number]
        }
        format [pick [list top/u%d/reg top/u%d/reg TOP/U%d/reg n%d caf\u00e9/%d \u212a%d k%d]] $number
    }

    proc element {} {
        variable shape
        if {[chance [dict get $shape faults]]} {
            return [values::fresh [pick {{} x \{ 1.5}]]
        }
        if {[dict get $shape isNested]} {
            return [list [key] [key]]
        }
        key
    }

    # The options of a search, and a script that makes a pattern for it.
    proc query {} {
        variable shape
        dict with shape {}
        set options {}
        if {$stride > 1} {
            lappend options -stride $stride -index [list [below $stride] {*}[times $isNested {pick {0 end}}]]
        } elseif {$isNested && [chance 0.9]} {
            lappend options -index [pick {0 1 end}]
        }
        if {$isNumeric && [chance 0.8]} {
            return [list [list {*}$options -exact [pick {-integer -real}]] key]
        }
        lassign [pick {
            {-exact key} {-exact key} {{} key} {{-exact -nocase} key} {-nocase {string toupper [key]}}
            {-glob {string cat *[below 99]/*}} {-nocase {string cat *u[below 99]*R?G}} \
                {{} {string cat *\u00e9/[below 9]*}}
            {-nocase {string cat k[below 99]*}} {-regexp {string cat u[below 30]/(reg|x)$}}
            {{-regexp -nocase} {string cat {^top.u} [below 99]}}
        }] style pattern
        list [concat $options $style] $pattern
    }

    proc search {name options patternScript} {
        upvar 0 ::model::$name list
        # tclint-disable-next-line command-args
        set pattern [eval $patternScript]
        lappend options {*}[pick {{} {} {} {} -all -inline {-all -inline} -not}]
        if {[chance 0.2]} {
            lappend options -start [below [llength $list]]
        }
        set actual [types::search $options $options $list $pattern]
        set expected [outcome oracle::search $options $list $pattern]
        if {$actual ne $expected} {
            differential::differs "rlsearch $options \$list [values::quote $pattern]" $expected $actual
        }
    }

    # Searches that go unchecked, and so are cheap, to bring an index into being.
    proc warm {options patternScript} {
        variable list
        # tclint-disable-next-line command-args
        set pattern [eval $patternScript]
        time {catch {rlsearch {*}$options -all $list $pattern}} [pick {3 40 70 130}]
    }

    # Makes an edit while a trace on the list runs `action`.
    proc traced {action edit} {
        set trace [list ::model::list [pick {read write}] [list ::model::runInCaller $action]]
        trace add variable {*}$trace
        catch {uplevel 1 $edit}
        trace remove variable {*}$trace
    }

    proc runInCaller {action args} {
        uplevel 1 $action
    }

    variable edits {
        {lappend list {*}$new}
        {lappend list {*}$new}
        {lset list $at [element]}
        {lset list $at 0 [key]}
        {rlset list $at [element]}
        {rlset list $at [element]; rlset list [below [llength $list]] [element]}
        {rlset list $at 0 [key]}
        {foreach item $new {rlset list end+1 $item}}
        {rlset list $at [element]; set list [lreplace $list[set list {}] 0 $stride-1]}
        {rlappend list {*}$new}
        {rlappend list {*}$new; rlappend list {*}$new}
        {rledit list $at $last}
        {rledit list $at $last {*}$new}
        {rledit list $at -1 {*}$new}
        {rledit list end end}
        {rledit list 0 $stride-1; rlappend list {*}$new}
        {rledit list $at $at+9 {*}$new}
        {set copy $list; rlappend list {*}$new}
        {set copy $list; rledit copy $at $last}
        {traced {rlsearch -exact $list [key]} {rlappend list {*}$new}}
        {traced {rledit list 0 $stride-1} {rledit list $at $last {*}$new}}
        {traced {set copy $list; error refused} {rlset list $at [element]}}
        {set list [lreplace $list $at $last]}
        {set list [lreplace $list[set list {}] $at $last]}
        {set list [lreplace $list $at $last {*}$new]}
        {set list [lreplace $list[set list {}] 0 $stride-1]; lappend list {*}$new}
        {set list [linsert $list $at {*}$new]}
        {set list [linsert $list[set list {}] $at {*}$new]}
        {set list [lrange $list $stride end]}
        {set list [lrange $list[set list {}] 0 end-$stride]}
        {lappend list [element]}
        {set copy $list}
        {set copy $list; lset copy $at [element]}
        {set copy $list; rlset list $at [element]}
        {lassign [list $list $copy] copy list}
        {string length [lindex $list $at]; regexp x [lindex $list $at]}
        {dict size [lindex $list $at]}
        {set item [lindex $list $at]; append item x; incr item}
    }
    if {$::tcl9} {
        lappend edits {lpop list $at} {lpop list} {ledit list $at $last {*}$new} {ledit list $at $last} \
            {set list [lrange $list 2 end-2]} {set list [lremove $list $at]}
    }

    # Edits after which little or nothing of what was remembered still holds.
    variable upheavals {
        {set list [lsort $list]}
        {set list [lreverse $list[set list {}]]}
        {append list " " $new}
        {dict set list [element] [element]}
        {dict size $list}
        {regexp x $list}
        {unset list; set list [times $length element]}
        {rustlist cache clear}
    }

    proc edit {} {
        variable list
        variable copy
        variable shape
        variable edits
        variable upheavals
        dict with shape {}
        set at [below [llength $list]]
        set last [expr {$at + $stride - 1}]
        set new [times $stride element]
        # Some edits fail on a malformed element, and leave the list as it was.
        # tclint-disable-next-line command-args
        catch [pick [expr {[chance 0.04] ? $upheavals : $edits}]]
        while {[llength $list] % $stride} {
            lappend list [element]
        }
    }

    # Runs `rounds` lists' lives from a seed. Returns the highest value seen of each statistic.
    proc run {seed rounds} {
        variable list
        variable copy
        variable shape
        seed $seed
        set peaks [dict map {name count} [rustlist cache stats -all] {expr 0}]
        for {set round 0} {$round < $rounds} {incr round} {
            set stride [pick {1 1 1 2 3}]
            set shape [dict create stride $stride length [expr {$stride * (140 + [below 200])}] \
                isNumeric [chance 0.25] isNested [chance 0.3] faults [pick {0 0 0.003}] spread [pick {3 100 1000}]]
            set list [times [dict get $shape length] element]
            set copy $list
            set queries [times [pick {1 2 3 12}] query]
            for {set step 0} {$step < 40} {incr step} {
                if {[chance 0.3]} {
                    warm {*}[pick $queries]
                }
                for {set searches [pick {1 1 1 2 3 8 8 70}]} {$searches > 0} {incr searches -1} {
                    search [expr {[chance 0.95] ? "list" : "copy"}] {*}[pick $queries]
                }
                # Asking for statistics sweeps, so doing it every time would hide how orphans fare.
                if {[chance 0.3]} {
                    dict for {name count} [rustlist cache stats -all] {
                        dict set peaks $name [expr {max($count, [dict get $peaks $name])}]
                    }
                }
                times [pick {1 1 1 2 5}] edit
            }
        }
        unset list copy
        return $peaks
    }

    # Searches `count` lists often enough for each to be remembered, and drops each. Returns the most that were
    # alive at once afterwards. `rustlist cache stats` would sweep, so an element that they share counts them.
    proc mostTemporaryListsKept {count} {
        set shared [values::fresh element]
        set alone [::references $shared]
        set most 0
        foreach prefix [::names $count] {
            ::searchOften [list {*}[::names 500 $prefix] $shared]
            set most [expr {max($most, [::references $shared] - $alone)}]
        }
        return $most
    }
}
