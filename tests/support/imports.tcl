# Which Rust file imports which. `sources` is a dictionary from a path below src to that file's text.

namespace eval imports {
    # The code, without its comments and its module of tests.
    proc code {text} {
        regsub -all -line {^\s*//.*$} $text {} text
        regsub {#\[cfg\(test\)\]\s+mod tests \{.*$} $text {}
    }

    # The module that a file is, as a list of names.
    proc module {file} {
        regsub {(^|/)(mod|lib)\.rs$|\.rs$} $file {} path
        split $path /
    }

    # Every path in the code, as a list of names. Those of a `use` with braces are written out.
    proc paths {text} {
        set text [code $text]
        while {[regexp -indices {((?:\w+::)+)\{([^{}]*)\}} $text whole prefix names]} {
            set prefix [string range $text {*}$prefix]
            set names [regexp -all -inline {[\w:]+} [string range $text {*}$names]]
            set text [string replace $text {*}$whole [join [lmap name $names {string cat $prefix $name}] ,]]
        }
        lmap path [regexp -all -inline {\w+(?:::\w+)+} $text] {regexp -all -inline {\w+} $path}
    }

    # The file that defines what `path` means in `module`; empty if that is not ours.
    proc resolve {files module path} {
        set first [lindex $path 0]
        if {$first ni {crate super} && ![dict exists $files [concat $module $first]]} return
        foreach name $path {
            if {$name eq "crate"} {
                set module {}
            } elseif {$name eq "super"} {
                set module [lrange $module 0 end-1]
            } elseif {[dict exists $files [concat $module $name]]} {
                lappend module $name
            } elseif {[dict exists $files $module exports $name]} {
                return [resolve $files $module [dict get $files $module exports $name]]
            } else {
                break
            }
        }
        dict get $files $module file
    }

    # For each file, the files that it imports from.
    proc graph {sources} {
        dict for {file text} $sources {
            set exports {}
            foreach path [paths [join [regexp -all -inline {pub(?:\(\w+\))? use [^;]+;} $text]]] {
                dict set exports [lindex $path end] $path
            }
            dict set files [module $file] [list file $file exports $exports]
        }
        dict for {file text} $sources {
            set imported [lmap path [paths $text] {resolve $files [module $file] $path}]
            dict set graph $file [lsearch -all -inline -not -exact [lsort -unique [concat {*}$imported]] $file]
        }
        return $graph
    }

    # The files from which a chain of imports leads back to themselves.
    proc circular {graph} {
        lmap file [dict keys $graph] {
            set reached [dict get $graph $file]
            for {set next 0} {$next < [llength $reached]} {incr next} {
                foreach other [dict get $graph [lindex $reached $next]] {
                    if {$other ni $reached} {
                        lappend reached $other
                    }
                }
            }
            if {$file ni $reached} continue
            set file
        }
    }

    # The imports that point up `layers`, a list of folders and files from the highest to the lowest.
    proc upward {graph layers} {
        set found {}
        dict for {file imported} $graph {
            foreach other $imported {
                if {[layer $other $layers] < [layer $file $layers]} {
                    lappend found [list $file $other]
                }
            }
        }
        return $found
    }

    proc layer {file layers} {
        foreach layer $layers {
            if {[string first $layer $file] == 0} {
                return [lsearch -exact $layers $layer]
            }
        }
        error "$file is in no folder that the architecture page lists"
    }
}
