# Every path here is relative or quoted, since the checkout's own may have spaces in it.
TCLSH ?= $(shell command -v tclsh || command -v tclsh8.6 || command -v tclsh9.0 || echo tclsh)
HOSTS := target/hosts/bin
# An installed Tcl 9 if there is one, and otherwise Debian 13's, unpacked on first use.
TCLSH9 ?= $(shell command -v tclsh9.0 || echo $(HOSTS)/tclsh9.0)
# An archive has both major versions, whichever TCLSH is.
IS_TCL8 = $(filter 8.%,$(shell echo 'puts [info tclversion]' | "$(TCLSH)"))
TCLSH8 ?= $(if $(IS_TCL8),$(TCLSH),tclsh8.6)
TCL8_CONFIG ?= $(if $(IS_TCL8),$(TCL_CONFIG))
PACKAGE := target/package
PORTABLE := target/portable
SYSTEMS := linux-x86_64 linux-aarch64 windows-x86_64
THIS_SYSTEM := linux-$(shell uname -m)
FAULTY := target/faults
NEED := sh tools/need.sh
CARGO = sh tools/build/build.sh "$(TCLSH)"
TCL = sh tools/tcl.sh "$(TCLSH)"
TCLINT := target/tclint/bin/tclint
# The Debian packages of `make test`, of the libraries that are rewritten whole, and of the embedding programs.
SMALL_PACKAGES = tcllib tclx8.4 tcl-thread nsf tcl-itcl4 $(if $(filter /usr/bin/tclsh9%,$(realpath $(TCLSH))),tcl9.0-thread) \
	$(if $(filter linux-x86_64,$(THIS_SYSTEM)),libc6-i386)
LIBRARY_PACKAGES := tcllib tklib environment-modules
PROGRAM_PACKAGES := tk xvfb xauth groff-base expect yosys opensta python3-tk valgrind
# What the files in TESTS need beyond the small packages.
NAMED_PACKAGES = $(if $(filter libraries modules,$(TESTS)),$(LIBRARY_PACKAGES)) \
	$(if $(filter embedded flows manual remedies,$(TESTS)),$(PROGRAM_PACKAGES)) $(if $(filter building,$(TESTS)),git)
export NO_INSTALL PREFIX DESTDIR THOROUGH

.DEFAULT_GOAL := build
.NOTPARALLEL:
.DELETE_ON_ERROR:
.PHONY: bench bench-portable build build-faults build-tests check clean demo dist dist-all extra-tools fuzz hosts install \
	lint memcheck memcheck-short soak test test-all test-dist test-embedded test-hosts test-stubs tools uninstall

tools:
	@command -v cargo >/dev/null || { echo "Rust 1.90 or later is needed: install it with rustup." >&2; exit 1; }
	@command -v "$(TCLSH)" >/dev/null || $(NEED) tcl
	@case "$(TCLSH):$(TCL_CONFIG)" in *$(HOSTS)/* | *:?*) ;; *) sh tools/build/tcl-config.sh "$(TCLSH)" >/dev/null \
		|| $(NEED) tcl$$(echo 'puts [info tclversion]' | "$(TCLSH)")-dev ;; esac
	@[ -n "$$CC" ] || command -v cc >/dev/null || $(NEED) gcc libc6-dev
	@[ -n "$$LIBCLANG_PATH" ] || [ "$$(uname -s)" != Linux ] \
		|| ls /usr/lib/llvm-*/lib/libclang.so /usr/lib*/libclang.so 2>/dev/null | grep -q . || $(NEED) libclang-dev

# For profiling, and for trying a cross build. No other target needs them.
extra-tools:
	@$(NEED) linux-perf hyperfine strace gcc-aarch64-linux-gnu libc6-dev-arm64-cross librsvg2-bin fonts-dejavu-core

build: tools
	$(CARGO) $(PACKAGE) build --release --locked
	sh tools/build/program.sh $(PACKAGE) build
	@"$(TCLSH)" tools/package/platforms.tcl $(PACKAGE)

build-faults: tools
	$(CARGO) $(FAULTY) build --profile faults --locked --features faults

build-tests: build build-faults
	@$(CARGO) target/mock helper tests/support/mock.c
	@$(CARGO) target/mock helper tests/support/twins.c

