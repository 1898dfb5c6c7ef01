# Random tables of records, each with a word, an integer and a real.

namespace eval records {
    variable fields {word whole real}
    variable forms {rows dicts nested}

    # `kinds` bounds the number of different values in a column.
    proc column {field count kinds} {
        set pool [times $kinds {
            switch $field {
                word {pick [list [values::word] [string repeat a [below 14]][pick {a b B}][string repeat a [below 3]]]}
                whole {format [pick {%d %d { %d} +%d}] [below [pick {4 100000}]]}
                real {expr {([below [pick {5 100000}]] - 2) / [pick {1 4.0}]}}
            }
        }]
        times $count {
            set value [pick $pool]
            if {[chance 0.5]} {set value} else {values::fresh $value}
        }
    }

    # A table in one of the `forms`. Its rows are lists, dictionaries or still text, and some come twice.
    proc table {form count} {
        variable fields
        foreach field $fields {
            set columns($field) [column $field $count [pick [list 1 3 40 [expr {$count + 1}]]]]
        }
        set isUniform [chance 0.5]
        set table {}
        foreach word $columns(word) whole $columns(whole) real $columns(real) {
            lappend table [record $form [list $word $whole $real] $isUniform]
            if {[chance 0.02]} {
                lappend table [lindex $table end]
            }
        }
        return $table
    }

    proc record {form values isUniform} {
        variable fields
        set record $values
        if {$form ne "rows"} {
            # Enough further keys make Tcl move a dictionary's buckets.
            set pairs [concat {*}[lmap name [names [expr {$isUniform ? 1 : [pick {0 2 30}]}]] {list $name 0}]]
            foreach field $fields value $values {
                lappend pairs $field $value
            }
            set record [dict create {*}$pairs]
            if {!$isUniform && [chance 0.1]} {
                set record $pairs
            }
        }
        if {!$isUniform && [chance 0.1]} {
            set record [values::fresh $record]
        }
        if {$form eq "nested"} {list x $record} else {set record}
    }

    # The options of rlist that lead to a field.
    proc place {form field} {
        variable fields
        switch $form {
            rows {list -index [pick [list [lsearch $fields $field] end-[lsearch [lreverse $fields] $field]]]}
            dicts {list -key $field}
            nested {list -index 1 -key $field}
        }
    }

    proc field {form field record} {
        variable fields
        switch $form {
            rows {lindex $record [lsearch $fields $field]}
            dicts {dict get $record $field}
            nested {dict get [lindex $record 1] $field}
        }
    }

    proc length {} {
        below [pick {4 20 20 80 700}]
    }
}
