# loops.tcl job: one loop over made-up pins, of a kind that is hard to report on.

proc pins {count} {
    for {set number 0} {$number < $count} {incr number} {
        lappend pins core/reg_$number/D
    }
    return $pins
}

proc forEachPin {variable pins body} {
    upvar 1 $variable pin
    foreach pin $pins {uplevel 1 $body}
}

proc dropped {pins pin} {
    set at [lsearch -exact $pins $pin]
    return [lreplace $pins $at $at]
}

proc long {} {
    set pins [pins 12000]
    foreach pin $pins {incr missing [expr {$pin ni $pins}]}
}

proc ownLoop {} {
    set pins [pins 12000]
    forEachPin pin $pins {incr missing [expr {$pin ni $pins}]}
}

proc short {} {
    set clocks [pins 4]
    foreach pin [pins 600000] {incr clocked [expr {$pin in $clocks}]}
}

proc bareOperator {} {
    set clocks [pins 4]
    for {set round 0} {$round < 3000000} {incr round} {
        if {"reset" in $clocks} break
    }
}

proc bareSearch {} {
    set clocks [pins 4]
    for {set round 0} {$round < 1500000} {incr round} {
        if {[lsearch -exact $clocks reset] >= 0} break
    }
}

proc bareSort {} {
    set clocks [lreverse [pins 4]]
    for {set round 0} {$round < 1000000} {incr round} {
        lsort $clocks
    }
}

proc sorted {} {
    set known {}
    foreach pin [pins 3500] {
        if {[lsearch -sorted $known $pin] == -1} {
            set known [lsort [linsert $known end $pin]]
        }
    }
}

proc passed {} {
    set left [pins 10000]
    foreach pin [lreverse $left] {set left [dropped $left $pin]}
}

proc keys {} {
    set loads {}
    foreach pin [pins 7000] {
        if {$pin ni [dict keys $loads]} {dict set loads $pin 0}
    }
}

proc cut {} {
    set pins [pins 20000]
    for {set from 1} {$from < [llength $pins]} {incr from} {
        lsearch -glob [lrange $pins $from end] core/*
    }
}

proc text {} {
    set known ""
    foreach pin [pins 4000] {
        if {[lsearch -exact $known $pin] == -1} {append known " $pin"}
    }
}

proc bisect {} {
    set pins [lsort [pins 50000]]
    for {set round 0} {$round < 15} {incr round} {
        foreach pin $pins {lappend found($round) [lsearch -sorted $pins $pin]}
    }
}

proc byCommand {} {
    lsort -command {apply {{a b} {string compare [string reverse $a] [string reverse $b]}}} [pins 40000]
}

proc inner {} {
    set design [list top {}]
    foreach pin [pins 14000] {
        if {[lsearch -exact [lindex $design 1] $pin] == -1} {lset design 1 end+1 $pin}
    }
}

[lindex $argv 0]
