# How time and memory grow with the list, under a limit that holds the largest. Figures are for each element.

namespace eval memory {
    variable rounds 5

    proc overhead {} {
        dict get [rustlist cache stats -all] overhead
    }

    proc timeOf {count command} {
        set began [processorClock self]
        # tclint-disable-next-line command-args
        time $command $count
        expr {[processorClock self] - $began}
    }

    # The bytes and the nanoseconds of one round, for the whole list.
    proc round {list} {
        rustlist cache clear
        foreach {index job pattern} [list \
            "Exact index" "50 exact searches" $::absent "Packed text" "50 searches by *infix*" *_4711x*] {
            set before [overhead]
            dict set times $job [timeOf 50 [list rlsearch $list $pattern]]
            dict set sizes $index [expr {[overhead] - $before}]
        }
        dict set times "rlist unique" [timeOf 1 [list rlist unique $list]]
        dict set times "rlist matching" [timeOf 1 [list rlist matching {*_4711x* *_99?} $list]]
        list $sizes $times
    }

    proc measure {length} {
        variable rounds
        set name "Memory: $length elements"
        if {![isWanted $name]} return
        set count [string map {, {}} $length]
        set list [hierarchy $count]
        unset ::hierarchies($count)
        for {set round 0} {$round < $rounds} {incr round} {
            lassign [round $list] sizes times
            dict for {job time} $times {
                dict lappend timesOf $job [expr {double($time) / $count}]
            }
        }
        set figures [dict map {index size} $sizes {format "%.1f bytes" [expr {double($size) / $count}]}]
        dict for {job times} $timesOf {
            dict set figures $job [spreadText [spread $times] " ns" {format %.0f}]
        }
        puts "$name: [join [lmap {what figure} $figures {string cat $what " " $figure}] {; }]"
        dict set ::results $name $figures
    }

    set limit [rustlist cache limit]
    rustlist cache limit [expr {4 << 30}]
    foreach length {100,000 1,000,000 10,000,000} {
        measure $length
    }
    rustlist cache clear
    rustlist cache limit $limit
}
