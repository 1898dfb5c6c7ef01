# tcllib's struct::graph, in its pure Tcl form: graph.tcl walk|dijkstra nodes, with four arcs for each node.

package require struct::graph
struct::graph::SwitchTo tcl

lassign $argv work size
struct::graph design
for {set number 0} {$number < $size} {incr number} {
    design node insert cell$number
}
expr {srand(1)}
for {set number 0} {$number < 4 * $size} {incr number} {
    set arc [design arc insert cell[expr {$number / 4}] cell[expr {int(rand() * $size)}]]
    design arc setweight $arc [expr {1 + $number % 9}]
}
if {$work eq "walk"} {
    design walk cell0 -order post -type dfs -command {apply {{- - node} {lappend ::order $node}}}
    puts "[llength $order] nodes, ending [lrange $order end-2 end]"
} else {
    package require struct::graph::op
    set distances [struct::graph::op::dijkstra design cell0 -arcmode directed -outputformat distances]
    puts [lrange [lsort -stride 2 $distances] 0 9]
}
