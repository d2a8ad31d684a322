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
    - forbidigo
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
        nouns-do-no-io:
          files: ["${base-path}/*.go", "!$test"]
          list-mode: lax
          allow: [tourkit/geo$, tourkit/geo/streets$, tourkit/internal/hours$]
          deny:
            - { pkg: tourkit/, desc: the nouns know only geo }
            - { pkg: os, desc: the nouns do no I/O }
            - { pkg: net, desc: the nouns do no I/O }
        geo-imports-no-sibling:
          files: ["${base-path}/geo/**", "!$test"]
          list-mode: lax
          allow: [tourkit/geo]
          deny:
            - { pkg: tourkit, desc: geo is the bottom layer }
        solver-knows-no-storage:
          files: ["${base-path}/solve/**", "!$test"]
          deny:
            - { pkg: tourkit/store, desc: the solver takes a Problem and returns a Result }
            - { pkg: tourkit/ingest, desc: the solver takes a Problem and returns a Result }
            - { pkg: tourkit/cityfile, desc: the solver takes a Problem and returns a Result }
            - { pkg: tourkit/internal/citydb, desc: the solver takes a Problem and returns a Result }
            - { pkg: tourkit/internal/analysis, desc: it reads the database }
        checker-is-independent:
          files: ["${base-path}/solve/check*.go", "!$test"]
          deny:
            - { pkg: tourkit/solve/internal, desc: the checker is a second reading of the rules }
            - { pkg: tourkit/internal/timeline, desc: the checker is a second reading of the rules }
            - { pkg: tourkit/internal/statistics, desc: the checker is a second reading of the rules }
            - { pkg: tourkit/internal/learned$, desc: the checker is a second reading of the rules }
        storage-knows-no-solver:
          files: ["${base-path}/store/*.go", "${base-path}/ingest/**", "${base-path}/internal/citydb/**", "!$test"]
          deny:
            - { pkg: tourkit/solve, desc: only store/runs knows the solver }
            - { pkg: tourkit/store/runs, desc: it knows the solver }
        store-knows-no-ingest:
          files: ["${base-path}/store/**", "${base-path}/internal/**", "!$test"]
          deny:
            - { pkg: tourkit/ingest, desc: data moves from ingest to store }
        adapters-know-no-store:
          files:
            - "${base-path}/ingest/internal/{google,osm,osmfile,extract,web,area,published}/**"
            - "${base-path}/ingest/internal/files/table/**"
            - "${base-path}/ingest/internal/*/{search,record,source}.go"
            - "!$test"
          deny:
            - { pkg: tourkit/store, desc: an adapter knows its service and the nouns }
            - { pkg: tourkit/internal/citydb, desc: an adapter knows its service and the nouns }
        only-storage-knows-sql:
          files:
            - "$all"
            - "!${base-path}/store/**"
            - "!${base-path}/internal/citydb/**"
            - "!${base-path}/ingest/internal/files/table/geopackage/**" # A GeoPackage is a user's SQLite file.
            - "!$test"
          deny:
            - { pkg: database/sql, desc: a city's SQL is in store and internal/citydb }
            - { pkg: github.com/mattn/go-sqlite3, desc: a city's SQL is in store and internal/citydb }
        only-the-command-knows-the-terminal:
          files: ["$all", "!${base-path}/cmd/**", "!${base-path}/tools/**", "!${base-path}/examples/**", "!$test"]
          deny:
            - { pkg: github.com/spf13, desc: flags belong to cmd/tourkit }
            - { pkg: flag, desc: flags belong to cmd/tourkit }
            - { pkg: log, desc: a library prints nothing }
            - { pkg: golang.org/x/term, desc: a library prints nothing }
        the-command-uses-the-public-store:
          files: ["${base-path}/cmd/**", "!$test"]
          deny:
            - { pkg: tourkit/internal/citydb, desc: what a command needs of a database belongs in store or ingest }
    forbidigo:
      analyze-types: true
      forbid:
        - { pattern: '^os\.(Args|Stdin|Stdout|Stderr|Exit|Getenv|LookupEnv)$', msg: only the command knows its process }
        - { pattern: '^(fmt\.Print(|f|ln)|print|println)$', msg: a library prints nothing }
  exclusions:
    rules:
      - linters: [forbidigo]
        path: ^(cmd|tools|examples|internal/shareddata|internal/measure)/|_test\.go$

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
