# The data that the benchmarks search.

source [file dirname [info script]]/../../tests/support/random.tcl

# Hierarchical names with shared prefixes, such as top/ddr_3/fifo/state_reg_4711.
proc hierarchy {count} {
    if {![info exists ::hierarchies($count)]} {
        expr {srand(1)}
        for {set number 0} {$number < $count} {incr number} {
            append ::hierarchies($count) " " [format top/%s_%d/%s/%s_reg_%d [pick {ddr cpu pcie dma usb}] \
                [expr {$number % 8}] [pick {fifo ctrl alu core phy}] [pick {state data addr count valid}] $number]
        }
    }
    fresh $::hierarchies($count)
}

# A list of new values, which nothing has searched or converted.
proc fresh {text} {
    split [string trim $text] " "
}

proc libraryWords {} {
    if {![info exists ::libraryWords]} {
        set text [join [lmap file [filesBelow [info library] *.t*\[lm\]] {readText $file}]]
        set ::libraryWords [join [regexp -all -inline {[A-Za-z_][A-Za-z0-9_:]*} $text]]
    }
    fresh $::libraryWords
}

# As long as most of the names, and in none of the lists.
set absent top/ddr_3/fifo/state_reg_4711x

# `count` names from all over the list, every other one changed so that it misses.
proc probes {list count} {
    for {set number 0} {$number < $count} {incr number} {
        set name [lindex $list [expr {$number * 7919 % [llength $list]}]]
        lappend probes [string range $name 0 end-[expr {$number % 2}]][string repeat x [expr {$number % 2}]]
    }
    return $probes
}

# Copies of the elements, in a fixed random order.
proc shuffled {list} {
    expr {srand(2)}
    set pairs [lsort -real -index 0 [lmap element $list {list [expr {rand()}] $element}]]
    fresh [join [lmap pair $pairs {lindex $pair 1}]]
}
