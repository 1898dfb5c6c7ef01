# What -rewrite costs a procedure that only sees short lists: its instructions over the plain ones, for a call.

section "Short lists"

proc instructionsOfCall {install parameters body arguments} {
    set file $::root/target/bench/short$::major.tcl
    writeText $file [string map [list INSTALL $install DEFINITION [list $parameters $body] WORDS $arguments] {
        package require rustlist
        INSTALL
        proc work DEFINITION
        proc repeat {count} {
            set six [list red green blue cyan black white]
            set twice [list red green red blue green cyan]
            for {set round 0} {$round < $count} {incr round} {work WORDS}
        }
        repeat {*}$argv
    }]
    expr {([instructions $file 10100] - [instructions $file 100]) / 10000}
}

proc short {name target parameters arguments body} {
    set name "$::section: $name"
    if {![isWanted $name]} return
    set plain [instructionsOfCall {} $parameters $body $arguments]
    set ours [instructionsOfCall {rustlist install -rewrite} $parameters $body $arguments]
    set ratio [format %.2f [expr {double($ours) / $plain}]]
    puts [format "%-76s %9d %9d %9s  %s" $name $plain $ours $ratio [verdict $ratio $target]]
    dict set ::results $name $ratio
}

short "duplicates dropped from 6, by ni and lappend" 1.5 names {$twice} {
    set kept {}
    foreach name $names {
        if {$name ni $kept} {
            lappend kept $name
        }
    }
    return $kept
}
short "the same, by in and continue" "" names {$twice} {
    set kept {}
    foreach name $names {
        if {$name in $kept} continue
        lappend kept $name
    }
    return $kept
}
short "in, on 6" 1.2 {name names} {cyan $six} {expr {$name in $names}}
short "one lappend to a global that is not" 1 name red {global all; lappend all $name}
