# Each target installs the system packages and tools that it lacks, and goes on.

VERSION := 0.1.0
PREFIX ?= $(HOME)/.local
FUZZTIME ?= 10m

LINK := -X lintel/app/cli.Version=$(VERSION)
LINTER_VERSION := v2.15.0
LINTER := .tools/golangci-lint-$(LINTER_VERSION)/golangci-lint
VALIDATOR_VERSION := 2.0.0-dev.3.10
VALIDATOR := .tools/gltf-validator-$(VALIDATOR_VERSION)

# The race detector runs on all packages that do not reach the C libraries. Of the window's tests, which are
# slow under it, it runs those in which jobs hand their results to the window. A window is a process of its
# own, whose race would fail no test unless it ends there.
HANDOVER_TESTS := Job|Long|AnExportWaits|InTheBackground|ProblemsAndFindings|RandomUse
PURE_PACKAGES = $(shell go list -f '{{.ImportPath}} {{.Deps}} {{.TestImports}} {{.XTestImports}}' ./... | \
	grep -Ev 'go-gl|cimgui|lintel/render' | cut -d ' ' -f 1)

# These draw pictures, and run a second time with Mesa held to what macOS offers.
PICTURE_PACKAGES := ./render ./app
AS_MACOS := MESA_GL_VERSION_OVERRIDE=4.1FC MESA_GLSL_VERSION_OVERRIDE=410 MESA_EXTENSION_OVERRIDE=-GL_ARB_clip_control

export FILE VERSION LINK

.PHONY: build run test lint bench fuzz install uninstall dist test-dist clean
.NOTPARALLEL:

build:
	@scripts/packages.sh build
	@[ -e lintel ] || echo "The first build compiles the C libraries, which takes a few minutes."
	go build -ldflags '$(LINK)' -o lintel .

# make run FILE=model.ifc
run: build
	@scripts/run.sh

test: build lint $(VALIDATOR)
	@scripts/packages.sh test
	go vet ./...
	go test -timeout 30m ./...
	$(AS_MACOS) go test -count 1 -timeout 30m $(PICTURE_PACKAGES)
	go test -timeout 30m -race $(PURE_PACKAGES)
	GORACE=halt_on_error=1 go test -timeout 30m -race ./app -run '$(HANDOVER_TESTS)'

lint: $(LINTER)
	@scripts/packages.sh build
	$(LINTER) run ./...
	scripts/lint-systems.sh $(LINTER)

bench: build
	@scripts/packages.sh test
	go test -p 1 -timeout 60m -run '^$$' -bench . -benchmem ./...
	scripts/bench-load.sh
	scripts/bench-ratios.sh

# Runs every fuzz target for FUZZTIME.
fuzz:
	scripts/fuzz.sh $(FUZZTIME) $(PURE_PACKAGES)

install: build
	scripts/linux/install.sh "$(PREFIX)"

uninstall:
	scripts/linux/uninstall.sh "$(PREFIX)"

dist: build
ifeq ($(shell uname),Darwin)
	scripts/macos/bundle.sh
else
	@scripts/packages.sh dist
	scripts/linux/deb.sh
	scripts/windows/build.sh
endif

# Installs, uses and removes each package. The .deb is really installed, so this needs root or sudo.
test-dist: dist $(LINTER)
	@scripts/packages.sh test test-dist
	scripts/lint-systems.sh $(LINTER) windows
	scripts/linux/test.sh
	scripts/windows/test.sh

clean:
	rm -rf lintel lintel.exe lintel.png dist .tools

$(LINTER):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)

# The tests look for the Khronos validator in .tools/node_modules.
$(VALIDATOR):
	@scripts/packages.sh node
	npm install --prefix .tools --no-audit --no-fund --ignore-scripts gltf-validator@$(VALIDATOR_VERSION)
	@touch $@
