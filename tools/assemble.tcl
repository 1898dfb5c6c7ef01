# assemble.tcl BUILD_DIR PACKAGE_DIR
# Adds the library built for this Tcl to a package folder, with the scripts that go with it.

lassign $argv build package
set root [file dirname [file dirname [file normalize [info script]]]]
source $root/tools/files.tcl
source $root/tools/manual.tcl

set suffix [info sharedlibextension]
set built $build/librustlist$suffix
# Proves that the library is for this Tcl, and takes the version from it.
load [file normalize $built] Rustlist
set version [package present rustlist]

file mkdir $package
set library $package/librustlist-tcl[lindex [split [info tclversion] .] 0]$suffix
# A running program may have the old file mapped, so it is replaced rather than overwritten.
file copy -force $built $library.[pid]
file rename -force $library.[pid] $library
file copy -force $root/run.tcl $root/load.tcl $package
writeText $package/pkgIndex.tcl \
    [string map [list @VERSION@ $version] [readText $root/library/pkgIndex.tcl.in]]
foreach page [glob -directory $root/docs/commands *.md] {
    writeText $package/man/[file rootname [file tail $page]].n [manual::page [readText $page] $version]
}
