# tcllib's fileutil::magic: magic.tcl folder, which tells the types of 20 files that it writes there.

package require fileutil::magic::filetype

set folder [lindex $argv 0]
set heads [list "#!/bin/sh\n" "%PDF-1.4\n" GIF89a "<?xml version=\"1.0\"?>\n" "\x1f\x8b\x08"]
file mkdir $folder
for {set number 0} {$number < 20} {incr number} {
    set channel [open $folder/file$number wb]
    puts $channel [lindex $heads [expr {$number % 5}]][string repeat "some text " 50]
    close $channel
    puts [fileutil::magic::filetype $folder/file$number]
}
