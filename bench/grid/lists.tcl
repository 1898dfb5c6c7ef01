# The lists and the patterns of the grid. An odd seed gives one shape of data, and an even seed another.

namespace eval grid {
    variable syllables {ka lo Mi ren sto vu Dex ni ba tor el Shi pa qui zo an}
    variable wideLetters {
        {a \u0430 e \u0435 o \u043e r \u0440 t \u0442 n \u043d D \u0414 N \u041d}
        {a \u00e4 e \u00e9 o \u00f6 k \u03ba M \u039c S \u03a3 u \u00fc z \u4e2d}
    }

    proc word {least most} {
        variable syllables
        join [times [expr {$least + [below [expr {$most - $least + 1}]]}] {pick $syllables}] ""
    }

    # The text of one key. `number` is different for each.
    proc keyText {content number} {
        variable wideLetters
        set isOdd [expr {$::seed % 2}]
        switch -- $content {
            name {expr {$isOdd ? "[pick {net Data reg tNode}]_$number" : "[word 1 3][format %x $number].[word 1 1]"}}
            line {
                if {$isOdd} {
                    format "2026-03-04 12:00:07 INFO worker-%d handled a request for /api/v2/orders in %d ms as job %d"\
                        [below 100000] [below 2000] $number
                } else {
                    string cat [string range [join [times 20 {word 1 4}]] 0 [expr {70 + [below 40]}]] " #$number;"
                }
            }
            wide {string map [lindex $wideLetters [expr {1 - $isOdd}]] [keyText name $number]}
            integer {expr {$isOdd ? $number * 7 : $number * 100003 - 2000000000}}
            real {format [expr {$isOdd ? "%.3f" : "%.6f"}] [expr {$number * ($isOdd ? 0.125 : -0.0371) + 0.5}]}
        }
    }

    # So many texts in a random order, of which `keys` are distinct.
    proc keyTexts {content count keys} {
        variable texts
        if {![info exists texts($content,$count,$keys)]} {
            seed $::seed
            set few [lmap number {71 5 1203} {keyText $content $number}]
            set texts($content,$count,$keys) [lmap number [permutation $count] {
                if {$keys eq "three"} {pick $few} else {keyText $content $number}
            }]
        }
        return $texts($content,$count,$keys)
    }

    proc permutation {count} {
        variable permutations
        if {![info exists permutations($count)]} {
            set permutations($count) [rlsort -indices -real [times $count {expr {rand()}}]]
        }
        return $permutations($count)
    }

    proc contentOf {kind type} {
        switch -glob -- $kind {
            lines {return line}
            wide* {return wide}
            *integers* {return integer}
            default {expr {$type eq "text" ? "name" : $type}}
        }
    }

    # New values for `texts`, one after the other in memory. A row has them in the field of their type.
    proc elements {kind type texts} {
        set values [split [join $texts \n] \n]
        if {[string match computed* $kind] || ($kind in {rows strides} && $type ne "text")} {
            set values [lmap value $values {expr {$value + 0}}]
        }
        if {$kind ni {rows strides}} {
            return $values
        }
        switch -- $type {
            text {lmap value $values {list $value [incr number] [expr {$number / 8.0}] open}}
            integer {lmap value $values {list cell[incr number] $value [expr {$number / 8.0}] open}}
            real {lmap value $values {list cell[incr number] [expr {$number * 3}] $value open}}
        }
    }

    # The texts of the keys of each list, in the order in which its values are made; and for each list that is
    # shuffled, where its rows come from. Short lists are many, so that no one is learnt by the processor.
    proc blueprintOf {series} {
        variable blueprints
        dict with series {}
        set name [variantOf $series]
        if {[info exists blueprints($name)]} {
            return $blueprints($name)
        }
        set count [expr {max(1, min(300, 6000 / ($length + 1)))}]
        set pool [keyTexts [contentOf $kind $type] [expr {$count * $length}] $keys]
        set sort [sortOf $options]
        for {set first 0} {$count > 0} {incr first $length; incr count -1} {
            set model [lrange $pool $first [expr {$first + $length - 1}]]
            if {$order eq "made"} {
                lappend models [expr {$sort eq "" ? $model : [{*}$sort $model]}]
                lappend arrangements {}
            } else {
                lappend models $model
                lappend arrangements [expr {$sort eq "" ? [permutation $length] : [{*}$sort -indices $model]}]
            }
        }
        set blueprints($name) [list $models $arrangements]
    }

    # The command that sorts a list for a binary search with these options, if it is one.
    proc sortOf {options} {
        if {[isBinary $options]} {
            list rlsort {*}[lsearch -all -inline -regexp $options {^-(integer|real|dictionary|nocase)$}]
        }
    }

    # What the series share that have equal lists. A process has one length and one kind.
    proc variantOf {series} {
        dict with series {list $type $keys $order [sortOf $options]}
    }

    proc convertsKeys {series} {
        dict with series {
            expr {"-regexp" in $options || [string match [expr {$type eq "text" ? "computed*" : "*as text"}] $kind]}
        }
    }

    # The lists of a series. They are new if its call converts their keys.
    # The variable `madeName` then gets their rows in the order of memory, and has to outlast them. Tcl reuses
    # that memory in order, where it would otherwise scatter the next lists.
    proc listsOf {series madeName} {
        variable kept
        upvar 1 $madeName made
        set name [variantOf $series]
        if {![convertsKeys $series] && [info exists kept($name)]} {
            return $kept($name)
        }
        dict with series {}
        lassign [blueprintOf $series] models arrangements
        set made [lmap model $models {elements $kind $type $model}]
        set lists [lmap rows $made arrangement $arrangements {
            if {[llength $arrangement]} {
                set rows [lmap position $arrangement {lindex $rows $position}]
            }
            expr {$kind eq "strides" ? [concat {*}$rows] : $rows}
        }]
        if {![convertsKeys $series]} {
            set kept($name) $lists
        }
        return $lists
    }

    # A pattern of this form that matches `key`, and few others.
    proc patternFor {form key} {
        switch -- $form {
            key {string range " $key" 1 end}
            prefix* {string cat [string range $key 0 end-1] *}
            *infix* {string cat * [string range $key end-6 end-1] *}
            k?y {string replace $key [expr {[string length $key] / 3}] [expr {[string length $key] / 3}] ?}
            regexp {string cat [regsub -all {\W} [string range $key end-6 end-1] {\\&}] {[^ ]$}}
            default {return $form}
        }
    }
}
