# For the tests of the rustlist program.

package require json

set program $packageFolder/bin/rustlist

# Links to the library go here. The scratch folder will not do, since its path may have a space.
set env(XDG_CACHE_HOME) [exec mktemp -d /tmp/rustlist-test.XXXXXX]
trace add execution done enter [list apply {{folder args} {file delete -force $folder}} $env(XDG_CACHE_HOME)]

# Writes a file into the scratch folder, and returns its path.
proc written {name text} {
    writeText [scratch]/$name $text
    return [scratch]/$name
}

# What a script prints under `rustlist run`, in the Tcl of the tests and with no package on its path.
proc underRun {script args} {
    exec env TCLLIBPATH= $::program run {*}$args $::tclsh [written app.tcl $script] 2>@1
}

proc underRewrite {script} {
    underRun $script --rewrite
}

# The JSON of `rustlist check` as a dictionary, with the program's status, output and errors beside it.
proc checked {args} {
    lassign [statusAndStreams $::program check --json [scratch]/report.json {*}$args] status output errors
    set report [json::json2dict [readText [scratch]/report.json]]
    dict replace $report exit $status output [string trimright $output] errors $errors
}

proc valuesOf {dictionary args} {
    lmap key $args {dict get $dictionary $key}
}

# A copy of the package without the manual pages. Returns its program.
proc copyOfPackage {folder} {
    file mkdir $folder
    file copy {*}[glob -directory $::packageFolder bin preload *.tcl lib*] $folder
    return $folder/bin/rustlist
}

# The folder that an entry of LD_PRELOAD leads to.
proc packageOfPreloaded {entry} {
    file dirname [exec readlink -f [string map {$PLATFORM x86_64} $entry]]
}

# What a preloaded library needs or runs as soon as it is loaded.
proc demandsOfPreloaded {library} {
    set dynamic [exec env LC_ALL=C readelf --wide --dynamic --dyn-syms $library]
    # The loader runs code of glibc's to bind a string function, even a weak one.
    regexp -all -inline {NEEDED|VERNEED|\(INIT|GLOBAL +DEFAULT +UND \S+|UND (?:mem|str|bcmp)\S*} $dynamic
}

# An error quotes the text that Tcl was given, so this sets `seen` to "rewritten" or "plain".
set probe {
    set malformed "\{"
    catch {expr {"a" in [set malformed]}}
    set seen [expr {[string match *rustlistNi* $::errorInfo] ? "rewritten" : "plain"}]
}
# This runs the probe in a procedure, and returns what it has seen.
set inProcedure [list proc probe {} "$probe; return \$seen"]\nprobe

# A script that makes so many searches, at one site.
proc searches {count} {
    return "for {set round 0} {\$round < $count} {incr round} {lsearch {a b} b}"
}

# The built-in of Tcl 8 refuses this search, and that of 9.0.1 gets it wrong.
set differing {lsearch -stride 2 -index 1 -subindices {a b c d} zz}
# tclint-disable-next-line command-args
testConstraint differing [expr {[catch $differing answer] || $answer ne [eval r$differing]}]
