# Lists that are still text. Times are for the whole job, any converting included.

section "Text"

# So many names as one text. Every `period`-th has a bit's number, and so is in braces.
proc namesAsText {count {period 0}} {
    join [lmap name [hierarchy $count] {
        expr {$period && [incr number] % $period == 0 ? [list $name\[[expr {$number % 32}]\]] : $name}
    }]
}

set plain {set text [namesAsText 100000]; set last [lindex [hierarchy 100000] end]}
set braced {set text [namesAsText 100000 3]; set last [lindex [hierarchy 100000] end]}
foreach {name target setup call} [list \
    "-exact, no match" 15 $plain {-exact $text $::absent} \
    "-exact, a hit at the end" 10 $plain {-exact $text $last} \
    "-all -inline *part*, few hits" 8 $plain {-all -inline $text *addr_reg_47*} \
    "-all -inline *part*, a fifth are hits" 8 $plain {-all -inline $text *fifo*} \
    "-exact, a third in braces, no match" 4 $braced {-exact $text $::absent} \
    "-exact, a third in braces, a hit at the end" 4 $braced {-exact $text $last} \
    "-exact -nocase, no match" 1 $plain {-exact -nocase $text $::absent} \
    "-all -regexp" 1 $plain {-all -regexp $text {^top/(ddr|cpu)_\d/\w+/state_reg_\d*7$}} \
    "-all -inline -not" 1 $plain {-all -inline -not -exact $text $last}] {
    row $name $target $setup "set result \[LSEARCH $call\]" -runs 11
}

set arrivals {set names [hierarchy 4000]; set list ""}
foreach {way target growth} {
    append 20 {append list " $name"}
    concat 20 {set list [concat $list $name]}
    substitution 15 {set list "$list $name"}
} {
    set loop "foreach name \$names {if {TEST} {$growth}}; set result \[string length \$list\]"
    row "4,000 rounds of lsearch, then $way" $target $arrivals \
        [string map {TEST {[LSEARCH -exact $list $name] < 0}} $loop] -runs 5
    rewritten "4,000 rounds of ni, then $way" $target $arrivals [string map {TEST {$name ni $list}} $loop]
}
row "4,000 rounds of lsearch, then append, where three in four names are known" 1 {
    set names [hierarchy 1000]
    set names [shuffled [concat $names $names $names $names]]
    set list ""
} {
    foreach name $names {if {[LSEARCH -exact $list $name] < 0} {append list " $name"}}
    set result [string length $list]
} -runs 5

row "-exact, a third in braces, and an escape at the end" 0.95 "$braced; append text { a\\ b}" {
    set result [LSEARCH -exact $text $::absent]
} -runs 21

row "1,500 look-ups in one text" 35 "$plain; set probes \[probes \[hierarchy 100000\] 1500\]" {
    set result [lmap name $probes {expr {[LSEARCH -exact $text $name] >= 0}}]
} -runs 5

# In these rows the text is converted all the same, so a scan is made for nothing.
set thenLength {set result [list [LSEARCH -exact $text $name] [llength $text]]}
row "one search, then llength" 0.95 "$plain; set name \$::absent" $thenLength -runs 21
row "one search with a hit at the start, then llength" 0.95 "$plain; set name \[lindex \[hierarchy 1\] 0\]" \
    $thenLength -runs 21
row "one search, then llength, a third in braces" 0.95 "$braced; set name \$::absent" $thenLength -runs 21
row "one search, then llength, of nested lists" 0.95 {
    for {set number 0} {$number < 30000} {incr number} {append text " {{a {b $number}} {c {d e}}}"}
    set name $::absent
} $thenLength -runs 21
row "one search by -all -inline -not, then llength" 0.95 $plain {
    set result [list [llength [LSEARCH -all -inline -not -exact $text $last]] [llength $text]]
} -runs 21
row "1,000 searches with a hit at the start" 0.95 "$plain; set name \[lindex \[hierarchy 1\] 0\]" \
    [repeated 1000 {LSEARCH -exact $text $name}] -runs 21
row "a new text of 40 names, one search, then llength" 0.95 {set names [namesAsText 40]} \
    [repeated 2000 {set text "$names $round"; LSEARCH -exact $text $::absent; llength $text}] \
    -per {expr 2000} -runs 101

row "a new text of four words" 1 {set word blue} \
    [repeated 5000 {LSEARCH -exact "red green $word cyan" $word}] {*}$perCall
row "a constant text of eight" 1 {set word blue} \
    [repeated 5000 {LSEARCH -exact {red green cyan black white grey blue pink} $word}] {*}$perCall
