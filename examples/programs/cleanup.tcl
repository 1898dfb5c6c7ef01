# A test file for Tcl's own tcltest, whose clean-up looks for new files in the folder that is given.

package require tcltest

tcltest::configure -tmpdir [lindex $argv 0]
tcltest::test sum {one and one make two} -body {expr {1 + 1}} -result 2
tcltest::cleanupTests
