# tcllib's yaml: reads a document of 1,000 lines, and writes it again.

package require yaml

for {set number 0} {$number < 143} {incr number} {
    append document "job$number:\n  stage: build\n  retries: $number\n  tags: \[linux, fast\]\n" \
        "  script:\n    - make all\n    - make test\n"
}
set jobs [yaml::yaml2dict $document]
puts "[dict size $jobs] [string length [yaml::dict2yaml $jobs]]"
