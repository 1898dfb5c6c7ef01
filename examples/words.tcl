# Searches the words of Tcl's own script library, with lsearch and with rlsearch.

package require rustlist

set words {}
foreach file [lsort [glob -directory [info library] *.tcl */*.tcl */*.tm]] {
    set channel [open $file]
    fconfigure $channel -encoding iso8859-1
    lappend words {*}[regexp -all -inline {[A-Za-z_][A-Za-z0-9_]*} [read $channel]]
    close $channel
}
puts "[llength $words] words from [info library], Tcl [info patchlevel]\n"

# Runs a script once with each command as $search.
proc compare {title script} {
    foreach search {lsearch rlsearch} {
        rustlist cache clear
        set microseconds($search) [lindex [time {
            # tclint-disable-next-line command-args
            set answer($search) [apply [list {search words} $script] $search $::words]
        }] 0]
    }
    puts $title
    foreach search {lsearch rlsearch} {
        puts [format "  %-8s %9.2f ms   %.60s" $search [expr {$microseconds($search) / 1e3}] $answer($search)]
    }
    if {$answer(lsearch) ne $answer(rlsearch)} {
        error "the answers differ"
    }
}

compare "Is there a word \"rustlist\"?" {$search -exact $words rustlist}
compare "Which words end in \"Error\"?" {lsort -unique [$search -all -inline $words *Error]}
compare "Which look like getters and setters?" {
    lsort -unique [$search -all -inline -regexp $words {^[GgSs]et[A-Z]\w+$}]
}
compare "How many different words are there? (search, then lappend if absent)" {
    set seen {}
    foreach word $words {
        if {[$search -exact $seen $word] < 0} {
            lappend seen $word
        }
    }
    llength $seen
}

puts "\nThe first word of over 25 letters: [rlist find -expr word {[string length $word] > 25} $words]"
