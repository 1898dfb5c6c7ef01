# How time and memory grow with the list, under a limit that holds the largest.

if {[isWanted Memory]} {
    set limit [rustlist cache limit]
    rustlist cache limit [expr {4 << 30}]
    foreach count {100000 1000000 10000000} {
        rustlist cache clear
        set list [hierarchy $count]
        unset hierarchies($count)
        set figures {}
        foreach {kind pattern} [list exact $absent packed *_4711x*] {
            set before [dict get [rustlist cache stats -all] overhead]
            set first [lindex [time {rlsearch $list $pattern}] 0]
            set rest [lindex [time {rlsearch $list $pattern} 49] 0]
            set bytes [expr {[dict get [rustlist cache stats -all] overhead] - $before}]
            lappend figures [format "%s: %.1f bytes, first search %.1f ns, 50 searches %.0f ns" $kind \
                [expr {1.0 * $bytes / $count}] [expr {1e3 * $first / $count}] \
                [expr {1e3 * ($first + 49 * $rest) / $count}]]
        }
        foreach {job words} [list unique {} matching {{*_4711x* *_99?}}] {
            lappend figures [format "%s: %.0f ns" $job \
                [expr {1e3 * [lindex [time {rlist $job {*}$words $list}] 0] / $count}]]
        }
        puts "Memory: for each of $count elements, [join $figures {; }]"
        unset list
    }
    rustlist cache limit $limit
}
