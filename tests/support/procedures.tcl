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
        pick [list {$x} {$x} {$x} n[below 300] n[below 300] {"n$i"} {{a in $b}} {"(,"} 0x10 {$missing} {$a} {\{}]
    }

    proc operand {depth} {
        fill [pick {{$x} {$x} {"n$i"} {[list %value%]} {{n7}} 16 0x10 {($i + 1)} {"$x,$i"} {")"} {($x in $b)}}] $depth
    }

    proc searched {depth} {
        fill [pick {
            {$a} {$a} {$b} {$t(k)} {$t($k)} {$::g} {($a)} {"$a z"} {[set a]} {{n1 n2}} {$malformed} {[%statement%]}
            {$series} {$short}
        }] $depth
    }

    proc test {depth} {
        set simple {{%operand% in %searched%} {%operand% ni %searched%} {[lsearch -exact $a %value%] < 0}}
        set compound {
            {%test% && %test%} {!(%test%)} {%test% ? %operand% eq $x : %test%} {%test% == 1} "%test%\n|| %test%"
            "%operand% \\\n in\n%searched%" {"a in $x" ne {$x ni $a}} {abs(%test%)}
        }
        fill [pick [expr {$depth < 5 && [chance 0.3] ? $compound : $simple}]] $depth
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
        }
        fill [string map [list V [pick {a a a a b t(k) t($k) ::g short}]] [pick $edits]] $depth
    }

    proc statement {depth} {
        set simple {
            {%edit%} {%edit%} {%edit%} {%edit%} {see [%edit%]} {see [expr {%test%}]} {see "<[expr {%test%}]>"}
            {see [where]} {set b $a} {set x n[incr i]} {see {if {$x in $a} {lappend a $x}}} {string length $a}
            {time {lsearch -exact $a none; expr {$x in $t(k)}} 70; list} {time {expr {$x ni $a}} 70; list}
            {set ::kept $a} "see one \\\n two \[where\]" {pause} {error planted {} {MY CODE}}
            {see [lsearch -exact $a $x] [lsearch -exact $a m$::meddled]} {%definition%}
        }
        set rare {
            {traced a read} {watch a write} {watch t read} {watch k read} {watch t(k) {read write}} {unset a}
            {shadow lappend} {shadow lreplace} {shadow set} {shadow while} {spy lappend} {spy lreplace} {return early}
            {meddle a} {meddle a} {tracedFromC a} {tracedFromC t} {traced i read} {traced x read} {unset x}
            {set a $malformed} {set short $malformed; unset i} {shadow llength} {spy llength} {shadow lrange}
        }
        set compound {
            {if {%test%} {%block%}} {if {%test%} then {%block%} elseif {%test%} {%block%} else {%block%}}
            {foreach x {n1 n150 new} {%block%}} {foreach x [lrange $a 0 1] {%block%}}
            {for {set j 0} {[incr j] < 3 && [incr ::fuel -1] > 0} {%edit%} {%block%}}
            {while {%test%} {%block%; break}} {see [catch {%block%} m o] $m [details $o]}
            {switch -glob -- $x {n1* {%block%} {$x in $a} - default {%block%}}} {switch -- $x n1 {%block%} n2 {}}
            {dict for {- x} {1 n3} {%block%}} {eval {%block%}} {try {%block%} on error m {%block%} finally {%block%}}
            {foreach x {n5 n6 z} {if {$x ni $a} {lappend a $x} else {%edit%}}}
            {foreach x {n5 z z} {see [if {$x ni $a} {lappend a $x}]}} "if {!(\$x in \$short)} {\nlappend short \$x \$i\n}"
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

    variable prelude {
        proc see {args} {lappend ::log [llength $args] [join $args]; return n9}
        proc where {} {
            # Tcl's own command would crash.
            if {[info exists ::isFrameLost]} return
            set frame [info frame -1]
            list [dict get $frame type] [dict get $frame line] [dict exists $frame file]
        }
        proc details {options} {
            if {[dict get $options -code] != 1} return
            # Once running byte code is out of date, Tcl numbers the lines of compiled commands from 1.
            list [dict get $options -errorcode] [expr {[info exists ::isStale] ? "" : [dict get $options -errorline]}]
        }
        # Edits are announced only after a search of a long list, and short lists keep the runs quick.
        set ::long [lrepeat 1100 filler]
        proc names {} {for {set n 0} {$n < 150} {incr n} {lappend all n$n}; return $all}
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
        lassign {0 {}} ::meddled ::fired
        # One is enough: each sets off the others, so nine would run for hours.
        proc spy {name} {
            if {[llength [trace info execution ::$name]]} return
            set ::isStale 1
            trace add execution ::$name enter {apply {{call -} {see spy [llength $call]}}}
        }
        proc shadow {name} {
            set ::isStale 1
            proc ::space::$name {args} "see own $name \$args; uplevel 1 \[list ::$name {*}\$args\]"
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

    # After this the cache holds $a, and lends it to each edit that is rewritten.
    variable warmUp {
        for {set j 0} {$j < 90} {incr j} {lsearch $::long none; if {"w$j" ni $a} {lappend a w$j}}
    }

    # The steps of a body, each of which catches its own errors.
    proc steps {count} {
        set variables {
            set a [names]; set b [names]; set t(k) [names]; set ::g [names]; set k k; set x n1; set i 2
            set short {p q}; set malformed "a \{"; set series [expr {[catch {lseq 20} series] ? 16 : $series}]
        }
        set steps [times $count {
            string cat "lsearch \$::long none; see \[catch {" [block 1] "} m o\] \$m \[details \$o\]"
        }]
        join [list $variables [pick [list {} $::procedures::warmUp]] {*}$steps] \n
    }

    # An index that has missed an edit shows in the search for each element.
    proc body {} {
        set check {catch {foreach x $a {if {$x ni $a} {see lost $x}}}}
        join [list [steps 8] [block 1] $check {list $a $b $t(k) $::g $short}] \n
    }

    # Everything that is seen when the file runs, after `rustlist install` with any options but `plain`.
    proc observe {path loader options plant} {
        set child [interp create]
        $child eval $::procedures::prelude
        $child eval [list set plant $plant]\n$loader
        if {$options ne "plain"} {
            $child eval rustlist install $options
        }
        if {$::tcl85} {
            # The tests' own `try` is not what is being tested.
            $child eval {rename try {}}
        }
        $child eval [list attempt source $path]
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
