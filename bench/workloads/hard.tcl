# Uses that could defeat a cache. Times are for the whole job.

section "Hard to index"

# A script that searches `rounds` times, and edits the list after every `period` searches.
proc editing {rounds period search} {
    string map [list ROUNDS $rounds PERIOD $period WORDS $search] {
        for {set round 1} {$round <= ROUNDS} {incr round} {
            set result [LSEARCH WORDS]
            if {$round % PERIOD == 0} {lset list [expr {$round * 13}] $round}
        }
    }
}

# The cache remembers a list of this length after 2 to 50 scans, and holds a watched one after 32 or 128 more.
set periods {1 2 3 4 5 6 7 8 12 16 24 25 26 31 32 33 34 35 36 40 48 64 127 130 134}
foreach {name setup search} {
    "exact" {set list [hierarchy 5000]} {-exact $list top/ddr_3/fifo/data_reg_471x}
    "integer" {for {set at 0} {$at < 5000} {incr at} {lappend list [expr {$at * 3}]}} {-exact -integer $list -1}
    "glob" {set list [hierarchy 5000]} {$list *_47x*}
} {
    worst "lset after every k-th $name search, the worst k" 1 [lmap period $periods {
        list $setup [editing 300 $period $search]
    }]
}

worst "lset after every k-th exact search of 100,000, the worst k" 1 [lmap period {1 2 3 4 5 6 7 8 16 33 34 64} {
    list {set list [hierarchy 100000]} [editing 100 $period {-exact $list $::absent}] -runs 5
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

foreach {name words} {"-exact" {-exact $list $long} "no options" {$list $long} "a leading *" {$list $starred}} {
    row "a pattern of 2 MB in a list of 200, $name" 1 {
        set list [hierarchy 200]
        set long [string repeat x 2000000]
        set starred *$long
    } "for {set round 0} {\$round < 2000} {incr round} {set result \[LSEARCH $words\]}"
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

worst "150 short words, a hit at 18, 40, 70 or 149" 1 [lmap position {18 40 70 149} {
    list [string map [list POSITION $position] {
        set list [lrange [dict keys [concat {*}[lmap word [lrange [libraryWords] 0 3000] {list $word 1}]]] 0 149]
        set word [lindex [fresh [lindex $list POSITION]] 0]
    }] [repeated 5000 {LSEARCH -exact $list $word}] -per {expr 5000} -runs 21
}]

row "a list made anew by array names" 1 {set names [hierarchy 1500]} {
    foreach name $names {if {[set result [LSEARCH -exact [array names known] $name]] < 0} {set known($name) 1}}
    unset known
} -runs 5

row "-bisect, then linsert" 1 {set names [hierarchy 5000]; set list {}} {
    foreach name $names {set list [linsert $list [set result [LSEARCH -bisect $list $name]]+1 $name]}
}
