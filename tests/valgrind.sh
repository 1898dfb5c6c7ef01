#!/bin/sh
# Runs a program under memcheck, as the tests want it.
exec valgrind --quiet --error-exitcode=99 --leak-check=full --show-leak-kinds=definite \
    --errors-for-leak-kinds=definite --child-silent-after-fork=yes --num-callers=30 \
    "--suppressions=$(dirname "$0")/valgrind.supp" "$@"
