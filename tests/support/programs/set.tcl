# Drives tcllib's struct::set, in its pure Tcl form.

package require struct::set
struct::set::SwitchTo tcl

set seen {}
for {set number 0} {$number < [lindex $argv 0]} {incr number} {
    struct::set include seen net_[expr {$number * 7919 % 10007}]
    if {$number % 50 == 0} {
        struct::set exclude seen net_$number
    }
    incr found [struct::set contains $seen net_$number]
}
puts "[struct::set size $seen] members, $found found, the last [lindex $seen end]"
