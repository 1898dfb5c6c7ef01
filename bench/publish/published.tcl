# The workloads whose figures are in the docs.

namespace eval published {
    variable sections {Example "Real programs" "Ordinary programs"}

    variable shortLoop "Rewritten: two in on a namespace variable of two elements"

    # The rows that a user decides by, for each table. Each has its name there, and then in the benchmarks.
    variable tables {
        searches {
            "One `-exact` search" "First search: -exact, no match"
            "One `-all *a*b*`" "First search: -all *a*b*"
            "One `-regexp`" "First search: -regexp with groups, classes and anchors"
            "1,500 exact searches" "Searched again: 1,500 exact look-ups"
            "50 different `*part*`" "Searched again: 50 different *infix* patterns"
            "One `-exact` search of a text" "Text: -exact, no match"
            "`rlist matching`, 300 globs, 10,000 names" "Many patterns: 300 globs against 10,000 names"
        }
        loops {
            "`ni`, then `lappend`" "Rewritten: ni, then lappend"
            "The same, in two procedures"
                "Rewritten: a search in one procedure and lappend in another, through global"
            "`lsearch`, then `lreplace`" "Rewritten: lsearch, then lreplace, in random order"
            "`rlsearch`, then `rledit`, against that" "Editing: search, rledit it away, in random order"
            "`lsearch`, then `append`, 4,000 names" "Text: 4,000 rounds of lsearch, then append"
        }
        sorts {
            "Text" "Sorting: text"
            "`-dictionary`" "Sorting: -dictionary"
            "`-integer`" "Sorting: -integer"
            "`-real`, from 17 digits" "Sorting: -real, from text with 17 digits"
        }
        records {
            "`filter -index -lt`, against `lmap`" "Records: 200,000 rows, filter -index -lt"
            "`count -index -lt`, against `foreach`" "Records: 200,000 rows, count -index -lt"
            "`partition -key -glob`, against `foreach`" "Records: 200,000 rows, partition -key -glob"
            "`tally -index`, against `dict incr`" "Records: 200,000 rows, tally -index"
            "`group -index`, against `dict lappend`" "Records: 200,000 rows, group -index"
            "`sort` by two keys, against `lsort -command`" "Records: 200,000 rows, sort by two keys"
            "`sort` by one `-key`, against `lsort -index` of pairs" "Records: 200,000 rows, sort by one -key"
            "`sort -first 10`, against `lrange` of `lsort`" "Records: 200,000 rows, sort -first 10"
            "`group -index`, on 10 rows" "Records: 10 rows, group -index"
            "`filter -expr`, against `lmap`" "Records: 200,000 rows, filter -expr"
        }
        peers {
            "1,500 look-ups" "Peers: 1,500 look-ups in a list of 100,000, against dict"
            "`rlist unique`" "Peers: unique of 100,000, against dict"
            "15,000 adds if absent, then look-ups"
                "Peers: 15,000 adds if absent, then as many look-ups, against dict"
        }
        losses {
            "`lsort -command`" "Sorting: -command"
            "One search of a text with braces, then `llength`" "Text: one search, then llength, a third in braces"
            "`rlset`, on a list that is never searched" "One call: rlset, against the byte-compiled lset"
            "Two `in` on a namespace variable of 2" "Rewritten: two in on a namespace variable of two elements"
        }
        short {
            "`in`, on 6" "Short lists: in, on 6"
            "`in`, then `lappend`, 6 times" "Short lists: the same, by in and continue"
        }
        estimates {
            "A long `ni`" "Report: ni on a long list"
            "A growing text" "Report: a text that grows by append"
            "struct::set" "Report: struct::set"
            "Binary searches" "Report: binary searches"
            "Only a short `in`" "Report: in, on 4 elements, and nothing else"
        }
    }

    # Why a cell of the grid may lose, with a regular expression for its name. The first that matches counts.
    variable reasons {
        "A new regular expression on a few keys, which Tcl compiles and runs for us too" {search -regexp}
        "A glob on up to 100 keys, or with `-not`, where reading the options and the pattern outweighs the search"
            {search (?!.*-(exact|sorted|bisect)).*(-not|, (0|3|10|30|100) )}
        "The first search of computed numbers by a pattern, where Tcl's making of their strings takes all the time"
            {search .*[*?].* computed integers(, shuffled)?(, 2 times)?$}
        "A long search with `-stride`, whose keys we gather before we compare them" {search .*-stride.*000 strides}
        "A search that returns nearly every element, where building the result takes all the time"
            {search .*-all .*-not.*000 }
        "Another search of up to 100 keys, where setting it up outweighs it" {search .*, (0|3|10|30|100) }
        "A sort of up to 100 keys, where making their sort keys or their positions outweighs comparing"
            {sort.*, (0|3|10|30|100) }
    }

    proc has {name} {
        variable sections
        variable tables
        expr {[lindex [split $name :] 0] in $sections || $name in [dict values [concat {*}[dict values $tables]]]}
    }
}
