# Random lists that are still text, and long enough to be searched as they are, beside the built-in.

namespace eval texts {
    variable separators [list " " " " " " " " \n \t \r \v \f \r\n [string repeat " " 70]]
    # These look like separators, and are none.
    variable lookalikes [list \b \x0e \x1c \x1f \x85 \xa0 \u2003 \u3000 \0]
    variable escapes [list {a\ b} {\x41} {\u00e9} {\101} {\n} "a\\\n  b" {\{} {"a\"b"} {"\t"} {\U1F600} {a\[3\]}]
    variable tails [list " \{a" " \"a" " {a}b" " \"a\"b" " \{a {b}" " \{a\\\}" " {a}\}" " {a}\"" " a\\" " \{" \
        " {}\x85"]

    # One element as it is written. With the `style` words, it has no brace and no quote.
    proc word {style} {
        variable lookalikes
        set word [pick [list [values::word] [values::word] n[below 40] a[pick $lookalikes]b]]
        set bare [string map [list " " _ \n _ \\ _ \{ _ \" _] $word]
        if {$style eq "words" || [chance 0.5]} {
            return $bare
        }
        set spaced [string map [list \\ _ \{ _ \" _] $word]
        pick [list "{$spaced}" "\"$spaced\"" "{$bare {$spaced} \"}" "\"$bare \{ $spaced\"" "{$bare\[[below 4]\]}" \
            "{\\$bare \\\} \\\\}" "{a\\\n b}" {{}} {""} x$bare\{ x$bare\" \}$bare]
    }

    proc text {} {
        variable separators
        variable escapes
        variable tails
        set style [pick {words enclosed enclosed}]
        set size [pick {1100 1100 1500 9000}]
        set words {}
        for {set length 0} {$length < $size} {incr length [string length [lindex $words end]]} {
            lappend words [word $style][pick $separators]
        }
        if {[chance 0.1]} {
            set words [linsert $words [below [llength $words]] "[pick $escapes] "]
        }
        set tail [expr {[chance 0.12] ? [pick $tails] : [pick [list "" [word $style]]]}]
        string cat [pick {{} {} { }}] [join $words ""] $tail
    }

    # A text that is an element of `list`, or nearly.
    proc key {list} {
        if {[catch {llength $list} length]} {
            return n[below 40]
        }
        set at [pick [list 0 [expr {$length - 1}] [below $length] [below $length]]]
        set element [values::fresh [lindex $list $at]]
        pick [list $element $element $element $element {} " " [string range $element 1 end] \
            [string range $element 0 end-1] "$element [lindex $list $at+1]" "{$element}" "$element "]
    }

    proc options {style} {
        set options [list $style]
        foreach {option probability} {-all 0.5 -inline 0.4 -nocase 0.3 -not 0.15 -increasing 0.02} {
            if {[chance $probability]} {
                lappend options $option
            }
        }
        if {[chance 0.25]} {
            lappend options -start [pick [list [below 100] [below 100] 1+[below 9] end end-[below 50] -1 99999 x]]
        }
        return $options
    }

    # The body seems to grow its list as text, so it gets no guard.
    proc defineOperator {} {
        rustlist install -rewrite
        proc rewrittenIn {value list} {
            if {0} {append list " $value"}
            list [expr {$value in $list}] [expr {$value ni $list}]
        }
        rustlist uninstall
    }

    proc plainIn {value list} {
        list [tcl::mathop::in $value $list] [tcl::mathop::ni $value $list]
    }

    # Makes at least `count` calls from a seed, each on a new value, and returns how many have left that a text.
    # Throws DIFFERENCE, with a script, at the first that differs.
    proc run {seed count {isText {apply {value {return 0}}}}} {
        seed $seed
        defineOperator
        set scanned 0
        for {set call 0} {$call < $count} {incr call} {
            if {$call % 20 == 0} {
                set text [text]
                set list [values::fresh $text]
            }
            set kinds [expr {[regexp {[^\0-\xff]} [values::fresh $text]] ? "string wide" : "string wide bytes"}]
            set recipe [list [pick [concat string string $kinds]] $text]
            set style [pick {-exact -exact -glob -glob -regexp in}]
            set pattern [values::fresh [differential::pattern $style [key $list]]]
            set value [values::make $recipe]
            # A new value can have the last one's address, and would seem to be searched again.
            rustlist cache clear
            if {$style eq "in"} {
                set options in
                set actual [outcome rewrittenIn $pattern $value]
                set expected [outcome plainIn $pattern [values::make $recipe]]
            } else {
                set options [options $style]
                set actual [types::search $options $options $value $pattern]
                set expected [outcome oracle::search $options [values::make $recipe] $pattern]
            }
            if {$actual ne $expected} {
                differential::differs "rlsearch $options [values::script $recipe] [values::quote $pattern]" \
                    $expected $actual
            }
            incr scanned [expr {[lindex $actual 0] == 0 && [{*}$isText $value]}]
        }
        return $scanned
    }
}
