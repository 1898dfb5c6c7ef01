#!/bin/sh
# check-portable.sh LIBRARY GLIBC
# Fails if the library needs a later glibc than that, or a shared library that is not glibc's.
set -eu
library=$1 oldest=$2
dynamic=$(LC_ALL=C readelf --wide --dynamic --version-info "$library")
status=0

for needed in $(echo "$dynamic" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
    case $needed in
    libc.so.* | libm.so.* | libdl.so.* | libpthread.so.* | librt.so.* | libutil.so.* | ld-linux*.so.*) ;;
    *) echo "$library needs $needed, which is not part of glibc" >&2; status=1 ;;
    esac
done

for version in $(echo "$dynamic" | sed -n 's/.*Name: GLIBC_\([^ ]*\).*/\1/p'); do
    if [ "$(printf '%s\n' "$version" "$oldest" | sort -V | tail -n 1)" != "$oldest" ]; then
        echo "$library needs glibc $version, which is later than $oldest" >&2
        status=1
    fi
done
exit $status
