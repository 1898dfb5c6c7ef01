# Runs a real program plainly and under `rustlist run --rewrite`: Tcl's own tcltest, in a folder of 20,000 files.

set here [file dirname [file normalize [info script]]]
set root [file dirname $here]
set tclsh [expr {[info exists env(RUSTLIST_TCLSH)] ? $env(RUSTLIST_TCLSH) : [info nameofexecutable]}]
set folder $root/target/scratch/[pid]

puts "\nA real program, unchanged: tcltest's clean-up in a folder of 20,000 files"
file mkdir $folder
for {set number 0} {$number < 20000} {incr number} {
    close [open $folder/result_$number.log w]
}
foreach {name runner} [list before {} after [list $root/target/package/bin/rustlist run --rewrite]] {
    set time($name) [lindex [time {set output($name) [exec {*}$runner $tclsh $here/programs/cleanup.tcl $folder]}] 0]
    puts [format "  %-6s %9.2f ms   %stclsh cleanup.tcl" $name [expr {$time($name) / 1e3}] \
        [expr {$name eq "after" ? "rustlist run --rewrite " : ""}]]
}
file delete -force $folder
if {$output(before) ne $output(after)} {
    error "the outputs differ"
}
puts [format "The output is the same, and comes %.0f times sooner." [expr {1.0 * $time(before) / $time(after)}]]
