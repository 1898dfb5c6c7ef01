# Uses that could defeat a cache. Times are for the whole job.

section "Never slower"

# A script that searches `rounds` times, and edits the list after every `period` searches.
proc editing {rounds period search} {
    string map [list ROUNDS $rounds PERIOD $period WORDS $search] {
        for {set round 1} {$round <= ROUNDS} {incr round} {
            set result [LSEARCH WORDS]
            if {$round % PERIOD == 0} {lset list [expr {$round * 13}] $round}
        }
    }
}

# The cache remembers a list of this length after 2 or 32 scans, and holds it after 2, 32 or 128 more.
set periods {1 2 3 4 5 6 7 8 12 16 24 31 32 33 34 35 36 40 48 64 127 130 134}
foreach {name setup search} {
    "exact" {set list [hierarchy 5000]} {-exact $list top/ddr_3/fifo/data_reg_471x}
    "integer" {for {set at 0} {$at < 5000} {incr at} {lappend list [expr {$at * 3}]}} {-exact -integer $list -1}
    "glob" {set list [hierarchy 5000]} {$list *_47x*}
} {
    worst "lset after every k-th $name search, the worst k" 1 [lmap period $periods {
        list $setup [editing 300 $period $search]
    }]
    worst "a new list for every k $name searches, the worst k" 1 [lmap period {1 2 3 4 8 16 32 33 34 36 40 64} {
        list "for {set copy 0} {\$copy < 8} {incr copy} {set list {}; $setup; lappend lists \$list}" \
            [string map [list PERIOD $period WORDS $search] {
            foreach list $lists {
                for {set round 0} {$round < PERIOD} {incr round} {set result [LSEARCH WORDS]}
            }
        }]
    }]
}

# The longer a list, the sooner it is indexed. The ks stop before, at and just after the search that does it.
foreach {length periods} {10,000 {4 33 34} 20,000 {4 17 18} 50,000 {4 7 8} 100,000 {3 4 5}} {
    set setup "set list \[hierarchy [string map {, {}} $length]\]"
    worst "k exact searches of a new list of $length, the worst k" 1 [lmap period $periods {
        list $setup [string map [list PERIOD $period] {
            for {set round 0} {$round < PERIOD} {incr round} {set result [LSEARCH -exact $list $::absent]}
        }]
    }]
}
worst "lset after every k-th exact search of 100,000, the worst k" 1 [lmap period {1 2 3 4 5 6 7 8 16 33 34 64} {
    list {set list [hierarchy 100000]} [editing 100 $period {-exact $list $::absent}] -runs 3
}]

row "a hit at position 2 of a growing list" 1 {set list [hierarchy 100000]; set name [lindex $list 2]} {
    for {set round 0} {$round < 50000} {incr round} {
        set result [LSEARCH -exact $list $name]
        lappend list $name
    }
}

foreach {name search} {"*infix*" {-start [incr at] $list *fifo*} "-exact" {-exact -start [incr at] $list same}} {
    row "walking through all matches with -start, $name" 1 {
        set list [lmap name [hierarchy 100000] {expr {[incr at] % 7 ? $name : "same"}}]
    } [string map [list WORDS $search] {
        for {set at -1} {[set at [LSEARCH WORDS]] >= 0} {} {incr result $at}
    }]
}

foreach length {100 200} {
    row "2,000 lists of $length, searched in turn" 1 \
        "for {set copy 0} {\$copy < 2000} {incr copy} {lappend lists \[hierarchy $length\]}" {
        for {set round 0} {$round < 20} {incr round} {
            foreach list $lists {set result [LSEARCH -exact $list top/ddr_3/fifo/state_reg_47x]}
        }
    } -runs 5
}

row "an anchored -regexp on 100 elements of 4 KB, 100 times" 1 {
    set list [lmap name [hierarchy 100] {string repeat $name 140}]
} {
    for {set round 0} {$round < 100} {incr round} {set result [LSEARCH -regexp $list {^(bus|net)\W}]}
}

row "a queue: find the head, lreplace it away" 1 {set list [hierarchy 5000]} {
    while {[llength $list]} {
        set result [LSEARCH -exact $list [lindex $list 0]]
        set list [lreplace $list $result $result]
    }
} -runs 11

row "search, then lreplace it away" 1 {set list [hierarchy 5000]; set names [lsort [hierarchy 5000]]} {
    foreach name $names {
        set result [LSEARCH -exact $list $name]
        set list [lreplace $list $result $result]
    }
}
