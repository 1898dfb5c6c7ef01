# Programs that were not written for us, from start to exit: plainly, under run.tcl, under run.tcl -rewrite,
# and under `rustlist run`.

namespace eval real {
    variable folder $::root/target/scratch/[pid]
    variable tclsh $::env(RUSTLIST_TCLSH)
    variable runners [list plain {} install [list $::root/run.tcl] rewrite [list $::root/run.tcl -rewrite]]

    # A placed design of 10,000 cells, and a library with one fill cell, in qflow's formats.
    proc design {} {
        variable folder
        writeText $folder/cells.lef "MACRO FILL\n  ORIGIN 0 0 ;\n  SIZE 0.8 BY 10 ;\nEND FILL\nEND LIBRARY\n"
        for {set number 1} {$number <= 10000} {incr number} {
            append cells "cell $number [lindex {NAND2X1 DFFPOSX1 INVX1} [expr {$number % 3}]]_$number\n" \
                "left -120 right 120 bottom -500 top 500\n" "pin name A signal net_$number layer 1 -80 -170\n" \
                "pin name Y signal net_[expr {$number + 1}] layer 1 80 0\n"
        }
        writeText $folder/design.cel $cells
        list {*}[filesBelow $::root/target/bench/qflow decongest.tcl] $folder/design $folder/cells.lef FILL 0.7
    }

    proc crowdedFolder {} {
        variable folder
        for {set number 0} {$number < 20000} {incr number} {
            writeText $folder/crowded/result_$number.log ""
        }
        list $::root/examples/programs/cleanup.tcl $folder/crowded
    }

    proc driver {name args} {
        list $::here/programs/$name.tcl {*}$args
    }

    proc shared {name} {
        variable folder
        variable tclsh
        dict get [programs::all $tclsh $folder 3000] $name
    }

    # All that a program prints, and the file that decongest writes.
    proc output {mode program} {
        variable tclsh
        variable runners
        variable folder
        if {$mode eq "run"} {
            set printed [programs::run $tclsh run $program]
        } else {
            set printed [exec $tclsh {*}[dict get $runners $mode] {*}$program 2>@1]
        }
        if {[file exists $folder/design.acel]} {
            append printed [readText $folder/design.acel]
            file delete $folder/design.acel
        }
        return $printed
    }

    proc instructionsOf {mode program} {
        variable runners
        instructions {*}[dict get $runners $mode] {*}$program
    }

    # `target` is the gain under -rewrite; a program without one has nothing to gain.
    proc measure {name target script} {
        if {![isWanted "Real programs: $name"] && ![isWanted "Report: $name"]} return
        # tclint-disable-next-line command-args
        set program [eval $script]
        estimates::measure $name [expr {$target eq "" ? 3 : 1.5}] $program
        file delete $::real::folder/design.acel
        if {![isWanted "Real programs: $name"]} return
        for {set run 0} {$run < ($target eq "" ? 9 : 3)} {incr run} {
            foreach mode {plain install rewrite run} {
                lappend times($mode) [lindex [time {set printed($mode) [output $mode $program]}] 0]
                if {$printed($mode) ne $printed(plain)} {
                    error "the results differ: $name"
                }
            }
        }
        lassign [lmap mode {plain install rewrite run} {expr {1e3 * [tcl::mathfunc::min {*}$times($mode)]}}] plain \
            install rewrite launched
        record "Real programs: $name, rustlist run" "" [expr {$plain / $launched}] $plain $launched ""
        record "Real programs: $name, run.tcl" "" [expr {$plain / $install}] $plain $install ""
        record "Real programs: $name, run.tcl -rewrite" $target [expr {$plain / $rewrite}] $plain $rewrite ""
        set note ""
        if {$target eq ""} {
            set extra [expr {100.0 * [instructionsOf rewrite $program] / [instructionsOf plain $program] - 100}]
            set note [format "%+.1f%% instructions" $extra]
            puts "    -rewrite: $note; target at most +2%[expr {$extra > 2 ? ", MISSED" : ""}]"
        }
        dict set ::results "Real programs: $name, note" $note
    }

    # Tk needs a display, and its start-up should not be timed with the program.
    proc withDisplay {script} {
        set server [open "|Xvfb -displayfd 1 2> /dev/null"]
        set ::env(DISPLAY) :[gets $server]
        catch {uplevel 1 $script} result options
        exec kill [pid $server]
        catch {close $server}
        return -options $options $result
    }
}

source $root/tests/support/programs.tcl

real::measure "qflow's decongest.tcl" 3.5 design
real::measure struct::set 10 {driver set}
real::measure struct::record 6 {driver record}
real::measure struct::tree 4 {driver tree}
real::measure "struct::graph, a walk" 2.5 {driver graph walk 7000}
if {[isWanted "Real programs: tablelist"] || [isWanted "Report: tablelist"]} {
    real::withDisplay {
        if {[catch {exec $real::tclsh << {if {[catch {package require Tk; package require tablelist}]} {exit 1}; \
            exit}}]} {
            puts "Real programs: tablelist is skipped, since this Tcl has no Tk"
        } else {
            real::measure tablelist 2.8 {driver tablelist}
        }
    }
}
real::measure "tcltest's clean-up" 30 crowdedFolder
foreach name {"module avail" "module load" snit} {
    real::measure $name "" [list shared $name]
}
real::measure "struct::graph, dijkstra" "" {driver graph dijkstra 1500}

if {[isWanted "Real programs: package require"]} {
    # Tcl's first search for any package reads every index that it can find, which is not our cost.
    writeText $real::folder/load.tcl {
        catch {package require no-such-package}
        puts [lindex [time {package require rustlist}] 0]
    }
    set microseconds [tcl::mathfunc::min {*}[lmap file [lrepeat 15 $real::folder/load.tcl] {exec $real::tclsh $file}]]
    puts [format "package require rustlist: %.2f ms" [expr {$microseconds / 1e3}]]
}
file delete -force $real::folder
