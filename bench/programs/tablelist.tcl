# tklib's tablelist: asks for the childindex of each of 15,000 rows.

package require Tk
package require tablelist

wm withdraw .
tablelist::tablelist .table -columns {0 Net}
for {set number 0} {$number < 15000} {incr number} {
    lappend rows net_$number
}
.table insertchildlist root end $rows
for {set number 0} {$number < 15000} {incr number} {
    incr total [.table childindex $number]
}
puts $total
exit
