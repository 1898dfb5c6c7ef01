# Random calls of rlsort, each beside lsort.

namespace eval sorts {
    variable abbreviations {
        -ascii -a -command -c -decreasing -de -dictionary -di -increasing -inc -index -inde -indices -indi
        -integer -int -nocase -n -real -r -stride -s -unique -u
    }
    variable wideNumbers {
        9223372036854775807 -9223372036854775807 -9223372036854775808 4294967296 -4294967297 9007199254740993
        9007199254740992 0x7f " 7" +7 007
    }
    variable reals {0.0 -0.0 -0 Inf -Inf 5e-324 -5e-324 1e308 1.0000000000000002 1.0 1 .5 5. 1e1 0.50 -12.250 00.5}
    # What -command was asked.
    variable asked {}

    proc joined {most choices} {
        join [times [below [incr most]] {pick $choices}] ""
    }

    # A command that makes the recipe of one key.
    proc textMaker {} {
        set stems [times [pick {1 2 5}] {pick [list "" top/unit_ Top/Unit_0 [values::word] \
            [string repeat [pick {x ab/ 0 17 \u00e9}] [pick {5 11 40 150}]]]}]
        set unusual [list a $::values::emoji \ud83d \ud83d \ude00 \ud7ff \uffff [pick $::values::letters]]
        set ends [pick [list {values::word} {joined 3 {a A b B}} {joined 6 {0 0 1 9 a A / : _}} \
            {joined 30 {0 1 1 9}} {joined 3 {\u01c4 \u01c5 \u01c6 \u01f2 \u2160 \u2170 a}} \
            {joined 4 {\0 \1 \x7f \x80 a \u00e9 \u00c9 \u212a k K}} [list joined 9 $unusual] \
            {string repeat s [below 200]} {format %s%d\[%0*d\] [pick {q Q d_reg_}] [below 30] [below 4] [below 12]}]]
        list apply {{stems ends} {values::text [pick $stems][eval $ends]} ::sorts} $stems $ends
    }

    proc number {kind range} {
        variable wideNumbers
        variable reals
        set integer [expr {[below $range] - $range / 3}]
        switch [below [expr {$kind eq "-real" ? 20 : 10}]] {
            0 {list string [pick $wideNumbers]}
            1 - 2 - 3 - 4 {list string $integer}
            5 - 6 - 7 - 8 - 9 {list integer $integer}
            10 - 11 {list string [pick $reals]}
            12 - 13 - 14 - 15 {list string [format %.*f [below 18] [expr {$integer / 7.0}]]}
            default {list real [expr {$integer / 8.0}]}
        }
    }

    # The recipes of so many keys for this kind of sort. They may repeat, be nearly in order, or be bad.
    proc keys {kind count} {
        set maker [expr {$kind in {-integer -real} ? [list number $kind [pick {3 100 2000000000}]] : [textMaker]}]
        set keys [times $count $maker]
        if {[chance 0.25]} {
            set few [lrange $keys 0 [below 6]]
            set keys [times $count {pick $few}]
        }
        if {[chance 0.3]} {
            set end [expr {$count - 1 - [pick [list 0 1 3 [below $count]]]}]
            set texts [lmap key [lrange $keys 0 $end] {values::make $key}]
            set order [lsort -indices $kind [pick {-increasing -increasing -decreasing}] $texts]
            set keys [concat [lmap at $order {lindex $keys $at}] [lrange $keys $end+1 end]]
        }
        if {$count > 0 && [chance 0.15]} {
            times [pick {1 2}] {lset keys [below $count] [pick [list [values::number 0] {real 2.5} {list {}}]]}
        }
        return $keys
    }

    # The recipe of a list, in which each key is in rows of two, at this `depth`.
    proc table {kind rows stride depth} {
        set faults [pick [list 0 0 0 [expr {1.0 / ($rows + 1)}]]]
        set keys [keys $kind [expr {$rows * $stride}]]
        if {$kind in {-integer -real} && $depth == 0 && [chance 0.05]} {
            return [values::sequence [llength $keys]]
        }
        values::container [lmap key $keys {
            values::tree $depth 2 [list pick [list $key $key [pick $keys]]] $faults
        }]
    }

    # A comparison that is seen, and that need not be an order. It may fail at the call with this number.
    proc judge {method failing failure left right} {
        variable asked
        lappend asked $left $right
        if {[llength $asked] == 2 * $failing} {
            return {*}$failure
        }
        switch $method {
            text {string compare $left $right}
            length {expr {[string length $left] - [string length $right]}}
            erratic {lindex {-1 0 1 " 7" -2147483648 0x2 0 -3} [expr {[llength $asked] * 5 / 6 % 8}]}
        }
    }

