# The commands of Tcl 8.6 that the tests use, for Tcl 8.5, as far as the tests use them.
# tclint-disable command-args, redefined-builtin

proc lmap {args} {
    set results ::lmapResults[incr ::lmapDepth]
    set $results {}
    set body "lappend $results \[if 1 [list [lindex $args end]]\]"
    set code [catch {uplevel 1 [list foreach {*}[lrange $args 0 end-1] $body]} result options]
    incr ::lmapDepth -1
    set collected [set $results]
    unset $results
    if {$code != 0} {
        dict incr options -level
        return -options $options $result
    }
    return $collected
}

proc throw {code message} {
    return -code error -errorcode $code $message
}

# try body trap prefix variables handler
proc try {body - prefix variables handler} {
    if {[catch {uplevel 1 $body} result options] == 1
        && [lrange [dict get $options -errorcode] 0 [llength $prefix]-1] eq $prefix} {
        uplevel 1 [list lassign [list $result $options] {*}$variables]
        catch {uplevel 1 $handler} result options
    }
    dict incr options -level
    return -options $options $result
}

namespace eval ::tcl85 {
    proc cat {args} {
        join $args ""
    }

    proc map {variables dictionary body} {
        set key [lindex $variables 0]
        set pairs [uplevel 1 [list lmap $variables $dictionary "list \[set $key\] \[$body\]"]]
        concat {*}$pairs
    }

    foreach {ensemble name} {string cat dict map} {
        namespace ensemble configure ::$ensemble \
            -map [dict replace [namespace ensemble configure ::$ensemble -map] $name ::tcl85::$name]
    }
}