demo: build
	@$(TCL) examples/words.tcl
	@$(TCL) examples/program.tcl

test: build-tests
	@$(NEED) $(SMALL_PACKAGES) $(NAMED_PACKAGES)
	@$(TCL) tests/all.tcl -rust $(TESTS)

# The embedding programs have Tcl 8.6 in them.
test-embedded: build-tests
	@$(NEED) $(LIBRARY_PACKAGES) $(if $(IS_TCL8),$(PROGRAM_PACKAGES))
	@$(TCL) tests/all.tcl -group $(if $(IS_TCL8),embedded,libraries) $(TESTS)

test-all: build build-tcl9
	@$(MAKE) --no-print-directory THOROUGH=1 test test-tcl9 test-embedded test-embedded-tcl9 test-hosts
	@$(MAKE) --no-print-directory TESTS=building test test-tcl9
	@$(MAKE) --no-print-directory memcheck memcheck-tcl9
	@$(MAKE) --no-print-directory THOROUGH=1 test-dist

# The library built against this machine's Tcl 8.6, in a later 8.6.
test-stubs: build-tests $(HOSTS)/tclsh9.0
	@$(NEED) $(LIBRARY_PACKAGES)
	@sh tools/tcl.sh $(HOSTS)/tclsh8.6 tests/all.tcl -group host $(TESTS)

# The Tcls of Debian's forky are not pinned, and the others do without them if they cannot be had.
hosts: $(HOSTS)/tclsh9.0 $(HOSTS)/tclsh8.6.8 $(HOSTS)/tclsh8.5
	@[ -x $(HOSTS)/tclsh9.1 ] || sh tools/hosts/unpack-hosts.sh forky || echo "Skipped the Tcls of Debian forky." >&2

test-hosts: hosts build-tests build-tests-tcl9
	@$(NEED) $(LIBRARY_PACKAGES)
	@$(TCL) tests/hosts.tcl "$(TCLSH9)" $(TESTS)

soak: build
	@$(TCL) tests/soak.tcl $(SOAK)

memcheck memcheck-short: build-tests
	@$(NEED) valgrind $(SMALL_PACKAGES)
	@$(TCL) tests/all.tcl -valgrind -group $(if $(filter %-short,$@),short,memcheck) $(TESTS)

fuzz:
	sh fuzz/run.sh "$(FUZZ_SECONDS)"

target/bench/qflow:
	@sh -c '. tools/fetch.sh && open_suite bookworm "$$(dpkg --print-architecture)" && unpack_debs $@ qflow'

# tcllib's packages in C, for each major version of Tcl.
target/bench/critcl8 target/bench/critcl9: target/bench/critcl%:
	@sh -c '. tools/fetch.sh && open_suite $(if $(filter 8,$*),bookworm,trixie) "$$(dpkg --print-architecture)" \
		&& unpack_debs $@ tcllib-critcl'

bench: build target/bench/qflow target/bench/critcl$(if $(IS_TCL8),8,9)
	@$(NEED) $(SMALL_PACKAGES) tklib environment-modules tk xvfb xauth valgrind
	@$(CARGO) target/bench helper bench/harness/clock.c
	$(if $(filter grid,$(BENCH)),,@$(TCL) bench/all.tcl $(BENCH))
	$(if $(RUSTLIST_RIVAL)$(filter-out grid published,$(BENCH)),,@$(TCL) bench/grid/all.tcl $(GRID))
	$(if $(PUBLISH),@$(TCL) bench/publish/publish.tcl)

# The library of the archive, beside the one that `make` builds.
bench-portable: dist
	@RUSTLIST_RIVAL="$$PWD/$(PORTABLE)/$(THIS_SYSTEM)/librustlist-tcl$(if $(IS_TCL8),8,9).so" \
		$(MAKE) --no-print-directory bench

# Any of these on Tcl 9, as in `make test-tcl9`.
%-tcl9: $(filter $(HOSTS)/%,$(TCLSH9))
	@$(MAKE) --no-print-directory $* TCLSH="$(TCLSH9)" TCL_CONFIG="$(TCL9_CONFIG)"

