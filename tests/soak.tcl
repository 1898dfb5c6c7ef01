# soak.tcl ?-calls N? ?-patterns N? ?-lists N? ?-seed N?
# Runs the generators for long, from a fresh seed. Prints the first difference as a script.

source [file dirname [info script]]/support/common.tcl

set settings [dict create -calls 10000000 -patterns 1000000 -lists 2000 \
    -seed [expr {[clock microseconds] % 2000000000}]]
set settings [dict merge $settings $argv]
set seed [dict get $settings -seed]
puts "Tcl [info patchlevel], first seed $seed"

foreach {option generator batch} {-calls differential 20000 -patterns regexps 1000 -lists model 10} {
    for {set done 0} {$done < [dict get $settings $option]} {incr done $batch} {
        try {
            ${generator}::run $seed $batch
        } trap DIFFERENCE script {
            puts "# ${generator}::run $seed $batch\n$script"
            exit 1
        }
        incr seed
    }
    puts "$done [string range $option 1 end], no difference"
}
