# Programs that were not written for us, from start to exit: plainly, under `rustlist run`, and under
# `rustlist run --rewrite`.

namespace eval real {
    variable folder $::root/target/scratch/[pid]
    variable tclsh $::env(RUSTLIST_TCLSH)
    variable program $::root/target/package/bin/rustlist
    # The plain run is in the middle, so that each ratio is of two neighbours.
    variable runners [list run [list $program run] plain {} rewrite [list $program run --rewrite]]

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

    # All that a command prints, and the file that decongest writes.
    proc output {args} {
        variable folder
        set printed [exec {*}$args 2>@1]
        if {[file exists $folder/design.acel]} {
            append printed [readText $folder/design.acel]
            file delete $folder/design.acel
        }
        return $printed
    }

    # The processor times of each way of running `script`, which is a file with its arguments.
    proc timesOf {name script rounds} {
        variable tclsh
        variable runners
        set outputs [lmap runner [dict values $runners] {output {*}$runner $tclsh {*}$script}]
        if {[llength [lsort -unique $outputs]] > 1} {
            error "the results differ: $name"
        }
        for {set round 0} {$round < $rounds} {incr round} {
            dict for {mode runner} $runners {
                dict lappend times $mode [processorTime {*}$runner $tclsh {*}$script]
            }
        }
        return $times
    }

    proc recordGain {name target script times mode} {
        variable runners
        set plain [dict get $times plain]
        set ours [dict get $times $mode]
        record $name $target [spread [ratios $plain $ours]] [median $plain] [median $ours] \
            [list instructionRatio {} [dict get $runners $mode] $script]
    }

    # `targets` has the gains under `rustlist run` and under `run --rewrite`. A program without them has nothing
    # to gain, so only its report is measured. `preparation` returns the program's script with its arguments.
    proc measure {name size targets preparation} {
        variable folder
        set gains [llength $targets]
        set isTimed [expr {$gains && [isWanted "Real programs: $name"]}]
        if {!$isTimed && ![isWanted "Report: $name"]} return
        # tclint-disable-next-line command-args
        set script [eval $preparation]
        if {$isTimed} {
            set times [timesOf $name $script 7]
            recordGain "Real programs: $name, rustlist run" [lindex $targets 0] $script $times run
            recordGain "Real programs: $name, --rewrite" [lindex $targets 1] $script $times rewrite
            dict set ::results "Real programs: $name, size" $size
        }
        estimates::measure $name $script
        estimates::measure "$name, --rewrite" $script --rewrite
        file delete $folder/design.acel
    }

    # What our program adds to one that has nothing to gain. The targets are in per cent.
    proc ordinary {name preparation} {
        variable runners
        set name "Ordinary programs: $name"
        if {![isWanted $name]} return
        # tclint-disable-next-line command-args
        set script [eval $preparation]
        set plain [instructions {*}$script]
        set line [format %-76s $name]
        foreach mode {run rewrite} most {0.5 2} {
            set ours [instructionsUnder [dict get $runners $mode] {*}$script]
            set extra [expr {round(1000.0 * $ours / $plain - 1000) / 10.0}]
            append line [format " %9s %+.1f%%, %-28s" $mode $extra [verdict $extra $most]]
            lappend extras [format %+.1f%% $extra]
        }
        puts $line
        dict set ::results $name $extras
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

set name "Example: the loop of the README"
if {[isWanted $name]} {
    set script [list $root/examples/programs/nets.tcl]
    set times [real::timesOf $name $script 7]
    real::recordGain "$name, rustlist run" "" $script $times run
    real::recordGain "$name, --rewrite" "" $script $times rewrite
}

real::measure "qflow's decongest.tcl" "10,000 cells" {3.5 3.5} design
real::measure struct::set "15,000 members" {10 10} {driver set}
real::measure struct::record "8,000 records" {6 6} {driver record}
real::measure struct::tree "20,000 nodes" {1.7 1.7} {driver tree}
real::measure "struct::graph, a walk" "7,000 nodes" {2.5 2.5} {driver graph walk 7000}
if {[isWanted "Real programs: tablelist"] || [isWanted "Report: tablelist"]} {
    real::withDisplay {
        if {[catch {exec $real::tclsh << {if {[catch {package require Tk; package require tablelist}]} {exit 1}; \
            exit}}]} {
            puts "Real programs: tablelist is skipped, since this Tcl has no Tk"
        } else {
            real::measure tablelist "15,000 rows" {2.8 2.8} {driver tablelist}
        }
    }
}
real::measure "tcltest's clean-up" "20,000 files" {"" 30} crowdedFolder
real::measure math::statistics "1,000,000 delays" {1 1} {driver delays}
real::measure "module avail" "3,000 modulefiles" "" {shared "module avail"}
real::measure "module load" "60 of 3,000 modulefiles" "" {shared "module load"}
real::measure snit "150 types" "" {shared snit}
real::measure "struct::graph, dijkstra" "1,500 nodes" "" {driver graph dijkstra 1500}

real::ordinary "module avail, 3,000 modulefiles" {shared "module avail"}
real::ordinary "module load, 60 of 3,000 modulefiles" {shared "module load"}
real::ordinary "dtplite, a manual page of 500 lines" {driver dtplite $::real::folder/manual}
real::ordinary "httpd, 50 pages" {driver httpd $::real::folder/pages}
real::ordinary "yaml, 1,000 lines" {driver yaml}
real::ordinary "fileutil::magic, 20 files" {driver magic $::real::folder/files}
real::ordinary "snit, 150 types" {shared snit}
real::ordinary "struct::graph, dijkstra, 1,500 nodes" {driver graph dijkstra 1500}

if {[isWanted "Launch: package require"]} {
    # Tcl's first search for any package reads every index that it can find, which is not our cost.
    writeText $real::folder/load.tcl {
        load [lindex $argv 0] Clock
        catch {package require no-such-package}
        set began [processorClock self]
        package require rustlist
        puts [expr {1e-6 * ([processorClock self] - $began)}]
    }
    set command [list $real::tclsh $real::folder/load.tcl $root/target/bench/clock$major.so]
    set times [lmap words [lrepeat 15 $command] {exec {*}$words}]
    dict set results "Launch: package require" [spreadText [spread $times] " ms" {format %.2f}]
    puts "Launch: package require takes [dict get $results "Launch: package require"]"
}
file delete -force $real::folder
