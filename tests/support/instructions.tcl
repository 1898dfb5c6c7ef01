# Counting the instructions that a Tcl executes, for differences that are smaller than the noise of a clock.

# The words that start the Tcl under valgrind with these options.
proc tclshUnderValgrind {options} {
    set tclsh $::env(RUSTLIST_TCLSH)
    set counter $::root/target/scratch/count[info tclversion]
    set quoted [lmap option $options {format '%s' [string map {' '\\''} $option]}]
    writeText $counter "#!/bin/sh\nexec valgrind [join $quoted] \"\$@\"\n"
    file attributes $counter -permissions +x
    # An unpacked Tcl's launcher is a script, which starts the counter itself.
    set isUnpacked [string match */target/hosts/bin/* $tclsh]
    list {*}[expr {$isUnpacked ? [list env RUSTLIST_UNDER=$counter] : [list $counter]}] $tclsh
}

# The arguments are those of the Tcl.
proc instructions {args} {
    instructionsUnder {} {*}$args
}

# `launcher` has the words that come before the Tcl. Its own instructions are not counted.
proc instructionsUnder {launcher args} {
    set tclsh [tclshUnderValgrind {--tool=cachegrind --cache-sim=no --cachegrind-out-file=/dev/null}]
    regexp {I +refs: +([\d,]+)} [exec {*}$launcher {*}$tclsh {*}$args 2>@1] -> count
    string map {, {}} $count
}
