# A small chip flow: yosys makes a netlist, and OpenSTA checks it. It does its whole work each time.

all:
	yosys -q -c synthesis.tcl
	sta -no_splash -no_init -exit checks.tcl
	@rm netlist.v selected.txt
