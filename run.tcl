# tclsh run.tcl ?-compare? ?-rewrite? ?-children? app.tcl ?arg ...?
# Runs a script as tclsh would, with rustlist standing in for lsearch and lsort.

apply {{} {
    global argc argv argv0
    set usage [join [list "usage: tclsh $argv0 ?-compare? ?-rewrite? ?-children? app.tcl ?arg ...?" \
        "Runs a script as tclsh would, with rustlist standing in for lsearch and lsort." \
        "  -compare    runs each search both ways, and prints a report at the end" \
        "  -rewrite    also speeds up in, ni and lappend to a list that is searched" \
        "  -children   does the same in child interpreters"] \n]
    set options {}
    while {[lindex $argv 0] in {-compare -rewrite -children}} {
        set argv [lassign $argv option]
        dict set options $option {}
    }
    # A script's own name may begin with a hyphen.
    set word [lindex $argv 0]
    set isOption [expr {[string match -* $word] && ![file exists $word]}]
    if {$isOption && $word in {-h -help --help}} {
        puts $usage
        exit 0
    }
    if {$isOption} {
        puts stderr "unknown option \"$word\""
    }
    if {$isOption || [llength $argv] == 0} {
        puts stderr $usage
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
    rustlist install {*}[dict keys $options]

    # `rustlist check` prints one report for all its processes.
    if {[dict exists $options -compare] && ![info exists ::env(RUSTLIST_CHECK)]} {
        # tclsh ends through `exit` after the last line and after an error, too.
        trace add execution ::exit enter {::apply {args {
            catch {flush stdout}
            catch {puts stderr [::rustlist report -for stderr]}
        }}}
    }
}}

source $argv0
