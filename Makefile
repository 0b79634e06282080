# Run `make help` for the targets. Only Go and make are needed, except where a target says otherwise.

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
LDFLAGS = -s -w -X github.com/probeaudit/probeaudit/internal/version.version=$(VERSION)
TOOLS := $(CURDIR)/.tools
LINTER := $(TOOLS)/golangci-lint-v2.15.0
ACTIONLINT := $(TOOLS)/actionlint-v1.7.12

# on turns VARIABLE=1 into a flag. Values reach the shell through the environment, so no quoting can break.
on = $(if $(filter 1 true yes,$(1)),$(2))
export ONLY ID DIR
# With GINKGO_FLAGS, such as -v, the suite runs under Ginkgo's own command and with its output.
BRIEF = go test -vet=off -c -o bin/suite.test ./audit/suite && cd audit/suite && ../../bin/suite.test -probeaudit.brief
GINKGO = go tool ginkgo $(if $(NO_COLOR),--no-color) $(GINKGO_FLAGS) ./audit/suite --
# Every target passes every variable on, so that the suite can refuse one that does not apply.
SUITE = $(if $(GINKGO_FLAGS),$(GINKGO),$(BRIEF)) -probeaudit.only="$$ONLY" $(if $(DIR),-probeaudit.dir="$(abspath $(DIR))") \
	$(call on,$(KEYS),-probeaudit.with-keys) $(if $(PROFILES),-probeaudit.profiles="$(abspath $(PROFILES))") \
	$(call on,$(ACCEPT),-probeaudit.accept) $(call on,$(REFRESH),-probeaudit.refresh) \
	$(call on,$(FORCE),-probeaudit.force) $(call on,$(ROWS),-probeaudit.rows) \
	$(if $(MAX_AGE),-probeaudit.max-age=$(MAX_AGE))

.DEFAULT_GOAL := help
.PHONY: help audit accept record drift drift-job drift-pr onboard simulate test e2e fuzz bench lint pin build dist generate docs

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  make %-10s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

audit: ## Replay the cassettes offline, sum them up, regenerate VALIDATION.md [ONLY=a,b ROWS=1]
	@$(SUITE) -probeaudit.mode=audit

accept: ## Write the derived verdicts into the policies [ONLY=a,b]
	@$(SUITE) -probeaudit.mode=audit -probeaudit.accept

record: ## Probe the providers live [ONLY=a,b KEYS=1 PROFILES=file ACCEPT=1 REFRESH=1 FORCE=1]
	@$(SUITE) -probeaudit.mode=record

drift: ## Probe live and report what changed; writes nothing [ONLY=a,b KEYS=1 MAX_AGE=1080h]
	@$(SUITE) -probeaudit.mode=drift

OUT = .drift
BRANCH = probeaudit/drift
PROBEAUDIT = bin/probeaudit
SCRIPTS := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))audit/internal/ci/templates

drift-job: $(if $(filter bin/%,$(PROBEAUDIT)),build) ## For a scheduler: report drift, and refresh the evidence into .drift/refresh.patch
	@$(PROBEAUDIT) trust
	@$(PROBEAUDIT) refresh --out "$(OUT)"

drift-pr: ## For a scheduler: keep one pull request in step with that patch; needs gh and a clean checkout [RUN_URL=link]
	@REPORT="$(OUT)" BRANCH="$(BRANCH)" sh -ec '. "$$0/github.sh"; . "$$0/publish.sh"' "$(SCRIPTS)"

# The value is taken unexpanded, so that URL='${VARIABLE}' reaches the provider file as written.
onboard: export ONBOARD_URL := $(value URL)
onboard: build ## Add a provider: ID=acme URL=https://... [KEY_ENV=VAR ARGS='--type anthropic']
	@test -n "$$ID" && test -n "$$ONBOARD_URL" || { echo "usage: make onboard ID=acme URL=https://api.acme.example/v1" >&2; exit 2; }
	@bin/probeaudit onboard "$$ID" --base-url "$$ONBOARD_URL" $(if $(KEY_ENV),--key-env "$(KEY_ENV)") $(if $(DIR),--dir "$$DIR") $(ARGS)

simulate: ## Record the stand-in's facts as simulated cassettes; never overwrites real evidence
	@go run ./audit/internal/standin/simulate

# Most of the tests wait more than they compute, so more packages run at once than there are cores.
TEST_FLAGS = -short
TEST_PACKAGES ?= ./...
test: ## Run every test offline; changes no file [TEST_FLAGS= for the long forms]
	go test -p 8 $(TEST_PACKAGES) $(TEST_FLAGS)
	@go run ./internal/export/porttest/runtimes/missing

# These wait on servers and on retries, so four run at once.
e2e: $(ACTIONLINT) ## Test against real servers on loopback; needs micromamba and chromium
	PROBEAUDIT_TOOLS="$(TOOLS)" go tool ginkgo --tags e2e --procs 4 --timeout 45m -v --no-color ./cmd/probeaudit/internal/e2e
	go test -tags e2e -count=1 -timeout 30m ./audit/internal/standin -ginkgo.label-filter checkout -ginkgo.no-color

FUZZ_TIME = 1m
fuzz: ## Run each fuzz target in turn [FUZZ_TIME=1m]
	@set -e; for package in $$(go list ./...); do for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
		echo "$$target"; go test $$package -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZ_TIME) -fuzzminimizetime 1s; \
	done; done

bench: build ## Measure speed and memory beside curl, on loopback; needs curl [PARTS='record check']
	@go run ./audit/internal/bench bin/probeaudit $(PARTS)

lint: $(LINTER) $(ACTIONLINT) ## Run go vet, golangci-lint and actionlint
	go vet -tags e2e ./...
	$(LINTER) run
	$(ACTIONLINT) .github/workflows/*.yml

pin: ## Pin a release, so that later code is held to it: COMMIT=abc1234
	@test -n "$(COMMIT)" || { echo "usage: make pin COMMIT=abc1234" >&2; exit 2; }
	go run ./cmd/probeaudit/internal/released/pin "$(COMMIT)"

$(ACTIONLINT):
	GOBIN="$(TOOLS)" go install github.com/rhysd/actionlint/cmd/actionlint@$(lastword $(subst -, ,$@))
	mv "$(TOOLS)/actionlint" "$@"

$(LINTER):
	GOBIN="$(TOOLS)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(lastword $(subst -, ,$@))
	mv "$(TOOLS)/golangci-lint" "$@"

build: ## Build bin/probeaudit
	@CGO_ENABLED=0 go build -trimpath -ldflags '$(LDFLAGS)' -o bin/probeaudit ./cmd/probeaudit

DIST = dist
dist: ## Build static archives, an npm tarball and a wheel into dist/; needs npm
	@go run ./cmd/probeaudit/internal/dist "$(DIST)" "$(VERSION)" '$(LDFLAGS)'

generate: ## Turn rules.yaml into the Go data that a check runs on
	@go test ./internal/core/rules -update

docs: ## Regenerate the command reference, and the workflows that come from the template
	@go test ./audit/internal/ci -update
	@go test ./cmd/probeaudit -run '^TestCommands$$' -ginkgo.focus 'command reference' -update
