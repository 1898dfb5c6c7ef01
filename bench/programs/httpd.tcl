# tcllib's httpd: httpd.tcl folder, which serves 50 pages that it writes there, to a client in the same process.

package require httpd

set folder [file normalize [lindex $argv 0]]
file mkdir $folder
for {set number 0} {$number < 50} {incr number} {
    set page [open $folder/page$number.html w]
    puts $page "<html><body>[string repeat "<p>Page $number</p>" 40]</body></html>"
    close $page
}

httpd::server create server port 0 myaddr 127.0.0.1 doc_root $folder
set port [lindex [fconfigure [set [info object namespace server]::socklist] -sockname] 2]

proc receive {client} {
    append ::reply [read $client]
    if {[eof $client]} {
        close $client
        set ::isDone 1
    }
}

for {set number 0} {$number < 50} {incr number} {
    set reply ""
    set client [socket 127.0.0.1 $port]
    fconfigure $client -blocking 0 -translation crlf
    puts $client "GET /page$number.html HTTP/1.0\nHost: localhost\n"
    flush $client
    # tclint-disable-next-line command-args
    fileevent $client readable [list receive $client]
    vwait isDone
    incr paragraphs [regexp -all "<p>Page $number</p>" $reply]
}
puts $paragraphs
