# For OpenSTA: collects the nets on the pins of the netlist.

proc netsOf {pins} {
    set nets {}
    foreach pin $pins {
        set net [get_full_name [get_nets -of_objects $pin]]
        if {[lsearch $nets $net] < 0} {lappend nets $net}
    }
    return $nets
}

read_liberty cells.lib
read_verilog netlist.v
link_design scrambler
# Longer names are those of the flip-flops' internal pins, which have no net.
set pins [get_pins */?]
puts "OpenSTA: [llength [netsOf $pins]] nets"
