# Which test files each make target runs. A new file is in every group that is given by what it leaves out.

namespace eval groups {
    # These need Debian's larger packages, or a compiler.
    variable embedded {embedded flows libraries linking loading manual misuses modules remedies}
    # These come out the same in any Tcl, or bring their own.
    variable sameOnEveryHost {
        building cli embedded flows layout linking loading manual misuses packaging passing remedies trial
    }
    # These need a build with faults, a C helper, the checkout, or programs of this system.
    variable notInArchive {
        check default endurance faults idioms launch modules package programs references signals stubs verdict
    }
    # This runs the archives' programs, from outside.
    variable onlyWithArchives {unpacked}
    # These take longest in a thorough run, so they start first.
    variable longest {endurance extremes unicode}

    proc files {folder group} {
        variable embedded
        variable sameOnEveryHost
        variable notInArchive
        switch -- $group {
            quick {allBut $folder building {*}$embedded}
            embedded {set embedded}
            libraries {list libraries modules}
            host {allBut $folder {*}$sameOnEveryHost}
            archive {allBut $folder {*}$sameOnEveryHost {*}$notInArchive}
            memcheck {
                allBut $folder check default endurance launch libraries modules signals verdict {*}$sameOnEveryHost
            }
            short {
                list cache differential edits generated guards records references rewrite rlist rlset \
                    rlsort source text whole
            }
            default {error "there is no group of tests called \"$group\""}
        }
    }

    # A name that no file has gives a path that fails to run.
    proc path {folder name} {
        set found [glob -nocomplain -directory $folder */$name.test]
        if {[llength $found] > 1} {
            error "several test files are called $name"
        }
        lindex [lappend found $folder/$name.test] 0
    }

    proc allBut {folder args} {
        variable longest
        variable onlyWithArchives
        set candidates $longest
        foreach file [lsort [glob -directory $folder *.test */*.test]] {
            lappend candidates [file rootname [file tail $file]]
        }
        set names {}
        foreach name $candidates {
            if {$name ni [concat $args $onlyWithArchives $names]} {
                lappend names $name
            }
        }
        return $names
    }
}
