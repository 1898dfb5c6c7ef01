# Random calls of the drop-in commands, each beside its oracle. They cover options, forms of index,
# errors and representations. A difference is printed as a script.

namespace eval differential {
    variable oddIndices {
        e en end- end+ end+1 end+0 end--1 end+-1 end-0x1 end-01 end-08 "end-1 " " end" "end- 1" endx
        -1 -5 1+1 2-1 1--1 -1+2 +1 " 1" "1 " " 1+1 " "1 +1" "1+ 1" 1+ 1+x x "" 1.0 1e0 08 0o8 010 0x1 0b1 0d1
        0_1 1+08 08+1 0x1+0x1 2147483646 2147483647 2147483648 -2147483648 4294967295 4294967296
        -4294967295 2147483647+1 end-2147483646 end-2147483647 end-2147483648 end+2147483647
        end-4294967295 end-4294967296 9223372036854775807 9223372036854775808 -9223372036854775809
        end-9223372036854775808 end+9223372036854775807 99999999999999999999-99999999999999999998
        9223372036854775806+2 -9223372036854775807-5 9223372036854775807+9223372036854775807
        \{ "0 \{" {{0}} {0 0} NaN
    }
    variable abbreviations {
        -all -al -ascii -as -bisect -b -decreasing -de -dictionary -di -exact -e -glob -g -increasing -inc
        -index -ind -inline -inl -integer -int -nocase -noc -not -not -real -rea -regexp -reg -sorted -so
        -start -sta -stride -str -subindices -su
    }

    proc index {length oddness} {
        variable oddIndices
        if {[chance $oddness]} {
            return [list string [pick $oddIndices]]
        }
        set position [below [expr {$length + [chance $oddness] + [chance $oddness]}]]
        pick [list [list integer $position] [list string $position] [list string end-$position] {string end}]
    }

    proc path {depth width oddness} {
        if {$::tcl9 && $depth > 0 && [chance 0.03]} {
            return [list sequence [list 0 count $depth]]
        }
        set steps [times $depth {index $width $oddness}]
        if {$depth == 1 && [chance 0.7]} {
            return [lindex $steps 0]
        }
        list [pick {list listText span}] $steps
    }

    # A pattern of this style that has a fair chance of matching `key`.
    proc pattern {style key} {
        if {[chance 0.2]} {
            set key [values::word]
        }
        if {[chance 0.2]} {
            set key [string map [list a A A a b B k \u212a K k i \u0130 \u00e9 \u00c9 \u0416 \u0436] $key]
        }
        if {$style ni {-glob -regexp} || [chance 0.3]} {
            return $key
        }
        # Left unedited, since Tcl's engine can loop for ever on a repeated back-reference.
        if {$style eq "-regexp" && [chance 0.05]} {
            return [pick {{(.)\1} {^(a)b*\1} {(\w)\1$}}]
        }
        set extras [expr {$style eq "-glob" ? {* * * * ? {[a-k]} {[K-a]} {[ab-]} \[a \\ \\a {[]} {[^a]}}
            : {. .* .+ ^ $ a* {\w} {[a-k]} (a|b) {\m} | ( (?i) ***= {\d+}}}]
        for {set edits [below 3]} {$edits >= 0} {incr edits -1} {
            set from [below [expr {[string length $key] + 1}]]
            set to [expr {$from + [pick {0 1 1 3 200}]}]
            set key [string range $key 0 $from-1][pick $extras][string range $key $to end]
        }
        return $key
    }

    # A list to search: its recipe and its shape.
    proc table {} {
        set isNumeric [chance 0.3]
        set leaf [expr {$isNumeric ? [list values::number [chance 0.7]] : {apply {{} {values::text [values::word]}}}}]
        set depth [pick {0 0 0 1 1 2}]
        set stride [pick {1 1 1 2 3}]
        set rows [below [pick {3 9 9 9 20 20 70}]]
        if {[chance 0.05]} {
            set rows [expr {130 + [below 200]}]
        }
        set faults [pick {0 0 0.02 0.2}]
        set recipe [values::container [times [expr {$rows * $stride}] {values::tree $depth 2 $leaf $faults}]]
        if {$isNumeric && $depth == 0 && [chance 0.15]} {
            set recipe [values::sequence [expr {$rows * $stride}]]
        } elseif {$depth == 0 && $stride == 1 && [chance 0.4]} {
            set order [pick [expr {$isNumeric ? {-integer -real} : {-ascii -nocase -dictionary}}]]
            if {![catch {lsort -indices $order [pick {-increasing -decreasing}] \
                [values::make [list list [lindex $recipe 1]]]} sorted]} {
                set recipe [list list [lmap at $sorted {lindex $recipe 1 $at}]]
            }
        } elseif {[chance 0.02]} {
            set recipe [values::text [values::word]]
        }
        list $recipe $isNumeric $depth $stride $rows
    }

    # Options as lists of a name and, for some, a recipe.
    proc options {isNumeric depth stride rows} {
        set options {}
        set contents [expr {$isNumeric ? {-integer -integer -real -dictionary} : {-ascii -dictionary -nocase -integer}}]
        foreach {choices probability} [list {-exact -exact -glob -regexp -sorted -sorted -bisect} 0.8 \
            {-exact -glob -regexp -sorted -bisect} 0.1 $contents [expr {$isNumeric ? 0.9 : 0.3}] \
            {-ascii -real} 0.03 {-increasing -decreasing} 0.3 -all 0.3 -inline 0.3 -not 0.15 -nocase 0.25 \
            {-bogus -in -s -no - {} x -exactly} 0.005] {
            if {[chance $probability]} {
                lappend options [list [pick $choices]]
            }
        }
        if {[chance 0.25]} {
            lappend options [list -start [index [expr {$rows * $stride}] 0.2]]
        }
        if {[chance [expr {$stride > 1 ? 0.8 : 0.02}]]} {
            lappend options [list -stride [list string \
                [expr {[chance 0.05] ? [pick {0 -1 x 1 2 0x3 7 2.0}] : $stride}]]]
            incr depth [expr {$stride > 1 && ($depth > 0 || [chance 0.5])}]
        }
        if {[chance [expr {$depth ? 0.9 : 0.05}]]} {
            lappend options [list -index [path [expr {[chance 0.9] ? $depth : [below 4]}] 2 0.05]]
        }
        if {[chance [expr {$depth ? 0.4 : 0.01}]]} {
            lappend options -subindices
        }
        set options [lmap pair [lsort -real -index 0 [lmap option $options {list [expr {rand()}] $option}]] \
            {lindex $pair 1}]
        if {[chance 0.005]} {
            lappend options [pick {-start -index -stride}]
        }
        return $options
    }

    # The options as words, as unabbreviated words and as recipes; and the style that they give.
    proc spell {options} {
        variable abbreviations
        lassign {{} {} {} -glob} words full recipes style
        foreach option $options {
            set spelled [set name [lindex $option 0]]
            if {[chance 0.1] && [dict exists $abbreviations $name]} {
                set spelled [dict get $abbreviations $name]
            }
            lappend words $spelled
            lappend full $name
            lappend recipes [list string $spelled]
            if {$name in {-exact -glob -regexp -sorted -bisect}} {
                set style $name
            }
            foreach value [lrange $option 1 end] {
                lappend words [values::make $value]
                lappend full [values::fresh [values::make $value]]
                lappend recipes $value
            }
        }
        list $words $full $recipes $style
    }

    proc differs {script expected actual} {
        throw DIFFERENCE "$script\n# expected: [values::quote $expected]\n# actual:   [values::quote $actual]"
    }

    # Some searches of one list, which keeps what they do to its representation. Returns their number.
    proc searches {} {
        lassign [table] recipe isNumeric depth stride rows
        set pristine [values::make $recipe]
        set list [values::make $recipe]
        set calls [expr {$rows > 100 ? 240 : 48}]
        for {set call 0} {$call < $calls} {incr call} {
            if {$call % 3 == 0} {
                lassign [spell [options $isNumeric $depth $stride $rows]] words full scripts style
            }
            set where [list [below [expr {$rows * $stride}]] {*}[times [pick [list $depth $depth $depth 0]] {below 2}]]
            if {[catch {lindex [values::fresh [lindex $pristine [lindex $where 0]]] {*}[lrange $where 1 end]} key]} {
                lassign {a {}} key where
            }
            set patternRecipe [expr {$isNumeric && [chance 0.7] ? [values::number 0] : \
                [values::text [pattern $style $key]]}]
            set pattern [values::make $patternRecipe]
            # One value in several places: the pattern is the list itself, or one of its elements.
            set isAliased [expr {$rows < 100 && [chance 0.05]}]
            if {$isAliased} {
                set where [lrange $where 0 [below 2]-1]
                set pattern $list
                catch {set pattern [rlindex $list $where]}
                set patternRecipe [list string [values::fresh $pattern]]
            }
            if {$isAliased} {
                # Such a value is converted there and back, so its parts are no longer its twin's.
                set actual [outcome rlsearch {*}$words $list $pattern]
            } else {
                set actual [types::search $words $full $list $pattern]
            }
            set expected [outcome oracle::search $full $list $pattern]
            if {$actual ne $expected} {
                differs "rlsearch [join [lmap word [list {*}$scripts $recipe $patternRecipe] \
                    {values::script $word}]]" $expected $actual
            }
            if {$rows < 100 && [chance 0.04]} {
                set list [values::make $recipe]
            }
        }
        if {$list ne $pristine} {
            differs "# changed by searching: [values::script $recipe]" $pristine $list
        }
        return $calls
    }

    # A nested value and index arguments for it, as recipes.
    proc nested {} {
        set depth [below 4]
        set width [expr {1 + [below 3]}]
        set recipe [values::tree $depth $width {apply {{} {
            expr {[chance 0.5] ? [values::number 1] : [values::text [values::word]]}
        }}} 0.15]
        if {[chance 0.08]} {
            set recipe [values::sequence $width]
        }
        set steps [below [expr {$depth + 3}]]
        set oddness [pick {0 0.1 0.5}]
        list $recipe [expr {[chance 0.4] ? [list [path $steps $width $oddness]] : \
            [times $steps {index $width $oddness}]}]
    }

    # The built-ins get plain strings, since they mishandle abstract lists; and they are called
    # through a variable, since that is how an extension's commands are.
    proc plain {values} {
        lmap value $values {values::fresh $value}
    }

    proc hasSequence {args} {
        string match *sequence* $args
    }

    # Compares the types that an edit leaves, in its list, its words and a value that `sharing` makes of those.
    proc compareTypes {command builtIn recipe wordRecipes sharing} {
        if {[hasSequence $recipe $wordRecipes]} return
        set sides {}
        foreach editor [list $command $builtIn list] {
            set ours [values::make $recipe]
            set words [lmap word $wordRecipes {values::make $word}]
            set other {}
            # tclint-disable-next-line command-args
            catch $sharing
            catch {$editor ours {*}$words}
            lappend sides [list $ours $words $other]
        }
        types::compare {set ours [values::script $recipe]; $sharing; $command ours\
            [join [lmap word $wordRecipes {values::script $word}]]} {*}$sides 0
    }

    proc selection {} {
        lassign [nested] recipe indices
        set words [lmap word [list $recipe {*}$indices] {values::make $word}]
        if {[llength $words] > 1 && [chance 0.05]} {
            lset words 0 [lindex $words end]
            set recipe [lindex $indices end]
        }
        if {[hasSequence $recipe $indices]} {
            set actual [outcome rlindex {*}$words]
        } else {
            set actual [lindex [types::call rlindex lindex {*}$words] 0]
        }
        set expected [outcome lindex {*}[plain $words]]
        if {$actual ne $expected} {
            differs "rlindex [join [lmap word [list $recipe {*}$indices] {values::script $word}]]" $expected $actual
        }
        return 1
    }

    proc assignment {} {
        lassign [nested] recipe indices
        set ours [values::make $recipe]
        set original [values::fresh [values::make $recipe]]
        set recipes [list {*}$indices [values::text [values::word]]]
        set words [lmap word $recipes {values::make $word}]
        # Others who hold the value, a part of it or its storage must see no change.
        set sharing [pick {
            {} {} {} {set other $ours} {set other [rlindex $ours 0]} {set other [rlindex $ours end 0]}
            {set other [lrange $ours 0 end]} {set other [lreplace $ours -1 -1]} {lset words end $ours; set other $ours}
        }]
        compareTypes rlset lset $recipe $recipes $sharing
        set other {}
        # tclint-disable-next-line command-args
        catch $sharing
        # tclint-disable-next-line command-args
        set before [apply [list {ours words} "set other {}; catch {$sharing}; set other"] [values::make $recipe] x]
        set theirs [values::fresh $original]
        set expected [outcome lset theirs {*}[plain $words]]
        lappend expected [lindex [list $theirs $original] [lindex $expected 0]] $before
        set actual [outcome rlset ours {*}$words]
        lappend actual $ours $other
        if {$actual ne $expected} {
            set arguments [join [lmap word $indices {values::script $word}]]
            differs "set ours [values::script $recipe]; $sharing; rlset ours $arguments \
                [values::quote [lindex $words end]]" $expected $actual
        }
        return 1
    }

    proc editing {} {
        set recipe [lindex [nested] 0]
        set ours [values::make $recipe]
        set original [values::fresh [values::make $recipe]]
        set theirs [values::fresh $original]
        set recipes [times [below 3] {values::text [values::word]}]
        lassign [pick {{rlappend lappend} {rledit oracle::ledit} {rledit oracle::ledit}}] command builtIn
        if {$command eq "rledit"} {
            set recipes [list {*}[times 2 {index 3 0.3}] {*}$recipes]
        }
        set words [lmap word $recipes {values::make $word}]
        set isShared [chance 0.3]
        set other [lindex [list $original $ours] $isShared]
        # Tcl 8 has no ledit whose types could be asked for.
        if {$::tcl9 || $command eq "rlappend"} {
            compareTypes $command $builtIn $recipe $recipes [lindex {{} {set other $ours}} $isShared]
        }
        set expected [list [outcome $builtIn theirs {*}[plain $words]] $theirs $original]
        set actual [list [outcome $command ours {*}$words] $ours $other]
        if {$actual ne $expected} {
            set arguments [join [lmap word $recipes {values::script $word}]]
            differs "set ours [values::script $recipe]; $command ours $arguments" $expected $actual
        }
        return 1
    }

    # Makes at least `count` calls from a seed. Throws DIFFERENCE, with a script, at the first that differs.
    proc run {seed count {kinds {searches selection selection assignment assignment editing editing}}} {
        seed $seed
        for {set calls 0} {$calls < $count} {} {
            incr calls [[pick $kinds]]
        }
        return $calls
    }
}
