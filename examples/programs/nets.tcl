set nets {}
for {set pin 0} {$pin < 40000} {incr pin} {
    if {"net_$pin" ni $nets} {lappend nets net_$pin}
}
puts [llength $nets]
