# What every test file begins with.

package require tcltest 2.5
namespace import tcltest::test tcltest::testConstraint
source [file dirname [info script]]/common.tcl

testConstraint tcl9 $tcl9
testConstraint tcl8 [expr {!$tcl9}]
testConstraint tcl85 $tcl85
# Coroutines, cancellation, TclOO and the usual script library.
testConstraint tcl86 [expr {!$tcl85}]
testConstraint mock [expr {![catch {load $root/target/mock/mock[expr {8 + $tcl9}].so Mock}]}]
if {$tcl85} {
    namespace eval tcl::unsupported {}
    interp alias {} tcl::unsupported::representation {} mock::describe
}
testConstraint representation [expr {!$tcl85 || [testConstraint mock]}]
testConstraint unix [expr {$tcl_platform(platform) eq "unix"}]
# Under valgrind or an emulator everything is slower, and the process's size is not its own.
set isSlow [info exists env(RUSTLIST_SLOWDOWN)]
testConstraint native [expr {!$isSlow}]
# `make test-all` has every random case and code point, and the largest inputs.
set isThorough [expr {[info exists env(THOROUGH)] && $env(THOROUGH) ni {"" 0}}]
testConstraint thorough $isThorough
testConstraint procfs [expr {!$isSlow && [file exists /proc/self/statm]}]
set tclsh [expr {[info exists env(RUSTLIST_TCLSH)] ? $env(RUSTLIST_TCLSH) : [info nameofexecutable]}]
# These came as a library alone, with no extensions.
set isBare [regexp {(tclsh(8\.5|8\.6\.8|\.exe)|glibc2\.17-.*)$} $tclsh]
unset -nocomplain env(RUSTLIST_UNDER)

# Each release of Tcl has seeds of its own, and the same ones at every run: 8.6.13 adds 8061300.
set random::offset [expr {100 * [format %d%02d%02d {*}[regexp -all -inline {\d+} [info patchlevel].0]]}]

# A repeat count of a thorough run, made smaller for any other, and under valgrind or an emulator.
proc scaled {count} {
    if {$::isSlow} {
        return [expr {max(1, $count / $::env(RUSTLIST_SLOWDOWN))}]
    }
    expr {$::isThorough ? $count : max(1, $count / 3)}
}

# The first on Tcl 8.6, the second on Tcl 9.
proc byHost {eight nine} {
    lindex [list $eight $nine] $::tcl9
}

proc names {count {prefix name}} {
    set names {}
    for {set number 0} {$number < $count} {incr number} {
        lappend names $prefix$number
    }
    return $names
}

proc representation {value} {
    lindex [split [tcl::unsupported::representation $value]] 3
}

proc address {value} {
    regexp {object pointer at ([^, ]+)} [tcl::unsupported::representation $value] -> address
    return $address
}

proc references {value} {
    regexp {refcount of (\d+)} [tcl::unsupported::representation $value] -> count
    return $count
}

proc statistic {name} {
    dict get [rustlist cache stats -all] $name
}

# Searches for something absent, often enough for the cache to do all that it will.
proc searchOften {list args} {
    for {set round 0} {$round < 400} {incr round} {
        rlsearch {*}$args $list -999
    }
}

proc residentKilobytes {} {
    expr {[lindex [readText /proc/self/statm] 1] * 4}
}

# The kilobytes that the process gains by running a script `count` times more, once it has settled.
proc growth {count script} {
    set loop [list count "while {\[incr count -1\] >= 0} {$script}"]
    # tclint-disable-next-line command-args
    apply $loop [expr {$count / 10 + 1}]
    set before [residentKilobytes]
    # tclint-disable-next-line command-args
    apply $loop $count
    expr {[residentKilobytes] - $before}
}

# A folder that is removed when the file's tests are done.
proc scratch {} {
    if {![info exists ::scratchFolder]} {
        set ::scratchFolder $::root/target/scratch/[pid]
        file mkdir $::scratchFolder
    }
    return $::scratchFolder
}

# A script that loads this process's library, for another interpreter or process.
proc loader {} {
    # tclint-disable-next-line command-args
    set script [package ifneeded rustlist [package present rustlist]]
    expr {$::tcl85 ? "[list source $::root/tests/support/tcl85.tcl]\n$script" : $script}
}

# A script that loads this process's mock extension, for another interpreter or process.
proc mockLoader {} {
    list load [lindex [lsearch -inline -index 1 [info loaded] Mock] 0] Mock
}

# This process's library.
proc library {} {
    lindex [lsearch -inline -index 1 [info loaded] Rustlist] 0
}

# What a script prints in a process of its own, which has loaded the package. `limits` are for ulimit.
proc isolated {script {limits {}}} {
    writeText [scratch]/isolated.tcl [loader]\n$script
    if {![llength $limits]} {
        return [exec $::tclsh [scratch]/isolated.tcl 2>@1]
    }
    set settings [join [lmap {option value} $limits {string cat "ulimit $option $value; "}] ""]
    exec sh -c "${settings}exec \"\$@\"" sh $::tclsh [scratch]/isolated.tcl 2>@1
}

# A command's exit status or fatal signal, standard output and standard error. Its input is one line.
proc statusAndStreams {args} {
    set status 0
    if {[catch {exec {*}$args << "typed\n" > [scratch]/out 2> [scratch]/err} message options]} {
        lassign [dict get $options -errorcode] kind - status
        if {$kind ni {CHILDSTATUS CHILDKILLED}} {
            return -options $options $message
        }
    }
    list $status [readText [scratch]/out] [readText [scratch]/err]
}

proc done {} {
    if {[info exists ::scratchFolder]} {
        file delete -force $::scratchFolder
    }
    set hasFailed [expr {$tcltest::numTests(Failed) > 0}]
    tcltest::cleanupTests
    exit $hasFailed
}
