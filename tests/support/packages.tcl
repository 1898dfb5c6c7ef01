# For the tests that find, build and install the package.

set version [package present rustlist]
set manualPages [lsort [glob -tails -directory $root/target/package/man *]]

proc pagesBelow {folder} {
    lsort [lmap page [filesBelow $folder {*.[17n]}] {file tail $page}]
}

# The crates that a compiled file names in its messages for panics, and that a text of notices lacks.
# `sources` is a pattern for the folders that the crates were compiled in, by default cargo's.
proc unnoticedCrates {file notices {sources {registry/src/[\w.-]+}}} {
    set channel [open $file rb]
    set named [regexp -all -inline [string cat (?:$sources) {/([\w-]+)-\d+\.\d+\.\d+/}] [read $channel]]
    close $channel
    if {![llength $named]} {
        error "$file names no crate"
    }
    lsort -unique [lmap {- name} $named {
        if {[regexp -line "^$name \[0-9.\]+$" $notices]} continue
        set name
    }]
}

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
