# What the random bodies of procedures.tcl are put in. Each setting makes a whole file.

namespace eval settings {
    namespace path ::procedures

    proc program {kinds} {
        if {![llength $kinds]} {
            set kinds {procedure procedure procedure topLevel lambda vanishingProcedure}
            if {!$::tcl85} {
                lappend kinds method shadowed shadowed coroutines vanishingObject
            }
        }
        return "$::procedures::helpers\nnamespace eval space {}\n[[pick $kinds]]"
    }

    proc maybeCoroutine {} {
        expr {$::tcl85 || [chance 0.5] ? "" : "coroutine walker"}
    }

    proc procedure {} {
        return "namespace eval space {\nproc p {} {[body]}\n}\nattempt [maybeCoroutine] space::p
            see \[info body space::p\]"
    }

    proc topLevel {} {
        return "set fuel 20\n[body]"
    }

    # Each expression has its text and its type seen.
    proc expressions {} {
        set step {catch {expr {%expression%}} m; see [types [list $m]] $m}
        return "proc p {x a short} {
            lassign {007 1.10 0x1F nan} padded real hex nan
            [join [times 30 {fill $step 0}] \n]
        }
        set g \[names\]
        foreach x {n1 none 007} {attempt p \$x \[names\] {n1 007}}"
    }

    proc method {} {
        return "oo::class create c {\nmethod m {} {[body]}\n}\nattempt [maybeCoroutine] \[c new\] m
            see \[info class definition c m\]"
    }

    # The class declares the body's variables, and some of them are arguments too.
    proc shadowed {} {
        set arguments [pick {a a {a b} {a i} {a b k x}}]
        return "oo::class create c {
            variable a b t i k x
            constructor {} {set a \[lreverse \[names\]\]; set b \[names\]; set i 7; set k k; set x n3}
            method m {$arguments} {[body]}
            method state {} {list \$a \$b \$i \[array get t\]}
        }
        c create o\nattempt [maybeCoroutine] o m $arguments\nattempt o state"
    }

    # From here on, `info frame` would read a record that is gone, since the body has lost what it runs in.

    # What follows the loss. It looks no variable up by name, for which Tcl may need the same record.
    proc aftermath {} {
        set statements {
            {see [lsearch $a $x]} {see [expr {$x in $a}]} {set a [lreplace $a 0 0]} {lappend a z} {%definition%}
            {uplevel #0 {see [lsearch {a b} b]; proc defined {l} {expr {1 in $l}}}}
            {see [string map {n -} $x$x$x]} {namespace eval ::space {see [lsearch {a b} b]}}
        }
        set statements [times 6 {fill [pick $statements] 1}]
        return "set a \[names\]; set x n7\n[join $statements \n]\nsee \$a"
    }

    proc lambda {} {
        set recursion {if {$depth > 0} {apply $self $self [expr {$depth - 1}]}}
        return "set isFrameLost 1; set fuel 20\nset walk {{self depth} {[steps 1]\n$recursion\n[aftermath]}}
            attempt apply \$walk \$walk [expr {1 + [below 3]}]"
    }

    proc coroutines {} {
        set names [lrange {one two three} 0 [expr {1 + [below 2]}]]
        return "set isFrameLost 1; set fuel 20\noo::class create c {method m {} {[steps 1]\nyield\n[aftermath]}}
            c create o
            foreach name {$names} {attempt coroutine \$name o m}
            foreach name {[pick [list $names $names [lreverse $names]]]} {catch {\$name}}"
    }

    proc vanishingObject {} {
        set loss [pick {
            {my destroy} {c destroy} {c destroy; oo::class create ::c {method m {} {}}}
            {oo::define c method m {} {}} {namespace delete [namespace current]}
        }]
        # A random step could outdate the byte code, and Tcl would then look its variables up by name.
        set definition "method m {} {[steps 0]\nset ::isFrameLost 1; $loss\n[aftermath]}"
        set classes [list "oo::class create c {$definition}; c create o" \
            "oo::class create c; oo::objdefine \[c create o\] {$definition}"]
        return "[pick $classes]\nattempt o m"
    }

    proc vanishingProcedure {} {
        set loss [pick {
            {namespace delete ::space} {rename ::space::p {}} {proc ::space::p {} {}; ::space::p}
            {namespace delete ::space; namespace eval ::space {proc p {} {}}; ::space::p}
        }]
        return "proc space::p {} {[steps 1]\nset ::isFrameLost 1; $loss\n[aftermath]}\nattempt ::space::p"
    }
}
