# tcllib's struct::tree, in its pure Tcl form: inserts 20,000 children, walks them by next, and deletes half.

package require struct::tree
struct::tree::SwitchTo tcl

struct::tree design
for {set number 0} {$number < 20000} {incr number} {
    design insert root end cell$number
}
for {set node cell0} {$node ne ""} {set node [design next $node]} {
    incr steps
}
for {set number 0} {$number < 20000} {incr number 2} {
    design delete cell$number
}
puts "$steps steps, [design numchildren root] left"
