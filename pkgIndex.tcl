# In a checkout, the package is the folder that `make` assembles.
apply {{dir} {
    if {![catch {file exists [file join $dir pkgIndex.tcl]} exists] && $exists} {
        source [file join $dir pkgIndex.tcl]
    }
}} [file join $dir target package]
