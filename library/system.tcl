apply {{} {
    # This system's name, such as linux-x86_64. A safe interpreter is not told, and gets an empty one.
    if {![info exists ::tcl_platform(machine)]} {
        return
    }
    set os [expr {$::tcl_platform(platform) eq "windows" ? "windows" : [string tolower $::tcl_platform(os)]}]
    set processor [string map {amd64 x86_64 arm64 aarch64} [string tolower $::tcl_platform(machine)]]
    return $os-$processor[expr {$::tcl_platform(pointerSize) == 4 ? "-32bit" : ""}]
}}
