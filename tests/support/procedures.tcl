# Random script files, each run plainly and under -rewrite or -compare, with everything that can be seen compared.
# settings.tcl has what their bodies are put in.

namespace eval procedures {
    # Each %name% in a template is filled in by the procedure of that name.
    proc fill {template depth} {
        set text ""
        foreach {plain name} [split $template %] {
            append text $plain
            if {$name ne ""} {
                append text [$name [expr {$depth + 1}]]
            }
        }
        return $text
    }

    proc value {depth} {
        if {$depth < 5 && [chance 0.1]} {
            return [fill [pick {{[%statement%]} {[expr {%test%}]} {[lindex $a 3]} {[where]}}] $depth]
        }
        pick [list {$x} {$x} {$x} n[below 300] n[below 300] {"n$i"} {{a in $b}} {"(,"} 0x10 {$missing} \
            {[itself $a]} {\{} {[expr {$i * 3}]} {[expr {$i / 8.0}]} {[binary format a2 n1]}]
    }

    # A word that gives the variable V another value, or none, and then is an index.
    proc meddling {depth} {
        pick {
            {[set V end]} {[set V $short; list 1]} {[unset V; list 0]} {[forget V]} {[set b $V; set V end]}
            {[set ::kept $V; forget V]} {[eval {unset -nocomplain V}; list 2]}
        }
    }

    proc operand {depth} {
        fill [pick {{$x} {$x} {"n$i"} {[list %value%]} {{n7}} 16 0x10 {($i + 1)} {"$x,$i"} {")"} {($x in $b)}}] $depth
    }

    proc searched {depth} {
        fill [pick {
            {$a} {$a} {$b} {$t(k)} {$t($k)} {$::g} {($a)} {"$a z"} {[set a]} {{n1 n2}} {$malformed} {[%statement%]}
            {$series} {$short} {[dict get $d k]} {[dict keys $keyed]}
        }] $depth
    }

    # What a list is grown by: canonical or not, and not always a list.
    proc addition {depth} {
        # On Tcl 9 an unchanged copy of a list that the cache holds shows the difference that the manual lists.
        if {!$::tcl9 && [chance 0.05]} {
            return {{}}
        }
        fill [pick {
            {[list %value%]} {[list $x]} {$x} {$x} {%value%} {$short} {$spaced} {" z "} {#c} {[list #c]} {{a[1]}}
            {$malformed} {{z\ }} {[list {y z}]} {[expr {$i / 3.0}]} {$series} {$keyed} {$x $short}
        }] $depth
    }

    proc test {depth} {
        set simple {
            {%operand% in %searched%} {%operand% ni %searched%} {[lsearch -exact $a %value%] < 0}
            {$x in $a} {$x ni $short} {[has $a %value%]}
        }
        set compound {
            {%test% && %test%} {!(%test%)} {%test% ? %operand% eq $x : %test%} {%test% == 1} "%test%\n|| %test%"
            "%operand% \\\n in\n%searched%" {"a in $x" ne {$x ni $a}} {abs(%test%)}
        }
        fill [pick [expr {$depth < 5 && [chance 0.3] ? $compound : $simple}]] $depth
    }

    # A value whose text Tcl would change in making a number of it.
    proc numeral {depth} {
        pick {
            007 1.10 0x10 1e3 -1 +5 24 {"01750"} {{1.10}} {" 5"} {$padded} {$padded} {$real} {$real} {$hex} {$nan}
            {[set padded]} {"$real"} {$x}
        }
    }

    # Tcl's compiler decides from the operators around a value whether to convert it.
    proc expression {depth} {
        if {$depth > 4 || [chance 0.15]} {
            return [numeral $depth]
        }
        fill [pick {
            {%membership% ? %expression% : %expression%} {%membership% ? %numeral% : -1} {%membership%}
            {%expression% ? %expression% : %membership%} {%expression% ? %membership% : %expression%}
            {%expression% ? %expression% : %expression%} {(%expression%)} {(%expression%)} {-%expression%}
            {!%expression%} {%expression% && %expression%} {%expression% || %expression%} {%expression% + 0}
            {%expression% == %expression%} {%expression% eq %expression%} {(%membership%) ** 2} {abs(%expression%)}
            {max(%expression%, %expression%)} {[expr {%expression%}]}
        }] $depth
    }

    proc membership {depth} {
        set value [pick {{$x} {$x} {$x} %numeral% {(%expression%)}}]
        # All operators share one 0 and one 1. If those became lists, any later jump could convert them back.
        set list [pick {
            {$a} {$a} {$short} {$short} {$::g} {[set a]} {(1.10)} {("n1 007")} {(%numeral%)}
            {((%expression%) ? $a : $x)}
        }]
        fill "$value [pick {in ni}] $list" $depth
    }

    proc index {depth} {
        pick [list {$i} {$i} [below 140] end end-1 0 {$i+1} 999 -1 bad {[lsearch -exact $a $x]}]
    }

    proc edit {depth} {
        set edits {
            {lappend V %value%} {lappend V %value%} {lappend V %value% %value%} {lappend V {*}$short}
            {lset V %index% %value%} {lset V %index% 0 %value%} {set V [lreplace $V %index% %index%]}
            {set V [lreplace $V $i $i]} {set V [lreplace $V $i $i %value%]} {set V [linsert $V %index% %value%]}
            "set V \\\n \[linsert \$V %index% \$x\]" {set V [lrange $V 1 end]} {set V [lrange $V 0 end-1]}
            {set V [lrange $V %index% %index%]} {set V [lsearch -all -inline -not -exact $V %value%]}
            {set V [lsearch -all -inline -not $V n1?9]} {::set V [::lreplace $V 0 0 [set b $V; list q]]}
            {set V [lreplace $V 0 0 [set V [lrange $b 0 end]; list q]]} {ledit V %index% %index% %value%}
            {lpop V} {lpop V %index%} {set V [lreplace $V 0 0 [set b $V; set V $short; list q]]}
            {set V [lreplace $V 0 end]} {set V [linsert $V 0]} {lset V %index% [lindex $V 5]}
            {set V [concat $V %addition%]} {set V [concat $V %addition%]} {set V [list {*}$V %value%]}
            {set V [list {*}$V {*}%value%]} {set V [list {*}$V {*}$spaced]} {set V [list {*}$V $x [set b $V]]}
            {for {set j 0} {$j < 140} {incr j} {set V [concat $V c$j]}} {add V %value%} {addGlobally %value%}
            {dict lappend d k %value%} {dict lappend d $x %value% z} {dict lappend ::shared k $x} {dict lappend V n1 $x}
            {dict set keyed $x 1} {set ::shared $d}
            {set V [lreplace $V MEDDLING end %value%]} {set V [linsert $V MEDDLING %value%]} {lappend V MEDDLING}
            {set V [lrange $V 1 MEDDLING]} {set V [concat $V [list MEDDLING]]} {set V [list {*}$V MEDDLING]}
            {lset V MEDDLING %value%} {forget V; lappend V %value%} {set b $V; set V [lreplace $V $i $i]}
            {set V [concat $V $x]; see [types $V]} {set V [concat $V [list $x]]; see [types $V]}
        }
        set variable [pick {a a a a a b t(k) t($k) ::g short spaced malformed}]
        fill [string map [list V $variable] [string map [list MEDDLING [meddling $depth]] [pick $edits]]] $depth
    }

    proc statement {depth} {
        set simple {
            {%edit%} {%edit%} {%edit%} {%edit%} {see [%edit%]} {see [expr {%test%}]} {see "<[expr {%test%}]>"}
            {see [where]} {set b $a} {set x n[incr i]} {see {if {$x in $a} {lappend a $x}}} {string length $a}
            {time {lsearch -exact $a none; expr {$x in $t(k)}} 70; list} {time {expr {$x ni $a}} 70; list}
            {set ::kept $a} "see one \\\n two \[where\]" {pause} {error planted {} {MY CODE}}
            {see [lsearch -exact $a $x] [lsearch -exact $a m$::meddled]} {%definition%} {see [expr {%expression%}]}
        }
        set rare {
            {traced a read} {watch a write} {watch t read} {watch k read} {watch t(k) {read write}} {unset a}
            {shadow lappend} {shadow lreplace} {shadow set} {shadow while} {spy lappend} {spy lreplace} {return early}
            {meddle a} {meddle a} {tracedFromC a} {tracedFromC t} {traced i read} {traced x read} {unset x}
            {set a $malformed} {set short $malformed; unset i} {shadow llength} {spy llength} {shadow lrange}
            {shadow concat} {spy concat} {shadow list} {shadow dict} {spy dict} {spy lsearch} {shadow each}
            {watch d write} {watch ::g write} {meddle ::g} {meddleUnder d}
        }
        set compound {
            {if {%test%} {%block%}} {if {%test%} then {%block%} elseif {%test%} {%block%} else {%block%}}
            {foreach x {n1 n150 new} {%block%}} {foreach x [lrange $a 0 1] {%block%}}
            {for {set j 0} {[incr j] < 3 && [incr ::fuel -1] > 0} {%edit%} {%block%}}
            {while {%test%} {%block%; break}} {see [catch {%block%} m o] $m [details $o]}
            {switch -glob -- $x {n1* {%block%} {$x in $a} - default {%block%}}} {switch -- $x n1 {%block%} n2 {}}
            {dict for {- x} {1 n3} {%block%}} {eval {%block%}} {try {%block%} on error m {%block%} finally {%block%}}
            {foreach x {n5 n6 z} {if {$x ni $a} {lappend a $x} else {%edit%}}}
            {each x {n1 new} {%block%}} {foreach_in_collection x {n2 new} {%block%}} {narrate {%block%}}
            {set own [lrange $::long 1 end]; foreach x [names 70] {if {$x in $own} continue; lappend own $x}; see $own}
            {set own {}; foreach x {n1 n2 z} {lappend own $x; if {$x in $own} {forget own}}}
            {set own {}; foreach x {n1 n1 z} {if {$x in $own} continue; lappend own $x %value%}; see $own}
            {foreach x {n5 z z} {if {$x ni [dict get $d k]} {dict lappend d k $x}}}
            {foreach x {n5 z z} {see [if {$x ni $a} {lappend a $x}]}}
            "if {!(\$x in \$short)} {\nlappend short \$x \$i\n}"
        }
        fill [pick [expr {[chance 0.04] ? $rare : $depth < 5 && [chance 0.35] ? $compound : $simple}]] $depth
    }

    # Defines a procedure that has a site and a continued line, and calls it.
    proc definition {depth} {
        return "proc ::defined {x l} {list \\\n \[expr {\$x in \$l}\] \[where\]}; see \[::defined \$x \$a\]"
    }

    proc block {depth} {
        join [times [expr {1 + [below 3]}] {statement $depth}] [pick [list \n \n "; " "\n# \$x in \$a\n"]]
    }

    # The types of a list's elements, as far as an extension such as sqlite3 acts on them.
    variable types {
        # Tcl's own command prints the half of a number that was never set, which valgrind reports.
        proc describe {value} {
            if {[info commands ::mock::describe] ne ""} {return [::mock::describe $value]}
            tcl::unsupported::representation $value
        }
        proc types {list} {
            if {[catch {llength $list}] || [catch {describe $list}]} return
            set types {}
            foreach element $list {
                regexp {value is a (\S+)} [describe $element] -> type
                lappend types [expr {$type in {int double bytearray} ? $type : "text"}]
            }
            return $types
        }
    }

    variable prelude {
        proc see {args} {lappend ::log [llength $args] [join $args]; return n9}
        proc where {} {
            # Tcl's own command would crash.
            if {[info exists ::isFrameLost]} return
            set frame [info frame -1]
            # An argument that has been restored has lost its continued lines.
            if {[info exists ::isShadowed] && [dict get $frame type] eq "eval"} return
            list [dict get $frame type] [dict get $frame line] [dict exists $frame file]
        }
        proc details {options} {
            if {[dict get $options -code] != 1} return
            # Once running byte code is out of date, Tcl numbers the lines of compiled commands from 1.
            list [dict get $options -errorcode] [expr {[info exists ::isStale] ? "" : [dict get $options -errorline]}]
        }
        # Edits are announced only after a search of a long list, and short lists keep the runs quick.
        set ::long [lrepeat 1100 filler]
        # A few of the elements are numbers.
        proc names {{count 150}} {
            for {set n 0} {$n < $count} {incr n} {lappend all [expr {$n % 50 == 48 ? $n * 100 : "n$n"}]}
            return $all
        }
        proc forget {name} {uplevel 1 [list unset -nocomplain $name]; return end}
        # A list that is added to itself in nested loops would fill the memory.
        proc itself {list} {expr {[incr ::doublings] < 6 ? $list : "n1"}}
        proc watch {name operations} {uplevel 1 [list trace add variable $name $operations see]}
        # A body that names a trace gets no guard, which would read the variable once more.
        interp alias {} traced {} watch
        proc tracedFromC {name} {if {[info commands ::mock::trace] ne ""} {uplevel 1 [list ::mock::trace $name]}}
        # A trace that edits the list in place after each write. It can crash Tcl 8.6.8 without us.
        proc meddle {name} {
            if {[info patchlevel] eq "8.6.8"} return
            uplevel 1 [list trace add variable $name write {apply {{name - -} {
                upvar 1 $name list
                lset list 140 m[incr ::meddled]
            }}}]
        }
        proc meddleUnder {name} {
            uplevel 1 [list trace add variable $name write {apply {{name - -} {
                upvar 1 $name dictionary
                dict update dictionary k list {lset list 140 m[incr ::meddled]}
            }}}]
        }
        interp alias {} foreach_in_collection {} foreach
        lassign {0 {}} ::meddled ::fired
        # One is enough: each sets off the others, so nine would run for hours.
        proc spy {name} {
            if {[llength [trace info execution ::$name]]} return
            set ::isStale 1
            trace add execution ::$name enter {apply {{call -} {see spy [llength $call]}}}
        }
        proc shadow {name} {
            set ::isStale [set ::isShadowed 1]
            proc ::space::$name {args} "see own $name \$args; uplevel 1 \[::list ::$name {*}\$args\]"
        }
        proc pause {} {if {[info commands ::walker] ne ""} {see [yield]}}
        proc attempt {args} {
            set ::fuel 20
            if {[lindex $args 0] ne "source"} {uplevel #0 $::plant}
            set code [catch {uplevel #0 $args} result options]
            while {[info commands ::walker] ne ""} {set code [catch {walker resumed} result options]}
            see $code $result [details $options] $::fired
            if {$code == 1} {see [regexp -all -inline {\((?:procedure|file) "[^"]*" line \d+\)} $::errorInfo]}
        }
    }

    # Each file begins with these. Only `each` is a loop.
    variable helpers {
        proc has {l x} {expr {$x in $l}}
        proc add {name x} {upvar 1 $name l; lappend l $x}
        proc addGlobally {x} {global g; lappend g $x}
        proc each {name values body} {upvar 1 $name value; foreach value $values {uplevel 1 $body}}
        proc narrate {body} {see $body; uplevel 1 $body}
    }

    # After one of these the cache holds a list, and lends it to each edit that is rewritten.
    proc warmUp {} {
        set growth [pick {
            {if {"w$j" ni $a} {lappend a w$j}} {if {"w$j" ni $a} {lappend a w$j}} {if {![has $a w$j]} {add a w$j}}
            {if {"w$j" ni [dict get $d k]} {dict lappend d k w$j}} {if {"w$j" ni $::g} {addGlobally w$j}}
        }]
        return "for {set j 0} {\$j < 90} {incr j} {lsearch \$::long none; $growth}"
    }

    # The steps of a body, each of which catches its own errors.
    proc steps {count} {
        set variables {
            set a [names]; set b [names]; set t(k) [names]; set ::g [names]; set k k; set x n1; set i 2
            lassign {007 1.10 0x1F nan} padded real hex nan
            set short {p q}; set malformed "a \{"; set series [expr {[catch {lseq 20} series] ? 16 : $series}]
            set d [dict create k [names]]; set keyed [names 20]; set spaced " p  [names] "
        }
        # A guard lends only a list that is longer than the others.
        append variables [pick {{} {} {} {set a [names 1030]}}]
        set steps [times $count {
            string cat "lsearch \$::long none; see \[catch {" [block 1] "} m o\] \$m \[details \$o\]"
        }]
        join [list $variables [pick [list {} [warmUp]]] {*}$steps] \n
    }

    # An index that has missed an edit shows in the search for each element.
    proc body {} {
        set checks [lmap list {{$a} {$::g} {[dict get $d k]}} {
            string map [list LIST $list] {catch {foreach x LIST {if {$x ni LIST} {see lost $x}}}}
        }]
        set types [lmap list {a b t(k) ::g ::kept} {format {catch {see [types $%s]}} $list}]
        set values {list $a $b $t(k) $::g $short $spaced $malformed $d $keyed}
        join [list [steps 8] [block 1] {*}$types {*}$checks $values] \n
    }

    # The command that evaluates each file.
    variable reader source

    # Everything that is seen when the file runs, after `rustlist install` with any options but `plain`.
    proc observe {path loader options plant} {
        set child [interp create]
        $child eval $::procedures::types\n$::procedures::prelude
        $child eval [list set plant $plant]\n$loader
        # Under `rustlist run` a child begins with an install.
        $child eval rustlist [expr {$options eq "plain" ? "uninstall" : "install $options"}]
        if {$::tcl85} {
            # The tests' own `try` is not what is being tested.
            $child eval {rename try {}}
        }
        $child eval [list attempt $::procedures::reader $path]
        set log [$child eval {set log}]
        # Under -compare the built-in answers, so a wrong answer of ours shows only here.
        dict for {- site} [$child eval {rustlist report -dict}] {
            if {[dict get $site differences]} {
                lappend log [dict get $site difference]
            }
        }
        interp delete $child
        return $log
    }

    # Runs `count` files from a seed. Throws DIFFERENCE at the first that differs. `plant` runs once a
    # file's procedures have been defined, and `kinds` are the settings to choose from.
    proc run {seed count path loader {plant {}} {kinds {}}} {
        seed $seed
        for {set number 0} {$number < $count} {incr number} {
            set script [settings::program $kinds]
            set options [pick {-rewrite -rewrite -rewrite {-rewrite -compare} -compare}]
            writeText $path $script
            set expected [observe $path $loader plain {}]
            set actual [observe $path $loader $options $plant]
            foreach theirs $expected ours $actual {
                if {$theirs ne $ours} {
                    differential::differs "# Under $options\n$script" $theirs $ours
                }
            }
        }
        return $count
    }
}
