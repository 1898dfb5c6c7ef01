# Random script files, each run plainly and under -rewrite, with everything that can be seen compared.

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
            {lpop V} {lpop V %index%}
        }
        fill [string map [list V [pick {a a a a b t(k) t($k) ::g short}]] [pick $edits]] $depth
    }

    proc statement {depth} {
        set simple {
            {%edit%} {%edit%} {%edit%} {%edit%} {see [%edit%]} {see [expr {%test%}]} {see "<[expr {%test%}]>"}
            {see [where]} {set b $a} {set x n[incr i]} {see {if {$x in $a} {lappend a $x}}} {string length $a}
            {time {lsearch -exact $a none; expr {$x in $t(k)}} 70; list} {time {expr {$x ni $a}} 70; list}
            {set ::kept $a} "see one \\\n two \[where\]" {pause} {error planted {} {MY CODE}}
        }
        set rare {
            {watch a read} {watch a write} {watch t read} {watch k read} {watch t(k) {read write}} {unset a}
            {shadow lappend} {shadow lreplace} {shadow set} {shadow while} {spy lappend} {spy lreplace} {return early}
        }
        set compound {
            {if {%test%} {%block%}} {if {%test%} then {%block%} elseif {%test%} {%block%} else {%block%}}
            {foreach x {n1 n150 new} {%block%}} {foreach x [lrange $a 0 1] {%block%}}
            {for {set j 0} {[incr j] < 3 && [incr ::fuel -1] > 0} {%edit%} {%block%}}
            {while {%test%} {%block%; break}} {see [catch {%block%} m o] $m [details $o]}
            {switch -glob -- $x {n1* {%block%} {$x in $a} - default {%block%}}} {switch -- $x n1 {%block%} n2 {}}
            {dict for {- x} {1 n3} {%block%}} {eval {%block%}} {try {%block%} on error m {%block%} finally {%block%}}
            {foreach x {n5 n6 z} {if {$x ni $a} {lappend a $x} else {%edit%}}}
        }
        fill [pick [expr {[chance 0.04] ? $rare : $depth < 5 && [chance 0.35] ? $compound : $simple}]] $depth
    }

    proc block {depth} {
        join [times [expr {1 + [below 3]}] {statement $depth}] [pick [list \n \n "; " "\n# \$x in \$a\n"]]
    }

    variable prelude {
        proc see {args} {lappend ::log [llength $args] [join $args]; return n9}
        proc where {} {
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
        proc spy {name} {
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
            set code [catch {uplevel #0 $args} result options]
            while {[info commands ::walker] ne ""} {set code [catch {walker resumed} result options]}
            see $code $result [details $options]
            if {$code == 1} {see [regexp -all -inline {\((?:procedure|file) "[^"]*" line \d+\)} $::errorInfo]}
        }
    }

    proc program {} {
        set variables {
            set a [names]; set b [names]; set t(k) [names]; set ::g [names]; set k k; set x n1; set i 2
            set short {p q}; set malformed "a \{"; set series [expr {[catch {lseq 20} series] ? 16 : $series}]
        }
        set steps [times 8 {
            string cat "lsearch \$::long none; see \[catch {" [block 1] "} m o\] \$m \[details \$o\]"
        }]
        set body [join [list $variables {*}$steps [block 1] {list $a $b $t(k) $::g $short}] \n]
        set call [expr {$::tcl85 || [chance 0.5] ? "" : "coroutine walker"}]
        switch -- [pick [expr {$::tcl85 ? {proc file} : {proc proc method file}}]] {
            proc {return "namespace eval space {\nproc p {} {$body}\n}\nattempt $call space::p\nsee \
                \[info body space::p\]"}
            method {
                return "namespace eval space {}\noo::class create c {\nmethod m {} {$body}\n}\nattempt $call \[c new\] m
                    see \[info class definition c m\]"
            }
            file {return "namespace eval space {}\nset fuel 20\n$body"}
        }
    }

    # Everything that is seen when the file runs, after `setup`.
    proc observe {path setup} {
        set child [interp create]
        $child eval $::procedures::prelude
        $child eval $setup
        if {$::tcl85} {
            # The tests' own `try` is not what is being tested.
            $child eval {rename try {}}
        }
        $child eval [list attempt source $path]
        set log [$child eval {set log}]
        interp delete $child
        return $log
    }

    # Runs `count` files from a seed. Throws DIFFERENCE at the first that differs. `plant` runs after the install.
    proc run {seed count path loader {plant {}}} {
        seed $seed
        for {set number 0} {$number < $count} {incr number} {
            set script [program]
            writeText $path $script
            set expected [observe $path $loader]
            set actual [observe $path "$loader\nrustlist install -rewrite\n$plant"]
            foreach theirs $expected ours $actual {
                if {$theirs ne $ours} {
                    differential::differs $script $theirs $ours
                }
            }
        }
        return $count
    }
}
