# Drives tcllib's struct::graph, in its pure Tcl form.

package require struct::graph
struct::graph::SwitchTo tcl

set size [lindex $argv 0]
struct::graph design
for {set number 0} {$number < $size} {incr number} {
    design node insert cell$number
    design arc insert cell0 cell$number clock$number
    design arc insert cell[expr {$number / 3}] cell$number wire$number
}
for {set number 1} {$number < $size} {incr number 3} {
    design arc delete clock[expr {$size - $number}]
}
design walk cell0 -order pre -type bfs -command {apply {{- - node} {lappend ::order $node}}}
puts "[llength [design arcs]] arcs, [llength [design nodes -adj cell0]] neighbours, walk ends [lrange $order end-2 end]"
