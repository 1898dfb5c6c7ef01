# tcllib's struct::record: defines, shows and deletes 8,000 instances.

package require struct::record

struct::record define cell {width height}
for {set number 0} {$number < 8000} {incr number} {
    cell instance$number -width $number -height 10
}
for {set number 0} {$number < 8000} {incr number} {
    incr total [dict get [struct::record show values instance$number] -width]
}
for {set number 0} {$number < 8000} {incr number} {
    struct::record delete instance instance[expr {$number * 7919 % 8000}]
}
puts "$total, [llength [struct::record show instances cell]] left"
