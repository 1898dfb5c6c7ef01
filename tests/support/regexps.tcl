# Random regular expressions, some invalid, each beside `lsearch -regexp`.

namespace eval regexps {
    variable characters [list a a a b b c A B k K s 0 1 _ " " - \n \t \0 \u00e9 \u00c9 \u212a \u017f \u01c5 \
        \u0436 \u0663 \u203f \u00a0 \u00b5 $::values::emoji \] \} # , : =]
    variable escapes {
        \\d \\s \\w \\d \\s \\w \\D \\S \\W \\n \\t \\b \\B \\e \\cJ \\x61 \\x610 \\xe9 \\u61 \\u00c9 \\ud83d \\ude00
        \\U1f600 \\U00000061 \\0 \\012 \\141 \\61 \\411 \\. \\* \\\[ \\\] \\\\ \\- \\/ \\_ \\( \\\{ \\^ \\$ \\| \
            "\\ " \\#
    }
    variable classes {alnum alpha ascii blank cntrl digit graph lower print punct space upper xdigit}

    proc member {} {
        variable characters
        variable escapes
        variable classes
        switch [below 12] {
            0 - 1 {pick [list a-c A-Z 0-9 a-z Z-a \u00e0-\u00ff \u0400-\u04ff \\0-\\x1f +-- --a \\x61-\\x62 b-a a-b-c]}
            2 - 3 {return "\[:[pick $classes]:\]"}
            4 - 5 {pick $escapes}
            6 {pick {&& -- ~~ ^ \[ . * ( | $ {[.a.]} {[.-.]} {[.space.]} {[=a=]} {[.a.]-c}}}
            default {pick $characters}
        }
    }

    proc atom {depth} {
        variable characters
        variable escapes
        switch [below [expr {$depth > 0 ? 20 : 16}]] {
            0 - 1 {return .}
            2 - 3 - 4 {pick $escapes}
            5 - 6 {return "\[[pick {{} {} ^}][join [times [expr {1 + [below 3]}] member] {}]\]"}
            16 - 17 - 18 {return "([pick {{} {} ?:}][choice [expr {$depth - 1}]])"}
            19 {
                set inside [choice [expr {$depth - 1}]]
                pick [list (?=$inside) (?!$inside) \\($inside\\) (?#$inside) ($inside)]
            }
            default {pick $characters}
        }
    }

    proc piece {depth} {
        if {[chance 0.15]} {
            return [pick {^ ^ $ $ \\m \\M \\y \\Y \\A \\Z {[[:<:]]} {[[:>:]]}}]
        }
        if {[chance 0.01]} {
            return [pick {( ) \[ \{ \\ * ** \\q \\9 \\12 {{2,1}} {{256}} {{,2}} \{1 (? (?z) \\< \\> {\{1,2\}} \
                {[[:no:]]}}]
        }
        set atom [atom $depth]
        # Tcl 8.5 can loop for ever on compiling a constraint that is repeated.
        if {$::tcl85 && [regexp {\(.*([$^]|\\[mMyYAZ]|\[:[<>]:|\(\?[=!])} $atom]} {
            return $atom
        }
        string cat $atom [pick {{} {} {} {} {} {} {} {} * * + ? *? +? ?? {{2}} {{0}} {{1,}} {{0,2}} {{1,3}?} {{1, 2}}}]
    }

    proc choice {depth} {
        join [times [pick {1 1 1 1 2 3}] {join [times [pick {0 1 1 2 2 3 4}] {piece $depth}] ""}] |
    }

    proc pattern {} {
        set prefix ""
        if {[chance 0.25]} {
            set prefix [pick {(?i) (?i) (?c) (?n) (?m) (?p) (?w) (?s) (?x) (?x) (?b) (?b) (?e) (?e) (?q) (?xi) (?ns) \
                (?bx) (?qi) (?xt) ***= ***: ***:(?n) ***?}]
        }
        # Tcl's engine can loop for ever on a back-reference that is empty or repeated.
        if {[chance 0.04]} {
            return "${prefix}([pick {. a \\w a|b}])[piece 0]\\1[pick {{} a $ \\y}]"
        }
        string cat $prefix [choice [below 3]]
    }

    # Long enough, in both ASCII and other texts, for the Rust engine to take over.
    proc subjects {} {
        variable characters
        set wide $characters
        if {!$::tcl9} {
            lappend wide {*}[lrange $::values::letters end-5 end]
        }
        set texts [times 150 {join [times [below 6] {pick {a a a b b c A B k 0 1 _ " " - \n ( *}}] ""}]
        lappend texts {*}[times 150 {join [times [expr {1 + [below 5]}] {pick $wide}] ""}]
    }

    # Tries `count` patterns from a seed, and returns for how many the Rust engine ran. Throws
    # DIFFERENCE, with a script, at the first that differs.
    proc run {seed count} {
        seed $seed
        set used 0
        for {set tried 0} {$tried < $count} {incr tried} {
            if {$tried % 200 == 0} {
                set short [subjects]
                set withLong [list {*}$short {*}[times 6 {
                    string cat [pick $short] [string repeat [pick {a a ab " "}] 260] [pick $short]
                }]]
            }
            # An anchored pattern tries a long text by its beginning. There a back-reference can take Tcl minutes.
            set pattern [pattern]
            set texts [expr {[regexp {\^|\\A} $pattern] && ![regexp {\\[1-9]} $pattern] ? $withLong : $short}]
            set words [list -all -regexp {*}[pick {{} {} -nocase}] $texts $pattern]
            set before [dict get [rustlist regexp stats] rust]
            set expected [outcome oracle::search [lrange $words 0 end-2] {*}[lrange $words end-1 end]]
            # The second search finds the engines that the first one built.
            foreach pass {first second} {
                set actual [outcome rlsearch {*}$words]
                if {$actual ne $expected} {
                    report $words $expected $actual
                }
            }
            set options [list {*}[lrange $words 1 end-2] {*}[pick {{} -all -not}]]
            set typed [times 12 {values::make [pick [list [values::number 0] [values::text [pick $short]]]]}]
            types::search $options $options $typed [values::fresh $pattern]
            incr used [expr {[dict get [rustlist regexp stats] rust] > $before}]
        }
        return $used
    }

    proc report {words expected actual} {
        set list {{}}
        if {![lindex $expected 0] && ![lindex $actual 0]} {
            foreach row [concat [lindex $expected 1] [lindex $actual 1]] {
                if {($row in [lindex $expected 1]) != ($row in [lindex $actual 1])} break
            }
            set list "\[lrepeat 500 [values::quote [lindex $words end-1 $row]]\]"
            set expected "matches: [expr {$row in [lindex $expected 1]}]"
            set actual "the opposite"
        }
        differential::differs "rlsearch [lrange $words 0 end-2] $list [values::quote [lindex $words end]]" $expected \
            $actual
    }
}
