# Whole programs, from start to exit, with and without `rustlist install`.

source [file dirname [info script]]/../tests/support/common.tcl
set tclsh $env(RUSTLIST_TCLSH)
set folder $root/target/scratch/[pid]

puts [format "%-16s %10s %10s %7s" "Tcl [info patchlevel]" without with gain]
foreach {name program} [programs::all $tclsh $folder 3000] {
    array unset times
    for {set run 0} {$run < 7} {incr run} {
        foreach mode {plain install} {
            lappend times($mode) [lindex [time {programs::run $tclsh $mode $program}] 0]
        }
    }
    lassign [lmap mode {plain install} {expr {[tcl::mathfunc::min {*}$times($mode)] / 1e3}}] without with
    puts [format "%-16s %7.0f ms %7.0f ms %6.2fx" $name $without $with [expr {$without / $with}]]
}

# Tcl's first search for any package reads every index that it can find, which is not our cost.
writeText $folder/load.tcl {
    catch {package require no-such-package}
    puts [lindex [time {package require rustlist}] 0]
}
set microseconds [tcl::mathfunc::min {*}[times 15 {exec $tclsh $folder/load.tcl}]]
puts [format "package require rustlist: %.2f ms" [expr {$microseconds / 1e3}]]
file delete -force $folder