.PRECIOUS: $(HOSTS)/tclsh9.0
$(HOSTS)/tclsh9.0:
	sh tools/hosts/unpack-hosts.sh trixie

$(HOSTS)/tclsh8.6.8 $(HOSTS)/tclsh8.5: $(HOSTS)/tclsh%: | $(HOSTS)/tclsh9.0
	sh tools/hosts/unpack-hosts.sh $*

$(TCLINT):
	@sh -c '. tools/fetch.sh && may_download "the Python package tclint"'
	@$(NEED) python3-venv
	python3 -m venv target/tclint && target/tclint/bin/python -m pip install --quiet tclint==0.9.0

lint: tools $(TCLINT)
	cargo fmt --all --check
	rustfmt --check --edition 2024 fuzz/targets/*.rs
	$(CARGO) lint clippy --locked --workspace --all-targets -- -D warnings
	$(CARGO) lint clippy --locked --all-targets --features faults -- -D warnings
	$(TCLINT) .

check: tools
	$(CARGO) lint check --locked --workspace

# Under sudo there is often no cargo, and what has been built is installed as it is.
install: $(if $(shell command -v cargo),build)
	@TCLLIBPATH= "$(TCLSH)" tools/package/install.tcl install "$$PREFIX" "$$DESTDIR"

uninstall:
	@TCLLIBPATH= "$(TCLSH)" tools/package/install.tcl uninstall "$$PREFIX" "$$DESTDIR"

# The portable files of these systems: a library for each major version of Tcl, and the program.
portable = $(foreach system,$1,$(addprefix $(PORTABLE)/$(system)/,$(if $(filter windows-%,$(system)), \
	librustlist-tcl8.dll librustlist-tcl9.dll bin/rustlist.exe,librustlist-tcl8.so librustlist-tcl9.so bin/rustlist)))
SOURCES := Cargo.toml Cargo.lock build.rs tools/package/portable.sh $(shell find src crates -type f)

$(PORTABLE)/%/bin/rustlist $(PORTABLE)/%/bin/rustlist.exe: $(SOURCES) | tools
	sh tools/package/portable.sh program $* $(PORTABLE)/$*

$(PORTABLE)/%/librustlist-tcl8.so $(PORTABLE)/%/librustlist-tcl8.dll: $(SOURCES) | tools
	@[ "$(TCLSH8)" != tclsh8.6 ] || $(NEED) tcl8.6 tcl8.6-dev
	TCL_CONFIG="$(TCL8_CONFIG)" sh tools/package/portable.sh "$(TCLSH8)" $* $@

$(PORTABLE)/%/librustlist-tcl9.so $(PORTABLE)/%/librustlist-tcl9.dll: $(SOURCES) \
		| tools $(filter $(HOSTS)/%,$(TCLSH9))
	TCL_CONFIG="$(TCL9_CONFIG)" sh tools/package/portable.sh "$(TCLSH9)" $* $@

# Only Linux has a recipe for portable libraries. Elsewhere the archive has what `make` has built.
ifeq ($(shell uname -s),Linux)
dist: $(call portable,$(THIS_SYSTEM))
	@"$(TCLSH)" tools/package/archive.tcl one $(PORTABLE)/$(THIS_SYSTEM)
else
dist: build
	@"$(TCLSH)" tools/package/archive.tcl one $(PACKAGE)
endif

dist-all: $(call portable,$(SYSTEMS))
	@command -v zip >/dev/null || $(NEED) zip
	@"$(TCLSH)" tools/package/archive.tcl all $(addprefix $(PORTABLE)/,$(SYSTEMS))

test-dist: dist dist-all $(addprefix $(HOSTS)/,glibc2.31-tclsh8.6 aarch64-tclsh8.6 windows-tclsh8.6)
	@$(NEED) $(LIBRARY_PACKAGES) libc6-i386 unzip qemu-user wine wine64
	@! command -v micromamba >/dev/null || $(MAKE) --no-print-directory $(HOSTS)/glibc2.17-tclsh8.6
	@TCLSH="$(TCLSH)" sh tests/dist.sh $(TESTS)

$(HOSTS)/%-tclsh8.6: | $(HOSTS)/tclsh9.0
	sh tools/hosts/unpack-hosts.sh $*

clean:
	rm -rf target fuzz/target
