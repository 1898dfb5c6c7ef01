# all.tcl ?-shell tclsh? ?-rust? ?-valgrind? ?-short? ?name ...?
# Runs each test file in a process of its own. One that fails, crashes or runs no test fails the run.

set here [file dirname [file normalize [info script]]]
if {[lindex $argv 0] eq "-shell"} {
    set argv [lassign $argv - env(RUSTLIST_TCLSH)]
}
set tclsh [expr {[info exists env(RUSTLIST_TCLSH)] ? $env(RUSTLIST_TCLSH) : [info nameofexecutable]}]
set names [lsearch -all -inline -not $argv -*]
set passed 0
set failed 0
set skipped 0

# Shows what a command prints, and returns that with whether the command succeeded.
proc run {args} {
    set channel [open |[list {*}$args 2>@1]]
    catch {fconfigure $channel -profile replace}
    set output ""
    while {[gets $channel line] >= 0} {
        append output $line \n
        if {![regexp {^test .* ok$|^\s*$} $line]} {
            puts $line
            flush stdout
        }
    }
    list [expr {![catch {close $channel}]}] $output
}

proc tally {name succeeded good bad} {
    incr ::passed $good
    incr ::failed $bad
    if {$bad == 0 && (!$succeeded || $good == 0)} {
        puts "$name crashed or ran no test"
        incr ::failed
    }
}

if {"-rust" in $argv && ![llength $names]} {
    lassign [run sh $here/../tools/build.sh $tclsh unit test --locked --quiet] succeeded output
    lassign [regexp -inline {(\d+) passed; (\d+) failed} "$output 0 passed; 0 failed"] -> good bad
    tally "cargo test" $succeeded $good $bad
}

set command [list $tclsh]
if {"-valgrind" in $argv} {
    set valgrind $here/valgrind.sh
    set env(RUSTLIST_SLOWDOWN) [expr {"-short" in $argv ? 100 : 20}]
    if {[string match */target/hosts/bin/* $tclsh]} {
        set env(RUSTLIST_UNDER) $valgrind
    } else {
        set command [list $valgrind $tclsh]
    }
}
if {"-short" in $argv && ![llength $names]} {
    set names {cache differential edits generated references rewrite rlist rlset source whole}
}

set files {}
foreach name $names {
    lappend files $here/$name.test
}
foreach file [expr {[llength $files] ? $files : [lsort [glob -directory $here *.test]]}] {
    lassign [run {*}$command $file] succeeded output
    set totals {Passed\s+(\d+)\s+Skipped\s+(\d+)\s+Failed\s+(\d+)}
    lassign [regexp -inline $totals "$output Passed 0 Skipped 0 Failed 0"] -> good unrun bad
    incr skipped $unrun
    tally [file tail $file] $succeeded $good $bad
}

puts "Tcl [exec $tclsh << {puts [info patchlevel]} 2> /dev/null]; $skipped tests do not apply here"
puts "$passed passed, $failed failed"
exit [expr {$failed > 0}]
