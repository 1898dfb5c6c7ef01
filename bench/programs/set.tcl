# tcllib's struct::set, in its pure Tcl form: 15,000 of include, then 15,000 of contains.

package require struct::set
struct::set::SwitchTo tcl

set nets {}
for {set number 0} {$number < 15000} {incr number} {
    struct::set include nets top/core/net_$number
}
for {set number 0} {$number < 15000} {incr number} {
    incr found [struct::set contains $nets top/core/net_[expr {2 * $number}]]
}
puts "$found of [struct::set size $nets]"
