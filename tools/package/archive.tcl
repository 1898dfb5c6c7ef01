# archive.tcl one FOLDER
# archive.tcl all FOLDER ...
# Packs libraries and programs into target/dist: this system's, or those of each system that a folder is named after.

set folders [lassign $argv kind]
source [file dirname [info script]]/package.tcl
source $root/tools/package/notices.tcl

# Rust's name for the system that a folder was built for.
proc tripleOf {folder} {
    lassign [split [file tail $folder] -] os processor
    switch -- $os {
        linux {return $processor-unknown-linux-gnu}
        windows {return $processor-pc-windows-gnu}
        default {exec rustc --print host-tuple}
    }
}

set dist $root/target/dist
set name rustlist$version
set staged $dist/staged-[pid]

set endings {}
file mkdir $staged/$name
foreach folder $folders {
    set builtFor [expr {$kind eq "all" ? [file tail $folder] : $system}]
    foreach library [glob -directory $folder {librustlist-{tcl[89],preload}.{so,dll,dylib}}] {
        set ending [expr {$kind eq "all" ? "-$builtFor" : ""}][file extension $library]
        dict set endings $builtFor $ending
        file copy $library $staged/$name/[file rootname [file tail $library]]$ending
    }
    # Each system's program has a folder of its own, so that it keeps its name.
    set bin $staged/$name/bin[expr {$kind eq "all" ? "/$builtFor" : ""}]
    file mkdir $bin
    file copy {*}[glob -directory $folder/bin rustlist rustlist.exe] $bin
}
writeScripts $staged/$name $endings
platforms::write $staged/$name
notices::write $staged/$name/notices [lmap folder $folders {tripleOf $folder}]
set programFolder [expr {$kind eq "all" ? "your system's folder in bin" : "the folder bin"}]
set readme [string map [list @VERSION@ $version @BIN@ $programFolder] [readText $root/library/README.txt.in]]
writeText $staged/$name/README.txt $readme
exec chmod -R u=rwX,go=rX $staged/$name

package require platform
set stem rustlist-$version-[expr {$kind eq "all" ? "all" : [platform::generic]}]
set archives [list $stem.tar.gz]
cd $staged
exec tar -czf $stem.tar.gz $name
if {$kind eq "all"} {
    exec zip -qr --symlinks $stem.zip $name
    writeText $stem.sha256 [exec sha256sum $stem.tar.gz $stem.zip]\n
    lappend archives $stem.zip $stem.sha256
}
file rename -force {*}$archives $dist
cd $dist
file delete -force $staged
foreach archive $archives {
    puts "Wrote $dist/$archive"
}
