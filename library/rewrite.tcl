# tclsh rewrite.tcl < script > rewritten
# The part of `rustlist show` that needs a Tcl. The script is never evaluated, and its bytes stay as they are.

if {[catch {source [file join [file dirname [info script]] load.tcl]} message]} {
    puts stderr $message
    exit 1
}
fconfigure stdin -translation binary
fconfigure stdout -translation binary
puts -nonewline [rustlist rewrite [read stdin]]
