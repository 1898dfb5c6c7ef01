set nets {}
for {set pin 0} {$pin < 40000} {incr pin} {
    if {[lsearch -exact $nets net_$pin] < 0} {lappend nets net_$pin}
}
puts [llength $nets]
