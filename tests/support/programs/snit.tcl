# Drives tcllib's snit: defines types with options, methods and delegation, and uses them.

package require snit

snit::type store {
    option -depth -default 4 -type snit::integer
    option -mode -default read -type {snit::enum -values {read write both}}
    variable items {}
    method put {item} {lappend items $item}
    method size {} {llength $items}
}

for {set number 0} {$number < [lindex $argv 0] / 20} {incr number} {
    snit::type port$number {
        component inner
        delegate method * to inner except {hidden secret}
        delegate option * to inner
        constructor {args} {
            install inner using store %AUTO%
            $self configurelist $args
        }
        destructor {$inner destroy}
    }
    set port [port$number %AUTO% -depth $number -mode both]
    $port put $number
    incr total [expr {[$port size] + [$port cget -depth] + [llength [$port info options]] + [catch {$port secret}]}]
    $port destroy
}
puts $total
