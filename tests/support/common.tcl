# Loads the package and the helpers that the tests and the soak share.

set tcl9 [package vsatisfies [package provide Tcl] 9]
set tcl85 [expr {[info tclversion] eq "8.5"}]
set root [file dirname [file dirname [file dirname [file normalize [info script]]]]]
source $root/tools/files.tcl
if {$tcl85} {
    source $root/tests/support/tcl85.tcl
}

# A test file sets `faults` to get the build in which it can plant them.
set packageFolder [expr {[info exists env(RUSTLIST_PACKAGE)] ? $env(RUSTLIST_PACKAGE) : "$root/target/package"}]
apply {{dir} {source $dir/pkgIndex.tcl}} [expr {[info exists faults] ? "$root/target/faults" : $packageFolder}]
set auto_path [lsearch -all -inline -not -exact $auto_path $root]
package require rustlist

foreach helper {random values oracle types differential regexps texts sorts model procedures settings programs} {
    source $root/tests/support/$helper.tcl
}
