# Running a script in a new interpreter, plainly and under -rewrite.

# `setup` runs before the install. The interpreter has a list of 2,000 names in `long`.
proc inChild {options script {setup {}}} {
    set child [interp create]
    $child eval [loader]
    if {[testConstraint mock]} {
        $child eval [mockLoader]
    }
    $child eval {
        for {set number 0} {$number < 2000} {incr number} {lappend long n$number}
        proc statistic {name} {dict get [rustlist cache stats -all] $name}
        # The result or the error of a call, with its code and the lines of the procedures.
        proc outcome {args} {
            if {![catch {uplevel #0 $args} result]} {return [list $result]}
            list $result $::errorCode [regexp -all -inline {\(procedure "[^"]*" line \d+\)} $::errorInfo]
        }
    }
    $child eval $setup
    if {$options ne "plain"} {
        $child eval rustlist install $options
    }
    catch {$child eval [values::fresh $script]} result returned
    interp delete $child
    return -options $returned $result
}

# A script gives `expected`, both plainly and under -rewrite.
proc agrees {name description script expected args} {
    test $name $description -result [list $expected] {*}$args \
        -body "lsort -unique \[lmap options {plain -rewrite} {inChild \$options [list $script]}\]"
}

# A script gives under -rewrite what it gives plainly. This is for an answer that depends on the Tcl.
proc asPlainly {name description script args} {
    test $name $description -result {} {*}$args -body [string map [list SCRIPT [list $script]] {
        lassign [lmap options {plain -rewrite} {inChild $options SCRIPT}] theirs ours
        if {$theirs eq ""} {error "the script gives nothing"}
        lmap their $theirs our $ours {if {$their eq $our} continue; list $their $our}
    }]
}

# Whether a procedure with this body, and the parameters l and x, gets a form that matches the pattern.
proc hasForm {pattern body} {
    string match *$pattern* [inChild -rewrite [list rustlist rewrite "proc p {l x} {$body}"]]
}
