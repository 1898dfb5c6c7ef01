# soak.tcl ?-calls N? ?-patterns N? ?-texts N? ?-sorts N? ?-lists N? ?-programs N? ?-seed N?
# Runs the generators for long, from a fresh seed. Prints the first difference as a script.

source [file dirname [info script]]/support/common.tcl

set settings [dict create -calls 10000000 -patterns 1000000 -texts 500000 -sorts 200000 -lists 2000 -programs 10000 \
    -seed [expr {[clock microseconds] % 2000000000}]]
set settings [dict merge $settings $argv]
set seed [dict get $settings -seed]
puts "Tcl [info patchlevel], first seed $seed"

set file $root/target/scratch/soak-[pid].tcl
# tclint-disable-next-line command-args
set loader [package ifneeded rustlist [package present rustlist]]
foreach {option generator batch arguments} [list -calls differential 20000 {} -patterns regexps 1000 {} \
    -texts texts 1000 {} -sorts sorts 500 {} -lists model 10 {} -programs procedures 100 [list $file $loader]] {
    set total [dict get $settings $option]
    for {set done 0} {$done < $total} {incr done $batch} {
        try {
            ${generator}::run $seed $batch {*}$arguments
        } trap DIFFERENCE script {
            puts "# ${generator}::run $seed $batch\n$script"
            exit 1
        }
        incr seed
        if {$done > 0 && $done % (50 * $batch) == 0} {
            puts "$done of $total [string range $option 1 end]"
        }
    }
    puts "$done [string range $option 1 end], no difference"
}
file delete $file
