# all.tcl ?text?
# Times each workload whose name contains the text, or for "published" those of the docs.
# The grid of ordinary searches and sorts is in grid/. These rows have what it lacks: loops, edits, texts and programs.
# The latest figures of each are saved for publish.tcl.
#
# To compare two builds, set RUSTLIST_RIVAL to the other's library. Two kinds of row mislead there. One for
# "the worst k" keeps the lowest of many ratios, so it reads below 1 even for a library against its own copy.
# And a call on a short list gains or loses a tenth with the order in which the linker places our functions.
# Count its instructions, or take the median over several orders from lld's --shuffle-sections.

set here [file dirname [file normalize [info script]]]
set root [file dirname $here]
set major [lindex [split [info tclversion] .] 0]
set tcl9 [expr {$major == 9}]
set filter [join $argv]
# With RUSTLIST_RIVAL, that library takes the built-ins' place, as the commands rival::rlsearch and so on.
set hasRival [info exists env(RUSTLIST_RIVAL)]
if {$hasRival} {
    load $env(RUSTLIST_RIVAL) Rustlist
    foreach command {rlsearch rlindex rlset rlappend rledit rlist rustlist} {
        rename $command ::rival::$command
    }
    package forget rustlist
}
package require rustlist
source $root/tools/files.tcl
source $root/tests/support/instructions.tcl
load $root/target/bench/clock$major.so Clock

if {[lindex $argv 0] ne "-only"} {
    puts [format "%-76s %9s %9s %22s" "Tcl [info patchlevel]" [expr {$hasRival ? "rival" : "built-in"}] rustlist gain]
}
set parts {first call again edit hard predicate patterns peers}
if {!$hasRival} {
    lappend parts records rewrite engine text sort linear short report programs launch memory
}
foreach part {harness/figures publish/published harness/timing harness/data} {
    source $here/$part.tcl
}
foreach part $parts {
    source $here/workloads/$part.tcl
}
if {![dict size $results]} {
    puts stderr "No workload's name contains \"$filter\"."
    exit 1
}
if {$hasRival} exit
set saved $root/target/bench/tcl$major.txt
if {$filter ne "" && [file exists $saved]} {
    set results [dict merge [lindex [readText $saved] 1] $results]
}
writeText $saved [list [info patchlevel] $results]
