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
    set named [regexp -all -inline [string cat (?:$sources) {/([\w-]+)-(\d+\.\d+\.\d+)/}] [read $channel]]
    close $channel
    if {![llength $named]} {
        error "$file names no crate"
    }
    # The versions of the standard library's crates depend on the Rust, so only their names must match.
    set standard [lindex [regexp -inline {\nRust's standard library brings .*} $notices] 0]
    lsort -unique [lmap {- name version} $named {
        if {[string first "\n$name $version\n" $notices] >= 0} continue
        if {[string first "\n  $name " $standard] >= 0} continue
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
