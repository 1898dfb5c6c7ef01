# For the tests that find, build and install the package.

set version [package present rustlist]
set manualPages [lmap page [glob -tails -directory $root/docs/commands *.md] {string map {.md .n} $page}]

# Searches from another folder, with only `folder` added to the path. Returns the library's folder too.
proc searchWith {folder {shell {}}} {
    writeText [scratch]/search.tcl {
        cd /
        package require rustlist
        puts [list [rlsearch {a b} b] [file dirname [lindex [lsearch -inline -index 1 [info loaded] Rustlist] 0]]]
        exit
    }
    exec env TCLLIBPATH=[list $folder] {*}[expr {$shell eq "" ? [list $::tclsh] : $shell}] [scratch]/search.tcl
}
