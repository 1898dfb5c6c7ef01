# What a package folder holds beside its libraries.

set root [file normalize [file dirname [info script]]/../..]
source $root/tools/files.tcl
source $root/tools/package/manual.tcl
source $root/tools/package/platforms.tcl

regexp -line {^version = "(.*)"} [readText $root/Cargo.toml] -> version
set system [source $root/library/system.tcl]

# `endings` has, for each system, what its libraries' names end in.
proc writeScripts {folder endings} {
    global root version
    file mkdir $folder
    file copy -force $root/run.tcl $root/load.tcl $root/library/rewrite.tcl $folder
    set parts [list @VERSION@ $version @ENDINGS@ $endings @SYSTEM@ [string trim [readText $root/library/system.tcl]]]
    writeText $folder/pkgIndex.tcl [string map $parts [readText $root/library/pkgIndex.tcl.in]]
    dict for {path fileName} [manual::pages] {
        writeText $folder/man/$fileName [manual::page $path $version]
    }
}
