# all.tcl ?text?
# Times each workload whose name contains the text. A full run is saved for publish.tcl.

set here [file dirname [file normalize [info script]]]
set major [lindex [split [info tclversion] .] 0]
set filter [join $argv]
package require rustlist
source $here/../tools/files.tcl
load $here/../target/bench/floor$major.so Floor

if {[lindex $argv 0] ne "-only"} {
    puts [format "%-76s %9s %9s %9s" "Tcl [info patchlevel]" built-in rustlist gain]
}
foreach part {harness data first call again slower predicate memory} {
    source $here/$part.tcl
}
if {![dict size $results] && ![isWanted Memory]} {
    puts stderr "No workload's name contains \"$filter\"."
    exit 1
}
if {$filter eq ""} {
    writeText $here/../target/bench/tcl$major.txt [list [info patchlevel] $results]
}
