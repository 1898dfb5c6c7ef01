# tcllib's dtplite: dtplite.tcl folder, which makes HTML of a manual page of 500 lines that it writes there.

package require dtplite

set folder [lindex $argv 0]
set lines {{[manpage_begin cells n 1.0]} {[titledesc {A library of cells}]} {[description]}}
for {set number 0} {$number < 50} {incr number} {
    lappend lines "\[section {Cell $number}\]" "This cell has \[emph two\] pins, and is \[term combinational\]." \
        {[list_begin definitions]} "\[call \[cmd cell$number\] \[arg pin\] \[opt \[arg load\]\]\]" \
        {Returns the delay from the [arg pin] to the output.} {[def [const rise]]} {The output goes high.} \
        {[list_end]} {[para]} "\[example {cell$number A 0.2}\]"
}
file mkdir $folder
set page [open $folder/cells.man w]
puts $page [join $lines \n]\n\[manpage_end\]
close $page
dtplite::do [list -o $folder/cells.html html $folder/cells.man]
puts [file size $folder/cells.html]
