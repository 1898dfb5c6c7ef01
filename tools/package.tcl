# What a package folder holds beside its libraries.

set root [file dirname [file dirname [file normalize [info script]]]]
source $root/tools/files.tcl
source $root/tools/manual.tcl

regexp -line {^version = "(.*)"} [readText $root/Cargo.toml] -> version
set system [source $root/library/system.tcl]

# `endings` has, for each system, what its libraries' names end in.
proc writeScripts {folder endings} {
    global root version
    file mkdir $folder
    file copy -force $root/run.tcl $root/load.tcl $root/library/rewrite.tcl $folder
    set parts [list @VERSION@ $version @ENDINGS@ $endings @SYSTEM@ [string trim [readText $root/library/system.tcl]]]
    writeText $folder/pkgIndex.tcl [string map $parts [readText $root/library/pkgIndex.tcl.in]]
    foreach page [glob -directory $root/docs/commands *.md] {
        writeText $folder/man/[file rootname [file tail $page]].n [manual::page [readText $page] n $version]
    }
    writeText $folder/man/rustlist.1 [manual::page [readText $root/docs/program.md] 1 $version]
}
