# source load.tcl
# Loads rustlist from this folder, in a program where `package require` cannot find it.

apply {{dir} {
    # Not `source`, which such a program may have replaced by one that hides local variables.
    foreach index [list [file join $dir target package pkgIndex.tcl] [file join $dir pkgIndex.tcl]] {
        if {[file exists $index]} break
    }
    set dir [file dirname $index]
    set channel [open $index]
    set script [read $channel]
    close $channel
    # tclint-disable-next-line command-args
    eval $script
}} [file dirname [file normalize [info script]]]

apply {{dir} {
    if {[catch {package require rustlist} result options] && [package versions rustlist] eq ""} {
        set result "rustlist has not been built in \"$dir\": run \"make\" there, since cargo alone makes no package"
        dict unset options -errorinfo
    }
    return -options $options $result
}} [file dirname [file normalize [info script]]]
