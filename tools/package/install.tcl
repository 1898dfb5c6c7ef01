# install.tcl install|uninstall PREFIX DESTDIR

lassign $argv action prefix destdir
source [file dirname [info script]]/package.tcl
set built $root/target/package
set name rustlist$version

# The folder that the package folder goes into.
proc libraryFolder {prefix} {
    if {$prefix ne ""} {
        # Debian's Tcl looks in lib/tcltk, where others look in lib.
        return [expr {"$prefix/lib/tcltk" in $::auto_path ? "$prefix/lib/tcltk" : "$prefix/lib"}]
    }
    set folders [lsearch -all -inline -not -glob $::auto_path //zipfs:*]
    lindex [concat [lsearch -all -inline -glob $folders /usr/local/lib*] \
        [lsearch -all -inline -glob $folders */lib] $folders] 0
}

# Anyone can read the folders that this makes, whatever the umask. One that is there stays as it is.
proc makeFolder {folder} {
    if {![file isdirectory $folder]} {
        makeFolder [file dirname $folder]
        file mkdir $folder
        file attributes $folder -permissions 0755
    }
}

# Each file is replaced rather than overwritten, since a running program may have it mapped.
proc copyFiles {files folder} {
    makeFolder $folder
    foreach file $files {
        set copy $folder/[file tail $file]
        file delete $copy
        file copy $file $copy
        file attributes $copy -permissions [expr {[file executable $file] ? "0755" : "0644"}]
    }
}

proc copyPackage {folder} {
    if {![file exists $::built/pkgIndex.tcl]} {
        puts stderr "Nothing has been built: run make first."
        exit 1
    }
    copyFiles [glob -type f -directory $::built *] $folder
    copyFiles [glob -type f -directory $::built/bin *] $folder/bin
    platforms::write $folder
}

# The way from a folder to a file. Links on the way to either are followed.
proc relativePath {folder file} {
    set from [file split [file dirname [file normalize $folder/.link]]]
    set to [file split [file normalize $file]]
    while {[llength $from] && [lindex $from 0] eq [lindex $to 0]} {
        set from [lrange $from 1 end]
        set to [lrange $to 1 end]
    }
    join [concat [lrepeat [llength $from] ..] $to] /
}

# The program finds its package by following this link. It is relative, so that it holds outside DESTDIR.
proc linkProgram {package bin} {
    foreach program [glob -directory $package/bin rustlist rustlist.exe] {
        makeFolder $bin
        file delete $bin/[file tail $program]
        file link -symbolic $bin/[file tail $program] [relativePath $bin $program]
    }
}

# The link stays if it has been turned to another version.
proc removeProgram {package bin} {
    foreach program [glob -nocomplain -directory $package/bin rustlist rustlist.exe] {
        set link $bin/[file tail $program]
        if {![catch {file readlink $link} target] && $target eq [relativePath $bin $program]} {
            file delete $link
        }
        file delete $program
    }
    catch {file delete $package/bin}
}

proc manualFolderOf {manual fileName} {
    return $manual/man[manual::sectionOf $fileName]
}

# Each version has a folder of its own, which a program may still be using.
proc mentionOtherVersions {package} {
    foreach folder [lsort [glob -nocomplain -type d -directory [file dirname $package] {rustlist[0-9]*}]] {
        if {[file tail $folder] ne [file tail $package]} {
            puts "Another version is in $folder. Delete that folder if you no longer need it."
        }
    }
}

proc isOnPath {folder} {
    set entries [expr {[info exists ::env(PATH)] ? [split $::env(PATH) $::tcl_platform(pathSeparator)] : {}}]
    expr {$folder in $entries || "$folder/" in $entries}
}

set library [libraryFolder [expr {$prefix eq "" ? "" : [file normalize $prefix]}]]
regsub {/lib[^/]*(/tcltk.*)?$} $library {} prefix
set package $destdir$library/$name
set manual $destdir$prefix/share/man
set bin $destdir$prefix/bin

if {$action eq "install"} {
    copyPackage $package
    linkProgram $package $bin
    foreach fileName [dict values [manual::pages]] {
        copyFiles [list $built/man/$fileName] [manualFolderOf $manual $fileName]
    }
    puts "Installed $package, and the program in $bin"
    if {![isOnPath $prefix/bin]} {
        puts "For the shell to find the program, add $prefix/bin to PATH."
    }
    if {$library ni $auto_path} {
        puts "For Tcl to find the package, add $library to TCLLIBPATH."
    }
} elseif {[file exists $package]} {
    foreach fileName [dict values [manual::pages]] {
        file delete [manualFolderOf $manual $fileName]/$fileName
    }
    removeProgram $package $bin
    platforms::remove $package
    file delete {*}[glob -nocomplain -directory $package librustlist-* pkgIndex.tcl load.tcl rewrite.tcl run.tcl]
    # A folder stays if someone has put a file of their own there.
    catch {file delete $package}
    puts "Removed $package"
} else {
    puts "$package is not installed"
}
mentionOtherVersions $package
