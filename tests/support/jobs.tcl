# Running commands side by side, as many as there are processors.

namespace eval jobs {
    variable waiting {}
    variable running
    array set running {}
    # Past a few, tests that cap or measure their memory would only get in each other's way.
    variable mostAtOnce 4

    # `callback` gets whether the command succeeded, and all that it printed.
    proc add {callback args} {
        variable waiting
        lappend waiting [list $callback $args]
    }

    proc run {} {
        variable waiting
        variable running
        variable mostAtOnce
        if {[catch {exec nproc} processors] && [catch {exec getconf _NPROCESSORS_ONLN} processors]} {
            set processors 1
        }
        while {[llength $waiting] || [array size running]} {
            while {[llength $waiting] && [array size running] < min($processors, $mostAtOnce)} {
                set waiting [lassign $waiting job]
                start {*}$job
            }
            vwait ::jobs::finished
            finish {*}$::jobs::finished
        }
    }

    proc start {callback command} {
        variable running
        set channel [open |[list {*}$command 2>@1]]
        fconfigure $channel -blocking 0
        catch {fconfigure $channel -profile replace}
        set running($channel) ""
        chan event $channel readable [list ::jobs::collect $channel $callback]
    }

    proc collect {channel callback} {
        variable running
        append running($channel) [read $channel]
        if {[eof $channel]} {
            set ::jobs::finished [list $channel $callback]
        }
    }

    proc finish {channel callback} {
        variable running
        fconfigure $channel -blocking 1
        set succeeded [expr {![catch {close $channel}]}]
        {*}$callback $succeeded $running($channel)
        unset running($channel)
    }
}
