# A list that was never searched before, by patterns that the grid does not have. Times are for each element.

section "First search"
set names {set list [hierarchy 100000]}
set perElement {-per {llength $list} -runs 11}

foreach {name target call} {
    "-exact, no match" 2 {-exact $list $::absent}
    "-all *a*b*" 2 {-all $list *fifo*state*}
    "-all -nocase *a*b*" 2 {-all -nocase $list *FIFO*STATE*}
    "-all with ? and brackets" 2 {-all $list {*_[0-3]/????/*[05]}}
    "-regexp with groups, classes and anchors" 10 {-all -regexp $list {^top/(ddr|cpu)_\d+/[a-z]+/\w+_reg_\d*77$}}
    "-regexp -nocase with word edges" 10 {-all -regexp -nocase $list {\m(FIFO|ALU)\M.*\ySTATE_\w+7\M}}
    "-regexp with no literal in it" 2 {-all -regexp $list {[a-f]{3}\D+\d{3}$}}
    "-regexp with a plain literal" 5 {-all -regexp $list reg_4711}
    "-regexp with a back-reference" 1 {-all -regexp $list {reg_47(\d)\1$}}
    "-regexp that Tcl must run on every element" 1 {-regexp $list {^(.)\1}}
} {
    row $name $target $names "set result \[LSEARCH $call\]" {*}$perElement \
        {*}[expr {[string match -regexp* $name] ? "-runs 5" : ""}]
}
