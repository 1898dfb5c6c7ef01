# Recipes for values in each of Tcl's representations. A recipe is a kind and its contents; it can
# be made into a new value, or written as a script that does so.

namespace eval values {
    variable emoji [encoding convertfrom utf-8 [binary format H* f09f9880]]
    variable letters [list a a b b A B k K i z 0 1 9 _ / - " " \n \0 \1 \u00e9 \u00c9 \u212a \u0130 \
        \u0436 \u0416 \u20ac \u01c5 \uffff $emoji [encoding convertfrom utf-8 [binary format H* f0909080]] \
        [encoding convertfrom utf-8 [binary format H* f09090a8]] * ? \[ \] \\ ^ \{ \"]
    if {!$::tcl9} {
        # Only Tcl 8 lets a script make malformed text, or its other spelling of an emoji. Tcl 8.5 has no
        # one reading of a stray trailing byte, as docs/compatibility.md says.
        foreach hex [expr {$::tcl85 ? {e9 c3 eda0bd edb880} : {e9 c3 a9 f09f9880 eda0bd edb880}}] {
            lappend letters [encoding convertfrom identity [binary format H* $hex]]
        }
    }
    variable numbers {
        0 1 2 3 5 8 10 -1 -0 +1 010 08 0x10 0b11 0o7 0d9 1_0 " 5 " 1.0 -0.0 2.5 1e1 Inf NaN x ""
        2147483648 999999999999999999 9223372036854775807 9223372036854775808 18446744073709551615
        99999999999999999999999
    }

    proc word {} {
        variable letters
        switch [below 8] {
            0 - 1 - 2 {join [times [below 4] {pick {a b A k}}] ""}
            3 {join [times [below 5] {pick {a B 0 0 1 2 9}}] ""}
            4 {
                set middle [join [times [below [pick {3 12 90}]] {pick {a b / K}}] ""]
                string cat top/unit_ $middle [pick [list "" "" {*}$letters]] _reg[below 3]
            }
            default {join [times [below 4] {pick $letters}] ""}
        }
    }

    proc text {text} {
        switch [below 10] {
            0 {list wide $text}
            1 {list [expr {[regexp {^[\0-\xff]*$} $text] ? "bytes" : "string"}] $text}
            2 {list list [list [list string $text]]}
            default {list string $text}
        }
    }

    proc number {isClean} {
        variable numbers
        switch [below [expr {$isClean ? 4 : 7}]] {
            0 - 1 {list integer [expr {[below 12] - 2}]}
            2 - 3 {list string [below 12]}
            4 {list real [expr {[below 12] / 2.0}]}
            default {list string [pick $numbers]}
        }
    }

    # A list of the given elements, in one of the forms that Tcl has for one.
    proc container {recipes} {
        set kind [pick {list list list list listText dict span}]
        if {$kind eq "dict" && [llength $recipes] % 2} {
            set kind list
        }
        list $kind $recipes
    }

    proc sequence {length} {
        if {!$::tcl9 || $length == 0} {
            return [container [times $length {number 1}]]
        }
        list sequence [list [below 3] count $length by [pick {1 1 2 -1 0.5}]]
    }

    # A tree of lists, which is ragged or malformed with the given probability.
    proc tree {depth width leaf faults} {
        if {[chance $faults]} {
            return [pick [list {string {}} {string "a \{"} {string {"a"b}} [{*}$leaf] [sequence 2]]]
        }
        if {$depth == 0} {
            return [{*}$leaf]
        }
        container [times $width {tree [expr {$depth - 1}] $width $leaf $faults}]
    }

    proc fresh {text} {
        set copy ""
        append copy x $text
        if {$::tcl9} {
            return [format %s%s [string range $copy 1 end] ""]
        }
        encoding convertfrom identity [encoding convertto identity $text]
    }

    proc make {recipe} {
        lassign $recipe kind contents
        switch $kind {
            string {fresh $contents}
            wide {
                set value [fresh $contents]
                string index $value 0
                return $value
            }
            bytes {binary format a* [fresh $contents]}
            integer {expr {[fresh $contents] * 1}}
            real {expr {[fresh $contents] * 1.0}}
            sequence {lseq {*}$contents}
            list {lmap inner $contents {make $inner}}
            listText {fresh " [make [list list $contents]]"}
            dict {dict create {*}[make [list list $contents]]}
            span {lrange [concat [lrepeat 60 pad] [make [list list $contents]] [list pad]] 60 end-1}
        }
    }

    # The text as Tcl stores it.
    proc bytes {text} {
        if {$::tcl9} {
            # tclint-disable-next-line command-args
            return [string map {\0 \xc0\x80} [encoding convertto -profile tcl8 utf-8 $text]]
        }
        encoding convertto identity $text
    }

    proc quote {text} {
        binary scan [bytes $text] H* hex
        if {[regexp {^([2-6].|7[0-9a-e])*$} $hex]} {
            return [list $text]
        }
        set encoding [expr {$::tcl9 ? "-profile tcl8 utf-8" : "identity"}]
        return "\[encoding convertfrom $encoding \[binary format H* $hex\]\]"
    }

    proc script {recipe} {
        lassign $recipe kind contents
        switch $kind {
            string {quote $contents}
            wide {return "\[string range [quote $contents] 0 end\]"}
            bytes {return "\[binary format a* [quote $contents]\]"}
            integer - real {return "\[expr {$contents}\]"}
            sequence {return "\[lseq $contents\]"}
            listText {quote [make $recipe]}
            list {return "\[list [join [lmap inner $contents {script $inner}]]\]"}
            dict {return "\[dict create {*}[script [list list $contents]]\]"}
            span {return "\[lrange \[list {*}\[lrepeat 60 pad\] {*}[script [list list $contents]] pad\] 60 end-1\]"}
        }
    }
}
