# Run `make help` for the targets. Only Go and make are needed, except where a target says otherwise.

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
LDFLAGS = -s -w -X github.com/probeaudit/probeaudit/providers.version=$(VERSION)
TOOLS := $(CURDIR)/.tools
LINTER := $(TOOLS)/golangci-lint-v2.15.0

# on turns VARIABLE=1 into a flag. Values reach the shell through the environment, so no quoting can break.
on = $(if $(filter 1 true yes,$(1)),$(2))
export ONLY ID DIR
SUITE = go tool ginkgo $(if $(NO_COLOR),--no-color) $(GINKGO_FLAGS) ./audit/suite -- \
	-probeaudit.only="$$ONLY" $(if $(DIR),-probeaudit.dir="$(abspath $(DIR))")
LIVE = $(call on,$(KEYS),-probeaudit.with-keys)

.DEFAULT_GOAL := help
.PHONY: help audit accept record onboard simulate test e2e lint build

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  make %-10s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

audit: ## Replay the cassettes offline, print the verdicts, regenerate VALIDATION.md [ONLY=a,b]
	@$(SUITE) -probeaudit.mode=audit

accept: ## Write the derived verdicts into the policies [ONLY=a,b]
	@$(SUITE) -probeaudit.mode=audit -probeaudit.accept

record: ## Probe the providers live [ONLY=a,b KEYS=1 ACCEPT=1 REFRESH=1 FORCE=1]
	@$(SUITE) -probeaudit.mode=record $(LIVE) $(call on,$(ACCEPT),-probeaudit.accept) \
		$(call on,$(REFRESH),-probeaudit.refresh) $(call on,$(FORCE),-probeaudit.force)

# The value is taken unexpanded, so that URL='${VARIABLE}' reaches the provider file as written.
onboard: export ONBOARD_URL := $(value URL)
onboard: build ## Add a provider: ID=acme URL=https://... [KEY_ENV=VAR ARGS='--type anthropic']
	@test -n "$$ID" && test -n "$$ONBOARD_URL" || { echo "usage: make onboard ID=acme URL=https://api.acme.example/v1" >&2; exit 2; }
	@bin/probeaudit onboard "$$ID" --base-url "$$ONBOARD_URL" $(if $(KEY_ENV),--key-env "$(KEY_ENV)") $(if $(DIR),--dir "$$DIR") $(ARGS)

simulate: ## Record the stand-in's facts as simulated cassettes; never overwrites real evidence
	@go run ./audit/internal/standin/simulate

test: ## Run every test offline; changes no file
	go test $(TEST_FLAGS) ./...

e2e: ## Test against real servers on loopback; needs micromamba
	PROBEAUDIT_TOOLS="$(TOOLS)" go test -tags e2e -count=1 -timeout 30m -v ./cmd/probeaudit/internal/e2e -ginkgo.v -ginkgo.no-color

lint: $(LINTER) ## Run go vet and golangci-lint
	go vet -tags e2e ./...
	$(LINTER) run

$(LINTER):
	GOBIN="$(TOOLS)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(lastword $(subst -, ,$@))
	mv "$(TOOLS)/golangci-lint" "$@"

build: ## Build bin/probeaudit
	@CGO_ENABLED=0 go build -trimpath -ldflags '$(LDFLAGS)' -o bin/probeaudit ./cmd/probeaudit
