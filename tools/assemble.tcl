# assemble.tcl BUILD_DIR PACKAGE_DIR
# Adds the library built for this Tcl to a package folder, with the scripts that go with it.

lassign $argv build package
source [file dirname [info script]]/package.tcl

set suffix [info sharedlibextension]
set built $build/[expr {$tcl_platform(platform) eq "windows" ? "" : "lib"}]rustlist$suffix
# Proves that the library is for this Tcl.
load [file normalize $built] Rustlist

writeScripts $package [list $system $suffix]
set library $package/librustlist-tcl[lindex [split [info tclversion] .] 0]$suffix
# A running program may have the old file mapped, so it is replaced rather than overwritten.
file copy -force $built $library.[pid]
file rename -force $library.[pid] $library
