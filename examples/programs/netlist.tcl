# A made-up check of a netlist, written as such scripts often are.

proc collect {pins} {
    set nets {}
    foreach pin $pins {
        set net [lindex [split $pin =] 1]
        if {[lsearch $nets $net] < 0} {
            lappend nets $net
        }
    }
    return $nets
}

proc undriven {nets driven} {
    set count 0
    foreach net $nets {
        if {$net ni $driven} {
            incr count
        }
    }
    return $count
}

for {set number 0} {$number < 8000} {incr number} {
    lappend pins u$number/A=top/net_$number
    lappend driven top/net_[expr {$number + 3}]
}
lappend pins {u0/B=top/q[3]} {u1/B=top/q[3]}
set nets [collect $pins]
puts "[llength $nets] nets, [undriven $nets $driven] undriven"
