# The folder `preload` of a package, which lets a 32-bit program start in silence under `rustlist run`.
#
# The loader complains of a preloaded library of the wrong class, and Tcl's `exec` fails on the complaint.
# So LD_PRELOAD has the loader's token $PLATFORM in it. For a 64-bit process that leads to a link to our
# library, and for a 32-bit one to a library with nothing in it.

namespace eval platforms {
    # glibc's names for x86-64. The last two are what make and a shell leave of the token, if they expand it.
    variable wide {x86_64 haswell xeon_phi LATFORM .}
    variable narrow {i586 i686}
}

# The name of the package's preloaded library for x86-64, if it has one.
proc platforms::libraryIn {package} {
    foreach library [glob -nocomplain -directory $package librustlist-preload*.so] {
        set channel [open $library rb]
        binary scan [read $channel 20] {@4 c @18 s} class machine
        close $channel
        if {$class == 2 && $machine == 62} {
            return [file tail $library]
        }
    }
}

# An ELF shared object for i386. Writing it here spares the build a 32-bit linker.
proc platforms::emptyLibrary {} {
    lassign {148 196 212 228 232} dynamicAt hashAt symbolsAt stringsAt size
    lassign {1 2 0x6474e551} PT_LOAD PT_DYNAMIC PT_GNU_STACK
    lassign {0 4 5 6 10 11} DT_NULL DT_HASH DT_STRTAB DT_SYMTAB DT_STRSZ DT_SYMENT
    lassign {3 3 6} ET_DYN EM_386 readWrite

    # It is 32-bit and little-endian, and three program headers of 32 bytes follow these 52.
    set header [binary format {a4 c3 x9 s2 i5 s6} \x7fELF {1 1 1} \
        [list $ET_DYN $EM_386] {1 0 52 0 0} {52 32 3 40 0 0}]
    set segments [binary format {i8 i8 i8} \
        [list $PT_LOAD 0 0 0 $size $size $readWrite 4096] \
        [list $PT_DYNAMIC $dynamicAt $dynamicAt $dynamicAt 48 48 $readWrite 4] \
        [list $PT_GNU_STACK 0 0 0 0 0 $readWrite 16]]
    set dynamic [binary format i* \
        [list $DT_HASH $hashAt $DT_SYMTAB $symbolsAt $DT_SYMENT 16 $DT_STRTAB $stringsAt $DT_STRSZ 1 $DT_NULL 0]]
    # The hash table has one empty bucket, and the only symbol and string are the null ones.
    set tables [binary format {i4 x16 x4} {1 1 0 0}]
    return $header$segments$dynamic$tables
}

# The file that the loader looks for, by platform. The folder `preload` itself comes last.
proc platforms::files {package} {
    variable wide
    variable narrow
    set library [libraryIn $package]
    if {$library eq ""} return
    foreach platform [concat $narrow $wide] {
        lappend files $platform [file normalize $package/preload/$platform]/$library
    }
    return $files
}

# Each file is renamed into place, since a process may start at any moment.
proc platforms::write {package} {
    variable wide
    foreach {platform file} [files $package] {
        file mkdir [file dirname $file]
        file attributes [file dirname $file] -permissions 0755
        set draft $file.[pid]
        if {$platform in $wide} {
            file link -symbolic $draft [expr {$platform eq "." ? ".." : "../.."}]/[file tail $file]
        } else {
            set channel [open $draft wb]
            puts -nonewline $channel [emptyLibrary]
            close $channel
            file attributes $draft -permissions 0644
        }
        file rename -force $draft $file
    }
}

# A folder stays if someone has put a file of their own there.
proc platforms::remove {package} {
    foreach {- file} [files $package] {
        file delete $file
        catch {file delete [file dirname $file]}
    }
}

if {[info script] eq $argv0} {
    platforms::write [lindex $argv 0]
}
