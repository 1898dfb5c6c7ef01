# A list that was never searched before. Times are for each element.

section "First search"
set names {set list [hierarchy 100000]}
set perElement {-per {llength $list} -runs 11}

foreach {name target call} {
    "-exact, no match" {1.6 floors} {-exact $list $::absent}
    "no options, literal pattern, no match" {1.6 floors} {$list $::absent}
    "-exact -nocase" {1.6 floors} {-exact -nocase $list $::absent}
    "-all prefix*" {1.6 floors} {-all $list top/ddr_3/fifo*}
    "-all *suffix" {1.6 floors} {-all $list *_reg_4711}
    "-all *a*b*" {1.6 floors} {-all $list *fifo*state*}
    "-all -nocase *a*b*" {2.5 floors} {-all -nocase $list *FIFO*STATE*}
    "-all with ? and brackets" {4 floors} {-all $list {*_[0-3]/????/*[05]}}
    "-all -inline -not -exact" "" {-all -inline -not -exact $list $::absent}
    "-regexp with groups, classes and anchors" 10 {-all -regexp $list {^top/(ddr|cpu)_\d+/[a-z]+/\w+_reg_\d*77$}}
    "-regexp -nocase with word edges" 10 {-all -regexp -nocase $list {\m(FIFO|ALU)\M.*\ySTATE_\w+7\M}}
    "-regexp with no literal in it" "" {-all -regexp $list {[a-f]{3}\D+\d{3}$}}
    "-regexp with a plain literal" 5 {-all -regexp $list reg_4711}
    "-regexp with a back-reference" "" {-all -regexp $list {reg_47(\d)\1$}}
    "-regexp that Tcl must run on every element" "" {-regexp $list {^(.)\1}}
} {
    row $name $target $names "set result \[LSEARCH $call\]" {*}$perElement -floor 1 \
        {*}[expr {[string match -regexp* $name] ? "-runs 5" : ""}]
}

row "-regexp over accented elements" 5 {set list [fresh [string map {e \u00e9} [join [hierarchy 100000]]]]} {
    set result [LSEARCH -all -regexp $list {/(fifo|alu)/\w+_r\wg_\d*7$}]
} {*}$perElement -floor 1 -runs 5

set rows {set list [lmap name [hierarchy 100000] {list $name [incr number]}]}
row "-exact -index 0 over rows" "" $rows {set result [LSEARCH -exact -index 0 $list $::absent]} {*}$perElement

row "-exact -index 0 over rows that a sort has shuffled" "" {
    expr {srand(3)}
    set list [lsort -real -index 1 [lmap name [hierarchy 500000] {list $name [expr {rand()}]}]]
} {set result [LSEARCH -exact -index 0 $list $::absent]} -per {llength $list} -runs 3

set numbers {for {set number 0} {$number < 100000} {incr number} {lappend list [expr {$number * 7919}]}}
row "-exact -integer" "" $numbers {set result [LSEARCH -exact -integer $list -1]} {*}$perElement
row "-exact -integer, on unparsed digits" 2 "$numbers; set list \[fresh \[join \$list\]\]" {
    set result [LSEARCH -exact -integer $list -1]
} {*}$perElement

# A new list is mostly outside the processor's cache. These rows are the ones that wait for memory.
foreach {name setup call} [list \
    "-exact, no match" $names {-exact $list $::absent} \
    "-exact -nocase" $names {-exact -nocase $list $::absent} \
    "-all -inline -not -exact" $names {-all -inline -not -exact $list $::absent} \
    "-exact -index 0 over rows" $rows {-exact -index 0 $list $::absent} \
    "-exact -integer" $numbers {-exact -integer $list -1}] {
    row "a list just read, $name" "" "$setup; time {lsearch $call} 3" "set result \[LSEARCH $call\]" {*}$perElement
}

foreach {name call} {
    "-exact, no match" {-exact $list missing}
    "-all *a*b*" {-all $list *a*b*}
    -regexp {-all -regexp $list {^[A-Z]\w+s$}}
} {
    row "library words, $name" "" {set list [libraryWords]} "set result \[LSEARCH $call\]" {*}$perElement -floor 1 \
        -runs 5
}

foreach {name call} {"-exact, no match" {-exact $list $::absent} "-all *a*b*" {-all $list *fifo*state*}} {
    row "1,000 elements, $name" "" {for {set copy 0} {$copy < 50} {incr copy} {lappend lists [hierarchy 1000]}} \
        "foreach list \$lists {set result \[LSEARCH $call\]}" -per {expr 50000}
    row "1,000,000 elements, $name" "" {set list [hierarchy 1000000]} "set result \[LSEARCH $call\]" {*}$perElement \
        -floor 1 -runs 5
}
