# Sorting. Times are for the whole command, with the reading of numbers that are still text.

section "Sorting"

# So many different numbers in a fixed random order, each the value of `expression` for a `random` from 0 to 1.
proc randomNumbers {count expression} {
    expr {srand(3)}
    random::times $count "set random \[expr {rand()}\]; expr {$expression}"
}

proc sortRow {name target setup options args} {
    row $name $target $setup "set result \[LSORT $options \$list\]" {*}$args
}

set names {set list [shuffled [hierarchy 100000]]}
set integers {set list [randomNumbers 100000 {int($random * 2e9) - 1000000000}]}
set reals {set list [randomNumbers 100000 {($random - 0.5) * 1e6}]}
set asText {; set list [fresh [join $list]]}
set repeats {set list [hierarchy %d]; set list [shuffled [concat {*}[lrepeat [expr {100000 / [llength $list]}] $list]]]}
set lastFew {; set list [concat [lsort %s [lrange $list 5 end]] [lrange $list 0 4]]}
set widePrefixed {; set list [lmap name $list {string cat [string repeat \u4e2d 40] [incr number 7919]}]}
set prefixed {; set list [lmap name $list {string cat [string repeat top/block_a/ 83] a/b/ $name}]}

sortRow "text" 3 $names {}
sortRow "-unique, each name 4 times" 3 [format $repeats 25000] -unique
sortRow "-unique, 10 different names" 1 [format $repeats 10] -unique
sortRow "-dictionary" 12 $names -dictionary
sortRow "-dictionary, the words of Tcl's library" 1 {set list [libraryWords]} -dictionary
sortRow "-integer" 3 $integers -integer
sortRow "-real, from text with 17 digits" 3 $reals$asText -real
sortRow "sorted but for its last 5" 4 $names[format $lastFew {}] {}
sortRow "sorted but for its last 5, -integer" 4 $integers[format $lastFew -integer] -integer
sortRow "-command" 1 {set list [shuffled [hierarchy 10000]]} {-command {string compare}} -runs 21
foreach options {{} -nocase -dictionary} {
    set way [expr {$options eq "" ? "" : ", $options"}]
    sortRow "all elements equal$way" 1 [format $repeats 1] $options
    sortRow "a common prefix beyond ASCII$way" 1 "$names$widePrefixed" $options -runs 3
    sortRow "a common prefix of 1,000 bytes$way" 1 "[string map {100000 10000} $names]$prefixed" $options -runs 3
}
sortRow "all elements equal, -unique" 1 [format $repeats 1] -unique

# These rows time the replaced lsort, which has to find its state first. One list is sorted over and over, so
# the processor learns the built-in's branches.
set shortSort [list {*}$perCall -runs 51 -installs 1]
row "no elements" 1 {set list {}} [repeated 5000 {lsort $list}] {*}$shortSort
foreach length {20 100} {
    row "one list of $length, over and over" 1 "set list \[shuffled \[hierarchy $length\]\]" \
        [repeated 5000 {lsort $list}] {*}$shortSort -runs 21
}

proc kilobytes {field} {
    regexp "$field:\\s*(\\d+)" [readText /proc/self/status] -> kilobytes
    return $kilobytes
}

# Our nanoseconds and bytes for each name, and the gain. The memory is that of a new process at its peak.
proc sortGrowth {count} {
    expr {srand(1)}
    for {set number 0} {$number < $count} {incr number} {
        lappend list [format top/%s_%d/%s/state_reg_%d [pick {ddr cpu pcie dma usb}] [below 8] \
            [pick {fifo ctrl alu core phy}] [expr {$number * 7654321 % $count}]]
    }
    writeText /proc/self/clear_refs 5
    set before [kilobytes VmRSS]
    rlsort -dictionary $list
    set bytes [expr {1024.0 * ([kilobytes VmHWM] - $before) / $count}]
    set ::longList $list
    set body {set result [LSORT -dictionary $::longList]}
    lassign [contest {} $body -runs [expr {$count > 1000000 ? 1 : 5}]] gains - ours
    list [duration [expr {$ours / $count}]] [ratioText [lindex $gains 0]]x [format "%.0f bytes" $bytes]
}

foreach length {100,000 1,000,000 10,000,000} {
    set name "Sorting growth: $length"
    if {$filter eq "-only $name"} {
        puts [sortGrowth [string map {, {}} $length]]
        exit
    }
    if {[isWanted $name]} {
        dict set results $name [exec $env(RUSTLIST_TCLSH) $argv0 -only $name]
        lassign [dict get $results $name] time gain bytes
        puts "$name names by -dictionary: $time and $bytes for each, [verdict [lindex $bytes 0] 48]; gain $gain"
    }
}
