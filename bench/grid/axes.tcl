# The axes of the grid, the series that crossing them gives, and the target of each cell.
#
# A series is one call on one kind of list. It has a cell for each number of calls that is timed.

namespace eval grid {
    variable lengths {0 3 10 30 100 1000 50000 1000000}
    # From this length on, a list can get an index and its order in memory matters.
    variable long 1000
    variable counts {1 2 4 6 8 12 16 32 128}

    # For each kind of element: the types that its keys are read as, with the options that lead to them.
    variable kinds {
        names {text {}}
        lines {text {}}
        "wide names" {text {}}
        "computed integers" {integer {} text {}}
        "integers as text" {integer {} text {}}
        "computed reals" {real {}}
        "reals as text" {real {}}
        rows {text {-index 0} integer {-index 1} real {-index 2}}
        strides {text {-stride 4} integer {-stride 4 -index 1}}
    }

    # For each type of key: the styles of search, each with the form of its pattern. lists.tcl makes those.
    variable styles {
        text {
            -exact key  {} key  {} prefix*  {} *infix*  {} k?y  -regexp regexp  {-exact -dictionary} key
            -sorted key  -bisect key  {-sorted -dictionary} key
        }
        integer {{-exact -integer} key  {-sorted -integer} key  {-bisect -integer} key}
        real {{-exact -real} key  {-sorted -real} key}
    }
    variable modifiers {{} -nocase -inline -not -all {-all -inline} {-all -inline -not} {-all -not}
        -subindices {-all -inline -subindices}}

    variable sorts {text {{} -nocase -dictionary} integer -integer real -real}
    variable sortModifiers {{} -unique -indices}

    # Every combination of one value from each of `axes`, as a dictionary.
    proc cross {axes} {
        set points [list {}]
        dict for {axis values} $axes {
            set points [concat {*}[lmap point $points {lmap value $values {dict replace $point $axis $value}}]]
        }
        return $points
    }

    proc isBinary {options} {
        expr {"-sorted" in $options || "-bisect" in $options}
    }

    proc isSensibleSearch {kind type options} {
        set hasLetters [expr {$type eq "text" && ![string match *integers* $kind]}]
        expr {!("-nocase" in $options && (!$hasLetters || "-dictionary" in $options))
            && !("-subindices" in $options && $kind ne "rows")
            && !([isBinary $options] && ("-all" in $options || "-not" in $options))
            && !("-stride" in $options && !$::tcl9)}
    }

    # Each call has the options, the type of key, the form of the pattern, and how many keys are distinct.
    proc searchesOf {kind type path} {
        variable styles
        variable modifiers
        set searches {}
        foreach modifier $modifiers {
            foreach {style form} [dict get $styles $type] {
                lappend searches [list options [concat $style $modifier $path] form $form keys many]
            }
        }
        foreach modifier {-all {-all -inline}} {
            set exact [lindex [dict get $styles $type] 0]
            lappend searches [list options [concat $exact $modifier $path] form key keys three]
        }
        if {$type eq "text"} {
            lappend searches [list options [concat -all -inline -subindices $path] form * keys many]
        }
        lmap search $searches {
            if {![isSensibleSearch $kind $type [dict get $search options]]} continue
            dict replace $search command lsearch type $type
        }
    }

    proc sortsOf {type path} {
        variable sorts
        variable sortModifiers
        lmap sort [cross [list order [dict get $sorts $type] modifier $sortModifiers keys {many three}]] {
            dict with sort {list command lsort type $type options [concat $order $modifier $path] form "" keys $keys}
        }
    }

    # The series of one length and kind of element. The interface only adds a constant to a call, so it is
    # crossed with the short lists, and the order in memory with the long ones.
    proc seriesOf {length kind} {
        variable kinds
        variable long
        set calls {}
        dict for {type path} [dict get $kinds $kind] {
            lappend calls {*}[searchesOf $kind $type $path] {*}[sortsOf $type $path]
        }
        set settings {order made interface {own replaced}}
        if {$length >= $long} {
            set settings {order {made shuffled} interface own}
        }
        lmap point [cross [list call $calls {*}$settings]] {
            dict merge [list length $length kind $kind] [dict get $point call] [dict remove $point call]
        }
    }

    proc nameOf {series} {
        dict with series {
            set call [concat [expr {$interface eq "own" ? "r" : ""}]$command $options $form]
            set remarks [lmap {value usual} [list "$keys keys" "many keys" $order made] {
                if {$value eq $usual} continue
                set value
            }]
            join [list $call "$length $kind" {*}$remarks] ", "
        }
    }

    # Whether a search reads only a few rows, however long the list is.
    proc isBrief {options} {
        expr {[isBinary $options] || ("-not" in $options && "-all" ni $options)}
    }

    # After how many calls on one list the time is read.
    proc countsOf {series} {
        variable counts
        variable long
        dict with series {
            expr {$command eq "lsort" || [isBrief $options] ? 1 : $length < $long ? {1 4} : $counts}
        }
    }

    proc targetOf {series count} {
        variable long
        dict with series {}
        if {$length < $long} {
            return [expr {$command eq "lsort" && $length == 100 && $type eq "text" ? 1.5 : 1}]
        }
        if {$command eq "lsort"} {
            return [expr {$kind eq "rows" && $keys eq "three" && $length == 50000 ? 3 : 2.5}]
        }
        set isExact [expr {$form eq "key" && "-dictionary" ni $options}]
        set returnsMany [expr {"-all" in $options && ("-not" in $options || $keys eq "three" || $form eq "*")}]
        if {[isBrief $options]} {
            expr {[isBinary $options] ? 1.2 : 1}
        } elseif {$returnsMany} {
            expr {"-not" in $options && "-inline" ni $options ? 1 : 1.5}
        } elseif {$kind eq "wide names" && "-nocase" in $options} {
            return 3
        } else {
            expr {$isExact && $length == 50000 && $count >= 2 && $count <= 32 ? 1.2 : 2}
        }
    }
}
