# assemble.tcl BUILD_DIR PACKAGE_DIR ?TRIPLE?
# Adds the library built for this major version of Tcl to a package folder, with the scripts that go with it.
# TRIPLE is Rust's name for the system that it is for, if that is not this one. The library is never loaded.

lassign $argv build package triple
source [file dirname [info script]]/package.tcl

# What library/system.tcl gives on that system. A processor that goes by several names there is left open.
proc systemOf {triple} {
    set parts [split $triple -]
    set os [lsearch -inline -regexp $parts {^(linux|darwin|windows|\w+bsd)$}]
    set processors {
        x86_64 x86_64 aarch64 aarch64 powerpc64le ppc64le riscv64gc riscv64 s390x s390x loongarch64 loongarch64
    }
    if {$os eq ""} {
        return *
    }
    if {![dict exists $processors [lindex $parts 0]] || [string match *32 $triple]} {
        return $os-*
    }
    return $os-[dict get $processors [lindex $parts 0]]
}

set built [lindex [glob -directory $build librustlist.so librustlist.dylib rustlist.dll] 0]
set suffix [file extension $built]
set endings [list [expr {$triple eq "" ? $system : [systemOf $triple]}] $suffix]

# The folder is for one system, so what an earlier build has left there for another has to go.
if {[file exists $package/pkgIndex.tcl] && [string first "{$endings}" [readText $package/pkgIndex.tcl]] < 0} {
    file delete {*}[glob -nocomplain -directory $package {librustlist-tcl[89].{so,dylib,dll}}]
}
writeScripts $package $endings
set library $package/librustlist-tcl[lindex [split [info tclversion] .] 0]$suffix
# A running program may have the old file mapped, so it is replaced rather than overwritten.
file copy -force $built $library.[pid]
file rename -force $library.[pid] $library
