# Turns a page of docs/commands, or docs/program.md, into a manual page.
#
# A page is a title, a one-line summary, and then headings, paragraphs, lists, code and tables.

namespace eval manual {
    proc escape {text} {
        regsub {^[.']} [string map {\\ \\e - \\- \u00d7 \\(mu} $text] {\\\&&}
    }

    proc inline {text} {
        regsub -all {\[([^]`]+)\]\([^)]+\)} $text {\1} text
        regsub -all {`([^`]+)`} [escape [string map {\\| |} $text]] {\\fB\1\\fR} text
        return $text
    }

    proc cells {row} {
        set cells {}
        foreach cell [lrange [split [string map {\\| \0} $row] |] 1 end-1] {
            lappend cells [inline [string trim [string map {\0 |} $cell]]]
        }
        return $cells
    }

    proc page {markdown section version} {
        set lines [lassign [split [string trim $markdown] \n] title - summary]
        set name [string range $title 2 end]
        set roff [list ".TH $name $section \"\" \"rustlist $version\" rustlist" ".SH NAME" \
            "$name \\- [inline $summary]"]
        set isCode 0
        set tableRow 0
        foreach line $lines {
            set tableRow [expr {!$isCode && [string match |* $line] ? $tableRow + 1 : 0}]
            if {[string match ```* $line]} {
                set isCode [expr {!$isCode}]
                lappend roff {*}[expr {$isCode ? {{.RS 4} .nf} : {.fi .RE}}]
            } elseif {$isCode} {
                lappend roff [escape $line]
            } elseif {$tableRow > 2} {
                set rest [lassign [cells $line] tag]
                lappend roff .TP $tag [join $rest "; "]
            } elseif {[regexp {^## (.*)} $line -> heading]} {
                lappend roff ".SH \"[inline [string toupper $heading]]\""
            } elseif {[regexp {^- (.*)} $line -> item]} {
                lappend roff {.IP \(bu 2} [inline $item]
            } elseif {$line eq ""} {
                lappend roff .PP
            } elseif {$tableRow == 0} {
                lappend roff [inline [string trim $line]]
            }
        }
        return [join $roff \n]\n
    }
}
