# Programs that were not written for us, from start to exit, without and with `rustlist install`.

if {[isWanted "Whole programs"]} {
    source $root/tests/support/programs.tcl
    set tclsh $env(RUSTLIST_TCLSH)
    set folder $root/target/scratch/[pid]

    foreach {name program} [programs::all $tclsh $folder 3000] {
        array unset times
        for {set run 0} {$run < 11} {incr run} {
            foreach mode {plain install} {
                lappend times($mode) [lindex [time {set printed($mode) [programs::run $tclsh $mode $program]}] 0]
            }
            if {$printed(plain) ne $printed(install)} {
                error "the results differ: $name"
            }
        }
        lassign [lmap mode {plain install} {expr {1e3 * [tcl::mathfunc::min {*}$times($mode)]}}] without with
        record "Whole programs: $name" "" [expr {$without / $with}] $without $with ""
    }

    # Tcl's first search for any package reads every index that it can find, which is not our cost.
    writeText $folder/load.tcl {
        catch {package require no-such-package}
        puts [lindex [time {package require rustlist}] 0]
    }
    set microseconds [tcl::mathfunc::min {*}[lmap file [lrepeat 15 $folder/load.tcl] {exec $tclsh $file}]]
    puts [format "package require rustlist: %.2f ms" [expr {$microseconds / 1e3}]]
    file delete -force $folder
}
