TCLSH ?= $(firstword $(foreach name,tclsh tclsh8.6 tclsh9.0,$(shell command -v $(name))) tclsh)
HOSTS := $(CURDIR)/target/hosts
# An installed Tcl 9 if there is one, and otherwise Debian 13's, unpacked on first use.
TCLSH9 ?= $(firstword $(shell command -v tclsh9.0) $(HOSTS)/bin/tclsh9.0)
PACKAGE := target/package
FAULTY := target/faults
NEED := sh tools/need.sh
CARGO = sh tools/build.sh $(TCLSH)
# The scripts start child processes through RUSTLIST_TCLSH.
tcl = TCLLIBPATH='{$(CURDIR)}' RUSTLIST_TCLSH=$(1) $(1)
TCL = $(call tcl,$(TCLSH))
TCLINT := target/tclint/bin/tclint

.DEFAULT_GOAL := build
.NOTPARALLEL:
.PHONY: build build-faults check clean demo dist fuzz install lint memcheck \
	memcheck-short soak test test-stubs tools uninstall bench

tools:
	@command -v cargo >/dev/null || { echo "Rust 1.90 or later is needed: install it with rustup." >&2; exit 1; }
	@command -v $(TCLSH) >/dev/null || $(NEED) tcl
	@case "$(TCLSH):$(TCL_CONFIG)" in */target/hosts/bin/* | *:?*) ;; *) sh tools/tcl-config.sh $(TCLSH) >/dev/null \
		|| $(NEED) tcl$$(echo 'puts [info tclversion]' | $(TCLSH))-dev ;; esac
	@command -v cc >/dev/null || $(NEED) gcc libc6-dev
	@[ -n "$$LIBCLANG_PATH" ] || ls /usr/lib/llvm-*/lib/libclang.so /usr/lib*/libclang.so 2>/dev/null | grep -q . \
		|| $(NEED) libclang-dev

build: tools
	$(CARGO) $(PACKAGE) build --release --locked

build-faults: tools
	CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
	CARGO_PROFILE_RELEASE_DEBUG_ASSERTIONS=true CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true \
		$(CARGO) $(FAULTY) build --release --locked --features faults

demo: build
	@for example in examples/*.tcl; do $(TCL) $$example || exit 1; done

test: build build-faults
	@$(NEED) tcllib tclx8.4 tcl-thread environment-modules tk xvfb xauth git groff-base \
		$(if $(filter /usr/bin/tclsh9%,$(realpath $(TCLSH))),tcl9.0-thread)
	@$(TCL) tests/all.tcl -rust $(TESTS)

# The library built against this machine's Tcl 8.6, in a later 8.6.
test-stubs: build build-faults $(HOSTS)/bin/tclsh9.0
	@$(call tcl,$(HOSTS)/bin/tclsh8.6) tests/all.tcl $(TESTS)

soak: build
	@$(TCL) tests/soak.tcl $(SOAK)

memcheck memcheck-short: build build-faults
	@$(NEED) valgrind
	@$(TCL) tests/all.tcl -valgrind $(if $(filter %-short,$@),-short) $(TESTS)

fuzz:
	sh fuzz/run.sh "$(FUZZ_SECONDS)"

bench: build
	@$(NEED) tcllib tclx8.4 environment-modules
	@$(CARGO) $(PACKAGE) floor
	@$(TCL) bench/all.tcl $(BENCH)
	$(if $(PUBLISH),@$(TCLSH) bench/publish.tcl)

# Any of these on Tcl 9, as in `make test-tcl9`.
%-tcl9: $(filter $(HOSTS)/%,$(TCLSH9))
	@$(MAKE) --no-print-directory $* TCLSH=$(TCLSH9) TCL_CONFIG=$(TCL9_CONFIG)

.PRECIOUS: $(HOSTS)/bin/tclsh9.0
$(HOSTS)/bin/tclsh9.0:
	sh tools/unpack-hosts.sh $(HOSTS)

$(TCLINT):
	@$(NEED) python3-venv
	python3 -m venv target/tclint && target/tclint/bin/pip install --quiet tclint==0.9.0

lint: tools $(TCLINT)
	cargo fmt --check
	rustfmt --check --edition 2024 fuzz/targets/*.rs
	$(CARGO) lint clippy --locked --all-targets -- -D warnings
	$(CARGO) lint clippy --locked --all-targets --features faults -- -D warnings
	$(TCLINT) .

check: tools
	$(CARGO) lint check --locked

# Under sudo there is often no cargo, and what has been built is installed as it is.
install: $(if $(shell command -v cargo),build)
	@TCLLIBPATH= $(TCLSH) tools/install.tcl install '$(PREFIX)' '$(DESTDIR)'

uninstall:
	@TCLLIBPATH= $(TCLSH) tools/install.tcl uninstall '$(PREFIX)' '$(DESTDIR)'

dist: build
	@$(TCLSH) tools/install.tcl dist

clean:
	rm -rf target fuzz/target
