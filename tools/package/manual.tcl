# Turns the pages of docs into manual pages.
#
# A page is a title, and then headings, paragraphs, lists, code and tables. That of a command or of the
# program has a one-line summary after its title.

namespace eval manual {
    variable docs [file normalize [file dirname [info script]]/../..]/docs
    variable forMaintainers {architecture testing}
    variable link {\[((?:[^][`]|`[^`]*`)*)\]\(([^)#]*)[^)]*\)}

    # The path of each page that is installed, with its file's name there.
    proc pages {} {
        variable docs
        variable forMaintainers
        set pages [dict create $docs/program.md rustlist.1]
        foreach path [lsort [glob -directory $docs/commands *.md]] {
            dict set pages $path [file rootname [file tail $path]].n
        }
        foreach path [lsort [glob -directory $docs *.md]] {
            set topic [file rootname [file tail $path]]
            if {$topic ni $forMaintainers && ![dict exists $pages $path]} {
                dict set pages $path rustlist-$topic.7
            }
        }
        return $pages
    }

    proc sectionOf {fileName} {
        string range [file extension $fileName] 1 end
    }

    # What stands for a link from the page at `path`.
    proc citation {path text target} {
        if {$target eq ""} {
            return $text
        }
        set cited [file normalize [file dirname $path]/$target]
        if {![dict exists [pages] $cited]} {
            error "$path links to $target, which is not installed as a manual page"
        }
        set fileName [dict get [pages] $cited]
        return "$text (see [file rootname $fileName]([sectionOf $fileName]))"
    }

    # Code is matched too, so that brackets in it are not taken for a link.
    proc withCitations {path line} {
        variable link
        set cited ""
        while {[regexp -indices "`\[^`\]*`|$link" $line whole text target]} {
            set piece [string range $line {*}$whole]
            if {[string index $piece 0] ne "`"} {
                set piece [citation $path [string range $line {*}$text] [string range $line {*}$target]]
            }
            append cited [string range $line 0 [lindex $whole 0]-1] $piece
            set line [string range $line [lindex $whole 1]+1 end]
        }
        append cited $line
    }

    proc escape {text} {
        regsub {^[.']} [string map {\\ \\e - \\- \u00d7 \\(mu \u2192 \\(->} $text] {\\\&&}
    }

    proc inline {text} {
        set roff ""
        foreach {prose code} [split [escape [string map {\\| |} $text]] `] {
            regsub -all {\*\*([^*]+)\*\*} $prose {\\fB\1\\fR} prose
            regsub -all {\*(\w[\w ]*)\*} $prose {\\fI\1\\fR} prose
            append roff [string map {\\e* *} $prose] [expr {$code eq "" ? "" : "\\fB$code\\fR"}]
        }
        return $roff
    }

    proc cells {row} {
        set cells {}
        foreach cell [lrange [split [string map {\\| \0} $row] |] 1 end-1] {
            lappend cells [inline [string trim [string map {\0 |} $cell]]]
        }
        return $cells
    }

    # A terminal is too narrow for a table. Each cell gets a line, with its column's heading if there are several.
    proc tableRow {headings row} {
        set rest [lassign [cells $row] tag]
        set roff [list .TP "\\&$tag"]
        foreach heading [lrange $headings 1 end] cell $rest {
            if {$cell ne ""} {
                lappend roff [expr {[llength $rest] > 1 ? "$heading: $cell" : $cell}] .br
            }
        }
        return $roff
    }

    proc body {path lines} {
        set roff {}
        set isCode 0
        set tableLine 0
        foreach line $lines {
            if {[string match ```* $line]} {
                set isCode [expr {!$isCode}]
                lappend roff {*}[expr {$isCode ? {{.RS 4} .nf} : {.fi .RE}}]
                continue
            }
            if {$isCode} {
                lappend roff [escape $line]
                continue
            }
            # A comment or a picture.
            if {[regexp {^(<!--|!\[)} $line]} continue
            set line [withCitations $path $line]
            set tableLine [expr {[string match |* $line] ? $tableLine + 1 : 0}]
            if {$tableLine == 1} {
                set headings [cells $line]
            } elseif {$tableLine > 2} {
                lappend roff {*}[tableRow $headings $line]
            } elseif {[regexp {^## (.*)} $line -> heading]} {
                lappend roff ".SH \"[inline [string toupper $heading]]\""
            } elseif {[regexp {^### (.*)} $line -> heading]} {
                lappend roff ".SS \"[inline $heading]\""
            } elseif {[regexp {^- (.*)} $line -> item]} {
                lappend roff {.IP \(bu 2} [inline $item]
            } elseif {$line eq ""} {
                lappend roff .PP
            } elseif {$tableLine == 0} {
                lappend roff [inline [string trim $line]]
            }
        }
        return $roff
    }

    proc page {path version} {
        set fileName [dict get [pages] $path]
        set name [file rootname $fileName]
        set section [sectionOf $fileName]
        set lines [lassign [split [string trim [readText $path]] \n] title -]
        if {$section eq "7"} {
            set summary [string range $title 2 end]
        } else {
            set lines [lassign $lines summary -]
        }
        if {![string match "## *" [lindex $lines 0]]} {
            set lines [linsert $lines 0 "## Description"]
        }
        set head [list ".TH $name $section \"\" \"rustlist $version\" rustlist" .nh ".ad l" ".SH NAME" \
            "[escape $name] \\- [inline $summary]"]
        return [join [list {*}$head {*}[body $path $lines]] \n]\n
    }
}
