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

# Each file is replaced rather than overwritten, since a running program may have it mapped.
proc copyFiles {files folder} {
    file mkdir $folder
    file attributes $folder -permissions 0755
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
}

proc removePages {folder} {
    foreach page [glob -tails -directory $::root/docs/commands *.md] {
        file delete $folder/[file rootname $page].n
    }
}

# An install of version 0.2.0 may have put a second copy of the pages into the package's folder.
proc removeSecondPages {package} {
    removePages $package/man
    catch {file delete $package/man}
}

set library [libraryFolder [expr {$prefix eq "" ? "" : [file normalize $prefix]}]]
regsub {/lib[^/]*(/tcltk.*)?$} $library {} prefix
set package $destdir$library/$name
set manual $destdir$prefix/share/man/mann

if {$action eq "install"} {
    copyPackage $package
    removeSecondPages $package
    copyFiles [glob -directory $built/man *] $manual
    puts "Installed $package"
    if {$library ni $auto_path} {
        puts "Tcl does not look there: add $library to TCLLIBPATH."
    }
} elseif {[file exists $package]} {
    removePages $manual
    removeSecondPages $package
    file delete {*}[glob -nocomplain -directory $package librustlist-tcl* pkgIndex.tcl load.tcl run.tcl]
    # A folder stays if someone has put a file of their own there.
    catch {file delete $package}
    puts "Removed $package"
} else {
    puts "$package is not installed"
}
