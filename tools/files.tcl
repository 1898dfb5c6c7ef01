# Reading and writing whole text files, for the tools, the tests and the benchmarks.

proc readText {path} {
    set channel [open $path]
    fconfigure $channel -encoding utf-8
    catch {fconfigure $channel -profile replace}
    set text [read $channel]
    close $channel
    return $text
}

proc writeText {path text} {
    file mkdir [file dirname $path]
    set channel [open $path w]
    fconfigure $channel -encoding utf-8
    puts -nonewline $channel $text
    close $channel
}

# The files below a folder whose names match a glob pattern, in order.
proc filesBelow {folder pattern} {
    set files [lsort [glob -nocomplain -type f -directory $folder $pattern]]
    foreach subfolder [lsort [glob -nocomplain -type d -directory $folder *]] {
        lappend files {*}[filesBelow $subfolder $pattern]
    }
    return $files
}
