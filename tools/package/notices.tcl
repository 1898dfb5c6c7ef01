# The notices that an archive owes to the code of others that is linked into it.

namespace eval notices {
    variable root [file normalize [file dirname [info script]]/../..]

    proc cargo {workspace args} {
        exec -ignorestderr cargo {*}$args --quiet --locked --manifest-path $workspace/Cargo.toml
    }

    # The crates of a workspace's Cargo.lock that are linked for these systems, each as its name and version,
    # with its licence. Macros, build scripts and tests are not linked.
    proc crates {workspace triples} {
        set tree [cargo $workspace tree --workspace --edges normal,no-proc-macro --prefix none --format "{p}|{l}|" \
            {*}[concat {*}[lmap triple $triples {list --target $triple}]]]
        set crates {}
        foreach {- name version licence} [regexp -all -inline -line {^(\S+) v([^ |]+)[^|]*\|([^|]*)\|} $tree] {
            if {![string match rustlist* $name]} {
                dict set crates [list $name $version] $licence
            }
        }
        lsort -stride 2 $crates
    }

    # `metadata` is cargo's JSON, in which a package's name and version come before the path of its manifest.
    proc folderOf {metadata name version} {
        set start [string first "\"name\":\"$name\",\"version\":\"$version\"" $metadata]
        if {$start < 0 || ![regexp -start $start {"manifest_path":"((?:[^"\\]|\\.)*)"} $metadata -> path]} {
            error "cargo does not say where $name $version is"
        }
        file dirname [subst -nocommands -novariables $path]
    }

    proc textsIn {folder} {
        set files [lsearch -all -inline -regexp -nocase [filesBelow $folder *] \
            {/(licen[cs]e|unlicense|copying|copyright|notice)(?![^/]*\.rs$)[^/]*$}]
        if {![llength $files]} {
            error "there is no licence file in $folder"
        }
        lmap file $files {string trim [readText $file] \n}
    }

    # A list of the crates, and then the texts of their licences.
    proc ofCrates {workspace triples} {
        set metadata [cargo $workspace metadata --format-version 1 \
            {*}[concat {*}[lmap triple $triples {list --filter-platform $triple}]]]
        set notices ""
        set owners {}
        dict for {crate licence} [crates $workspace $triples] {
            append notices [format "  %-32s %s\n" $crate $licence]
            foreach text [textsIn [folderOf $metadata {*}$crate]] {
                dict lappend owners $text $crate
            }
        }
        set rule [string repeat = 79]
        dict for {text crates} $owners {
            append notices \n$rule\n [join [lsort -unique $crates] \n] \n$rule\n\n $text \n
        }
        return $notices
    }

    # Rust's standard library, its crates and the start-up code for Windows are linked too.
    proc write {folder triples} {
        variable root
        writeText $folder/crates.txt [join [list \
            "rustlist is linked with these crates. The texts of their licences follow." \
            [ofCrates $root $triples] \
            "Rust's standard library brings these crates, perhaps in other versions." \
            [ofCrates $root/tools/package/standard-library $triples]] \n\n]
        set documents [exec rustc --print sysroot]/share/doc
        set standard [lindex [glob -nocomplain -directory $documents rust*/COPYRIGHT-library.html] 0]
        if {$standard ne ""} {
            file copy $standard $folder/rust-standard-library.html
        } else {
            puts stderr "$documents has no COPYRIGHT-library.html, as a Rust from rustup has.\
                Add the notices of your Rust's standard library before you give the archive to others."
        }
        if {[lsearch $triples *-windows-gnu] >= 0} {
            file copy $root/target/cross/zig/ziglang/lib/libc/mingw/COPYING $folder/mingw-w64.txt
        }
    }
}
