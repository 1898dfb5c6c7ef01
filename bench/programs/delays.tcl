# tcllib's math::statistics: the median and three quantiles of 200,000 path delays, for each of 5 corners.

package require math::statistics

expr {srand(1)}
foreach scale {0.8 0.9 1.0 1.1 1.2} {
    set delays {}
    for {set path 0} {$path < 200000} {incr path} {
        lappend delays [expr {$scale * (rand() + rand())}]
    }
    puts [list [math::statistics::median $delays] [math::statistics::quantiles $delays {0.5 0.9 0.99}]]
}
