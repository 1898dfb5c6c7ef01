# Programs that were not written for rustlist, and how to run them with and without it.

namespace eval programs {
    # Writes `count` modulefiles, in which each package's modules depend on an earlier package.
    proc writeModules {folder count} {
        for {set number 0} {$number < $count} {incr number} {
            set tool [expr {$number / 10}]
            set lines [list #%Module "module-whatis {Tool number $tool}" "prepend-path PATH /opt/tool$tool/bin" \
                "setenv TOOL${tool}_VERSION [expr {$number % 10}]" "conflict tool$tool"]
            if {$tool % 20} {
                lappend lines "prereq tool[expr {$tool - 1}]"
            }
            writeText $folder/tool$tool/1.[expr {$number % 10}] [join $lines \n]\n
        }
    }

    # Each program's name, with its script and arguments.
    proc all {tclsh folder size} {
        concat [ofTcllib $size] [ofModules $tclsh $folder $size]
    }

    proc ofTcllib {size} {
        list struct::set [list $::root/tests/support/programs/set.tcl $size] \
            struct::graph [list $::root/tests/support/programs/graph.tcl $size] \
            snit [list $::root/tests/support/programs/snit.tcl $size]
    }

    proc ofModules {tclsh folder size} {
        set root [expr {[string match */target/hosts/bin/* $tclsh] ? "[file dirname $tclsh]/../root" : ""}]
        set modules [lindex [glob -directory $root/usr/lib */modulecmd.tcl] 0]
        writeModules $folder/modules $size
        array set ::env [list MODULEPATH $folder/modules MODULES_PAGER "" MODULES_AUTO_HANDLING 1]
        if {$::tcl9 || $root ne ""} {
            # Its optional C library is built for the installed Tcl 8.6, and no setting keeps it from
            # being loaded. A copy of the script that cannot find it does without.
            writeText $folder/modulecmd.tcl [string map {libtclenvmodules no-such-library} [readText $modules]]
            set modules $folder/modulecmd.tcl
        }
        list "module avail" [list $modules sh avail --terse] \
            "module load" [list $modules sh load tool19 tool39 tool59]
    }

    # All that a program prints. `mode` is plain, install, rewrite or compare, or the first words for our program.
    proc run {tclsh mode program} {
        if {[lindex $mode 0] in {run check}} {
            return [exec $::root/target/package/bin/rustlist {*}$mode $tclsh {*}$program 2>@1]
        }
        set options {install {} rewrite {-rewrite -children} compare {-compare -rewrite}}
        set runner [expr {$mode eq "plain" ? "" : [list $::root/run.tcl {*}[dict get $options $mode]]}]
        exec $tclsh {*}$runner {*}$program 2>@1
    }

    # The ways in which a program does not print what it prints plainly.
    proc differences {tclsh program} {
        set plain [run $tclsh plain $program]
        set length [string length $plain]
        dict set checks "plain output" [expr {$length > 3}]
        foreach mode {install rewrite run {run --rewrite}} {
            dict set checks $mode [string equal [run $tclsh $mode $program] $plain]
        }
        foreach mode {compare check {check --rewrite}} {
            set printed [run $tclsh $mode $program]
            set report [string range $printed $length end]
            dict set checks $mode [string equal -length $length $printed $plain]
            dict set checks "report of $mode" [regexp {No answer differed from the built-in's, in [1-9]} $report]
        }
        dict keys [dict filter $checks value 0]
    }
}
