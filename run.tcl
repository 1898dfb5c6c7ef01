# tclsh run.tcl ?-compare? ?-rewrite? ?-children? app.tcl ?arg ...?
# Runs a script as tclsh would, with rustlist standing in for lsearch.

apply {{} {
    global argc argv argv0
    set options {}
    while {[lindex $argv 0] in {-compare -rewrite -children}} {
        set argv [lassign $argv option]
        lappend options $option
    }
    if {[llength $argv] == 0} {
        puts stderr "usage: tclsh $argv0 ?-compare? ?-rewrite? ?-children? app.tcl ?arg ...?"
        exit 2
    }
    set argv [lassign $argv argv0]
    set argc [llength $argv]

    # The last part of the path is the script's own name, even if that is a link.
    set dir [file dirname [file dirname [file normalize [file join [info script] .link]]]]
    if {[catch {source [file join $dir load.tcl]} message]} {
        puts stderr $message
        exit 1
    }
    rustlist install {*}$options

    if {"-compare" in $options} {
        # tclsh ends through `exit` after the last line and after an error, too.
        trace add execution ::exit enter {::apply {args {
            catch {flush stdout}
            catch {puts stderr [::rustlist report]}
        }}}
    }
}}

source $argv0
