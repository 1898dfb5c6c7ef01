# For yosys: maps the design to our cells, and counts the wires that no cell drives.

proc selected {args} {
    yosys tee -q -o selected.txt select -list {*}$args
    set channel [open selected.txt]
    set names [split [string trim [read $channel]] \n]
    close $channel
    return $names
}

foreach step {
    {read_verilog scrambler.v} proc techmap {chtype -map $_XOR_ XOR2} {chtype -map $_DFF_P_ DFF}
    {read_liberty -lib cells.lib} splitnets {opt_clean -purge} {write_verilog -noattr -noexpr netlist.v}
    {splitnets -ports}
} {
    yosys {*}$step
}

set wires [selected w:*]
set driven [selected c:* %co1 w:* %i]
set undriven {}
foreach wire $wires {
    if {$wire ni $driven} {lappend undriven $wire}
}
puts "yosys: [llength $wires] wires, [llength $undriven] undriven"
