#!/bin/sh
# tcl.sh TCLSH ?ARG ...?
# Runs a Tcl that finds this checkout's package. Its scripts start child processes through RUSTLIST_TCLSH.
set -eu
RUSTLIST_TCLSH=$(command -v "$1") || { echo "There is no $1." >&2; exit 1; }
shift
case $RUSTLIST_TCLSH in /*) ;; *) RUSTLIST_TCLSH=$PWD/$RUSTLIST_TCLSH ;; esac
TCLLIBPATH="{$(cd "$(dirname "$0")/.." && pwd)}"
export RUSTLIST_TCLSH TCLLIBPATH
exec "$RUSTLIST_TCLSH" "$@"
