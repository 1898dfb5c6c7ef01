# all.tcl ?-shell tclsh? ?-group name? ?-rust? ?-valgrind? ?name ...?
# Runs the named test files, or else a group's, each in a process of its own and one for each processor at a time.
# A name is a file's without its folder and its extension. A file that fails, crashes or runs no test fails the run.

set here [file dirname [file normalize [info script]]]
source $here/support/groups.tcl
source $here/support/jobs.tcl

set group quick
set flags {}
set names {}
while {[llength $argv]} {
    set argv [lassign $argv word]
    switch -- $word {
        -shell {set argv [lassign $argv env(RUSTLIST_TCLSH)]}
        -group {set argv [lassign $argv group]}
        -rust - -valgrind {lappend flags $word}
        default {lappend names $word}
    }
}
set tclsh [expr {[info exists env(RUSTLIST_TCLSH)] ? $env(RUSTLIST_TCLSH) : [info nameofexecutable]}]
# Asking first also lets an emulator set itself up before two run at once.
set patchLevel [exec $tclsh << {puts [info patchlevel]} 2> /dev/null]
array set total {passed 0 failed 0 skipped 0}

# `pattern` finds the numbers of tests that passed, were skipped and failed. Cargo prints them for each crate.
proc tally {name pattern succeeded output} {
    foreach line [split $output \n] {
        if {![regexp {^test .* ok$|^\s*$} $line]} {
            puts $line
        }
    }
    lassign {0 0 0} passed skipped failed
    foreach {- morePassed moreSkipped moreFailed} [regexp -all -inline $pattern $output] {
        incr passed $morePassed
        incr skipped [expr {$moreSkipped eq "" ? 0 : $moreSkipped}]
        incr failed $moreFailed
    }
    if {$failed == 0 && (!$succeeded || $passed == 0)} {
        puts "$name crashed or ran no test"
        set failed 1
    }
    flush stdout
    incr ::total(passed) $passed
    incr ::total(skipped) $skipped
    incr ::total(failed) $failed
}

if {"-rust" in $flags && ![llength $names]} {
    jobs::add [list tally "cargo test" {(\d+) passed;() (\d+) failed}] \
        sh $here/../tools/build/build.sh $tclsh faults test --workspace --exclude rustlist-preload \
        --profile faults --features faults --locked --quiet
}

set command [list $tclsh]
if {"-valgrind" in $flags} {
    set valgrind $here/valgrind.sh
    set env(RUSTLIST_SLOWDOWN) [expr {$group eq "short" ? 100 : 20}]
    if {[string match */target/hosts/bin/* $tclsh]} {
        set env(RUSTLIST_UNDER) $valgrind
    } else {
        set command [list $valgrind $tclsh]
    }
}
foreach name [expr {[llength $names] ? $names : [groups::files $here $group]}] {
    jobs::add [list tally $name.test {Passed\s+(\d+)\s+Skipped\s+(\d+)\s+Failed\s+(\d+)}] \
        {*}$command [groups::path $here $name]
}
jobs::run

puts "Tcl $patchLevel; $total(skipped) tests do not apply here"
puts "$total(passed) passed, $total(failed) failed"
exit [expr {$total(failed) > 0}]
