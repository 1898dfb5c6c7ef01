# The workloads whose figures are in the docs.

namespace eval published {
    variable sections {
        Example "Real programs" "Ordinary programs" Report Launch Peers Text "Text speed" Sorting "Sorting growth"
        Linear "Short lists" Memory
    }

    # Of the other sections, the rows that a user decides by.
    variable rows {
        "First search: -exact, no match"
        "First search: no options, literal pattern, no match"
        "First search: -all *a*b*"
        "First search: -regexp with groups, classes and anchors"
        "First search: -regexp that Tcl must run on every element"
        "One call: 8 elements, -exact"
        "One call: -sorted, 100,000 names"
        "One call: -sorted, 100,000 names, one name over and over"
        "One call: rlset, against the byte-compiled lset"
        "Searched again: 1,500 exact look-ups"
        "Searched again: 50 different *infix* patterns"
        "Searched again: search, lappend if absent"
        "Editing: search, rlappend if absent, 200,000 names, against a dict"
        "Editing: search, rledit it away, in random order"
        "Editing: rlappend on a list that is never searched, against the built-in without byte code"
        "Rewritten: in, for every name"
        "Rewritten: ni, then lappend"
        "Rewritten: a search in one procedure and lappend in another, through global"
        "Rewritten: lsearch, then lreplace, in random order"
        "Engine: 20,000 rounds of rlsearch and rlappend if absent, against a dict"
        "Engine: 20,000 rounds of rlsearch and rlappend that search only one element, against a dict"
        "Engine: 2,000 rounds of one rlset and one search, in 50,000 paths"
        "Engine: one list of 100, again and again for a name that it lacks"
        "Engine: one list of 500, again and again for a name that it lacks"
        "Engine: 40 sets of 500 in an array, by ni and lappend"
        "Engine: 40 sets of 500 in an array, by lsearch and lappend"
        "Engine: 40 sets of 500 in an array, by rlsearch and rlappend"
        "Engine: 200 rows of 3,000 fields: search by -index 0, lset a field"
        "Hard to index: 4 or 5 searches of 100,000 that were just read"
        "Hard to index: a list made anew by array names"
        "Many patterns: 300 globs against 10,000 names"
        "Many patterns: 100 regular expressions against 10,000 names"
    }

    proc has {name} {
        variable sections
        variable rows
        expr {[lindex [split $name :] 0] in $sections || $name in $rows}
    }
}
