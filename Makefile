VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
LDFLAGS  = -X tessview/internal/cli.version=$(VERSION)
BINARY   = tessview$(shell go env GOEXE 2>/dev/null)

.PHONY: help run build test test-drivers lint gallery dist clean

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-12s %s\n", $$1, $$2 }' Makefile

run: build ## Open the teapot; with no display, render teapot.png and verify it
	@scripts/run.sh ./$(BINARY)

build: ## Install missing system packages and build ./tessview
	@scripts/setup.sh build
	go build -ldflags '$(LDFLAGS)' -o $(BINARY) .

test: ## Install what the tests need and run them all
	@scripts/setup.sh test
	@scripts/test.sh ./...

test-drivers: ## Run on strict OpenGL 4.1, zink, Mesa 26, Wine and arm64, or on DRIVERS="..."
	@scripts/drivers.sh $(DRIVERS)

lint: ## Run gofmt, go vet, golangci-lint, shellcheck and apidiff
	@scripts/setup.sh lint
	@scripts/lint.sh

gallery: build ## Remake docs/gallery.md and the pictures in docs/images
	@scripts/gallery.sh ./$(BINARY)

dist: ## Pack the native, static and Windows builds into dist/, or only BUILDS="..."
	@scripts/dist.sh '$(VERSION)' '$(LDFLAGS)' $(BUILDS)

clean: ## Remove what the other targets made
	rm -rf tessview tessview.exe teapot.png dist test-output
