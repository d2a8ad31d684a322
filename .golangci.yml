version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - nilerr
    - nolintlint
    - revive
    - rowserrcheck
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # Printing to a terminal, and closing what was only read, have no failure to act on.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        - (*database/sql.Rows).Close
        - (*database/sql.Stmt).Close
        - (io.ReadCloser).Close
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        geo-imports-no-sibling:
          files: ["**/geo/*.go", "!$test"]
          deny:
            - { pkg: tourkit, desc: geo is the bottom layer }
        solver-knows-no-storage:
          files: ["**/solve/*.go", "**/internal/solver/**", "!$test"]
          deny:
            - { pkg: tourkit/internal/store, desc: the solver takes a Problem and returns a Result }
            - { pkg: tourkit/internal/ingest, desc: the solver takes a Problem and returns a Result }
            - { pkg: log, desc: the solver prints nothing }
        checker-is-independent:
          files: ["**/solve/check*.go", "!$test"]
          deny:
            - { pkg: tourkit/internal/solver, desc: the checker shares no logic with the solver }
        only-the-store-knows-sql:
          files: ["$all", "!**/internal/store/**", "!$test"]
          deny:
            - { pkg: database/sql, desc: every line of SQL is in internal/store }
            - { pkg: github.com/mattn/go-sqlite3, desc: every line of SQL is in internal/store }
        only-the-command-knows-cobra:
          files: ["$all", "!**/cmd/tourkit/**"]
          deny:
            - { pkg: github.com/spf13, desc: flags belong to cmd/tourkit }

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [tourkit]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
