# The examples at the head of each idiom's file, by the idiom's name.

foreach file [lsort [glob -directory $root/crates/script/src/idioms *.rs]] {
    set text [readText $file]
    if {[string match "*pub static IDIOM:*" $text]} {
        regexp {```tcl\n([^`]*)//! ```} $text -> block
        set lines [regexp -all -inline -line {^//! (.+)$} $block]
        dict set examples [file rootname [file tail $file]] [lmap {- line} $lines {set line}]
    }
}

# A script that defines `rounds`. That procedure runs `step` so many times on a list that is searched and stays
# between 1,250 and 1,400 elements long, with `between` before each round, and returns a sum of what it has left.
proc roundsOf {step {between {}}} {
    string map [list STEP $step BETWEEN $between] {
        proc names {} {for {set number 0} {$number < 1250} {incr number} {lappend all n$number}; return $all}
        proc rounds {count} {
            lassign {0 0} found sum
            for {set round 0} {$round < $count} {incr round} {
                if {$round % 50 == 0} {
                    if {$round == 0 || [llength $l] > 1350} {set l [names]}
                }
                set x n[expr {$round % 2500}]
                BETWEEN
                incr sum [lsearch -exact $l $x]
                STEP
            }
            list $found $sum [llength $l] [lindex $l end]
        }
    }
}