    proc command {rows} {
        if {[chance 0.05]} {
            return [pick {{} \{ noSuchCommand {string compare} {list a}}]
        }
        set failure [pick {
            {-code error -errorcode {MY CODE} oops} {-code break} {-code continue} {-code return done} {-code 7 odd}
            word 1.5 {{}} 4294967295 99999999999
        }]
        set failing [expr {[chance 0.3] ? [below [expr {3 * $rows}]] : 0}]
        list ::sorts::judge [pick {text length erratic}] $failing $failure
    }

    # Options as lists of a name and, for some, a recipe.
    proc options {kind rows stride depth} {
        set options {}
        foreach {choices probability} [list $kind 0.95 {-ascii -dictionary -integer -real} 0.05 \
            {-increasing -decreasing -decreasing} 0.4 -nocase 0.1 -unique 0.35 -indices 0.4] {
            if {[chance $probability]} {
                lappend options [pick $choices]
            }
        }
        if {$rows < 100 && !($::tcl85 && $stride > 1) && [chance 0.15]} {
            lappend options [list -command [list string [command $rows]]]
        }
        # Tcl 8.5 has no -stride and lists other options, so it is asked nothing about bad ones.
        set oddness [expr {$::tcl85 ? 0 : 0.02}]
        if {$stride > 1} {
            set length [expr {[chance $oddness] ? [pick {0 1 -1 x 0x2 7 2.0 4294967295 4294967298}] : $stride}]
            lappend options [list -stride [list string $length]]
            incr depth [expr {$depth > 0 || [chance 0.5]}]
        }
        if {[chance [expr {$depth ? 0.95 : 0.03}]]} {
            set steps [expr {[chance 0.95] ? $depth : [below 4]}]
            lappend options [list -index [differential::path $steps 2 [expr {$stride > 1 ? $oddness : 0.03}]]]
        }
        if {[chance $oddness]} {
            lappend options [pick {-bogus -in -ind -d - {{}} x -uniquely}]
        }
        set options [lmap pair [lsort -real -index 0 [lmap option $options {list [expr {rand()}] $option}]] \
            {lindex $pair 1}]
        if {[chance $oddness]} {
            lappend options [pick {-command -index -stride}]
        }
        return $options
    }

    # The options as recipes of words, some of them abbreviated.
    proc spell {options} {
        variable abbreviations
        set recipes {}
        foreach option $options {
            set name [lindex $option 0]
            if {[chance 0.1] && [dict exists $abbreviations $name]} {
                set name [dict get $abbreviations $name]
            }
            lappend recipes [list string $name] {*}[lrange $option 1 end]
        }
        return $recipes
    }

    # What -stride would give on Tcl 8.5: lsort sorts the column that holds the keys.
    proc byColumn {args} {
        set at [lsearch -regexp [lrange $args 0 end-1] {^-s}]
        set stride [lindex $args $at+1]
        set options [lreplace [lrange $args 0 end-1] $at $at+1]
        set list [lindex $args end]
        if {[llength $list] % $stride} {
            throw {TCL OPERATION LSORT BADSTRIDE} {list size must be a multiple of the stride length}
        }
        set offset 0
        set at [lsearch -regexp $options {^-inde}]
        if {$at >= 0 && [llength [lindex $options $at+1]]} {
            lset options $at+1 [lassign [lindex $options $at+1] leading]
            set offset [oracle::position $leading $stride]
        }
        set column {}
        for {set at $offset} {$at < [llength $list]} {incr at $stride} {
            lappend column [lindex $list $at]
        }
        set result {}
        set wantsIndices [expr {[lsearch -regexp $options {^-indi}] >= 0}]
        foreach row [lsort -indices {*}$options $column] {
            for {set at [expr {$row * $stride}]} {$at < ($row + 1) * $stride} {incr at} {
                lappend result [lindex [list [lindex $list $at] $at] $wantsIndices]
            }
        }
        return $result
    }

    # All that can be seen of one call, but for the types that it leaves.
    proc observe {command words} {
        variable asked {}
        set code [catch {$command {*}$words} result options]
        set seen [list $code $result $asked]
        if {$code == 1} {
            set trace [dict get $options -errorinfo]
            lappend seen [dict get $options -errorcode] [regexp -all -inline {\(-(?:compare|index) [^)]*\)} $trace]
        }
        return $seen
    }

    # Makes `count` calls from a seed. Throws DIFFERENCE, with a script, at the first that differs.
    # Returns how many of them succeeded.
    proc run {seed count} {
        seed $seed
        set successes 0
        for {set call 0} {$call < $count} {incr call} {
            set kind [pick {-ascii -nocase -dictionary -dictionary -integer -real}]
            set rows [below [pick {3 17 17 40 40 150 400 900}]]
            set stride [pick {1 1 1 1 2 3}]
            set depth [pick {0 0 0 0 1 1 2}]
            set recipes [spell [options $kind $rows $stride $depth]]
            lappend recipes [table $kind $rows $stride $depth]
            lassign [times 3 {lmap recipe $recipes {values::make $recipe}}] ours theirs untouched
            set builtIn [expr {$::tcl85 && $stride > 1 ? "byColumn" : "lsort"}]
            set expected [observe $builtIn $theirs]
            set actual [observe rlsort $ours]
            set script {rlsort [join [lmap word $recipes {values::script $word}]]}
            # What stands in for the built-in does other things to the options.
            set first [expr {$builtIn eq "lsort" ? 0 : "end"}]
            types::compare $script {*}[lmap side [list $ours $theirs $untouched] {lrange $side $first end}] 1
            if {[lindex $actual 0] == 0 && $rows > 0} {
                # A sort reads every key, so it has no reason to leave one as it was.
                types::compare $script [lindex $ours end] [lindex $theirs end] [lindex $theirs end] 1
            }
            if {$actual ne $expected} {
                differential::differs [subst $script] $expected $actual
            }
            incr successes [expr {[lindex $actual 0] == 0}]
        }
        return $successes
    }
}
