version: "2"
run:
  build-tags: [e2e]
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, forbidigo, ginkgolinter, gocognit, gocritic, lll, nilerr, nolintlint, revive, unconvert, unparam, usestdlibvars]
  settings:
    errcheck:
      exclude-functions:
        # Progress and warnings on standard error have nowhere to report their own failure.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        # These are closed only after reading.
        - (io.Closer).Close
        - (io.ReadCloser).Close
        - (*os.File).Close
        - (net.Listener).Close
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: ^(providers\.(Check|CheckEndpoint|CheckByPrompt|TestConnection|ListModels|Provider\.Resolve)|core\.Sender)$
          msg: the binary and the suite send nothing except through a trust.Gate
    staticcheck:
      dot-import-whitelist: [github.com/onsi/ginkgo/v2, github.com/onsi/gomega]
    lll:
      line-length: 120
      tab-width: 4
    gocognit:
      min-complexity: 30
    revive:
      enable-default-rules: true
      rules:
        - name: dot-imports
          arguments:
            - allowed-packages: [github.com/onsi/ginkgo/v2, github.com/onsi/gomega]
  exclusions:
    rules:
      - linters: [forbidigo]
        path-except: ^(cmd/probeaudit|audit)/[^/]*\.go$
      - linters: [forbidigo]
        path: _test\.go$
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
