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
          allow: [tourkit/geo$, tourkit/geo/streets$, tourkit/geo/transit$, tourkit/internal/hours$]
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
          files: ["${base-path}/solve/internal/check/**", "!$test"]
          deny:
            - { pkg: tourkit/internal/legs, desc: the checker is a second reading of the rules }
            - { pkg: tourkit/solve/internal, desc: the checker is a second reading of the rules }
            - { pkg: tourkit/internal/timeline, desc: the checker is a second reading of the rules }
            - { pkg: tourkit/internal/statistics, desc: the checker is a second reading of the rules }
            - { pkg: tourkit/internal/learned$, desc: the checker is a second reading of the rules }
        stage1-problem-knows-no-method:
          files: ["${base-path}/solve/internal/stage1/{problem,bitset,graph,search}/**", "!$test"]
          list-mode: lax
          allow:
            - tourkit/solve/internal/stage1/problem$
            - tourkit/solve/internal/stage1/bitset$
            - tourkit/solve/internal/stage1/graph$
          deny:
            - { pkg: tourkit/solve/internal/stage1/, desc: methods and bounds lie above the problem }
        stage1-methods-stand-apart:
          files: ["${base-path}/solve/internal/stage1/{heuristic,anneal,exact,knapsack,packing}/**", "!$test"]
          list-mode: lax
          allow:
            - tourkit/solve/internal/stage1/problem$
            - tourkit/solve/internal/stage1/bitset$
            - tourkit/solve/internal/stage1/graph$
            - tourkit/solve/internal/stage1/search$
          deny:
            - { pkg: tourkit/solve/internal/stage1/, desc: package stage1 combines the methods }
        stage1-bounds-stand-apart:
          files: ["${base-path}/solve/internal/stage1/{lpbound,ngbound}/**", "!$test"]
          list-mode: lax
          allow:
            - tourkit/solve/internal/stage1/problem$
            - tourkit/solve/internal/stage1/bitset$
            - tourkit/solve/internal/stage1/graph$
            - tourkit/solve/internal/stage1/search$
            - tourkit/solve/internal/stage1/heuristic$
            - tourkit/solve/internal/stage1/exact$
          deny:
            - { pkg: tourkit/solve/internal/stage1/, desc: package stage1 combines the bounds }
        stage2-problem-knows-no-search:
          files: ["${base-path}/solve/internal/stage2/{problem,flow,allocation,lagrangian}/**", "!$test"]
          list-mode: lax
          allow:
            - tourkit/solve/internal/stage2/problem$
            - tourkit/solve/internal/stage2/flow$
          deny:
            - { pkg: tourkit/solve/internal/stage2/, desc: searches lie above the problem and its prices }
        stage2-searches-stand-apart:
          files: ["${base-path}/solve/internal/stage2/{anneal,branch,columns,crowd}/**", "!$test"]
          list-mode: lax
          allow:
            - tourkit/solve/internal/stage2/problem$
            - tourkit/solve/internal/stage2/flow$
            - tourkit/solve/internal/stage2/allocation$
            - tourkit/solve/internal/stage2/lagrangian$
          deny:
            - { pkg: tourkit/solve/internal/stage2/, desc: package stage2 combines the searches }
        stages-are-entered-at-the-top:
          files: ["${base-path}/solve/**", "!${base-path}/solve/internal/stage{1,2}/**", "!$test"]
          deny:
            - { pkg: tourkit/solve/internal/stage1/, desc: use package stage1 }
            - { pkg: tourkit/solve/internal/stage2/, desc: use package stage2 }
        exports-only-declare:
          files: ["${base-path}/ingest/internal/files/{exports,field,celltext}/**", "!$test"]
          list-mode: lax
          allow:
            - tourkit/ingest/internal/files/field$
            - tourkit/ingest/internal/files/celltext$
            - tourkit/ingest/internal/files/table$
          deny:
            - { pkg: tourkit/ingest/internal/files/, desc: a layout knows only fields and the text of cells }
            - { pkg: tourkit/internal/citydb, desc: a layout knows only fields and the text of cells }
        readers-know-no-kind-of-row:
          files: ["${base-path}/ingest/internal/files/{columns,reader,loader}/**", "!$test"]
          deny:
            - { pkg: tourkit/ingest/internal/files/pois, desc: each kind of row lies above the reader }
            - { pkg: tourkit/ingest/internal/files/photos, desc: each kind of row lies above the reader }
            - { pkg: tourkit/ingest/internal/files/travel, desc: each kind of row lies above the reader }
            - { pkg: tourkit/ingest/internal/files/cohort, desc: each kind of row lies above the reader }
        database-file-knows-no-table:
          files: ["${base-path}/internal/citydb/{dbfile,batch}/**", "!$test"]
          deny:
            - { pkg: tourkit/internal/citydb, desc: it lies below the transactions }
        commands-stand-apart:
          files: ["${base-path}/cmd/tourkit/internal/**", "!${base-path}/cmd/tourkit/internal/{cli,democmd}/**", "!$test"]
          deny:
            - { pkg: tourkit/cmd/tourkit/internal/citycmd, desc: only cli and the demo call a command }
            - { pkg: tourkit/cmd/tourkit/internal/crawlcmd, desc: only cli and the demo call a command }
            - { pkg: tourkit/cmd/tourkit/internal/evaluatecmd, desc: only cli and the demo call a command }
            - { pkg: tourkit/cmd/tourkit/internal/importcmd, desc: only cli and the demo call a command }
            - { pkg: tourkit/cmd/tourkit/internal/plancmd, desc: only cli and the demo call a command }
            - { pkg: tourkit/cmd/tourkit/internal/servecmd, desc: only cli and the demo call a command }
            - { pkg: tourkit/cmd/tourkit/internal/sharecmd, desc: only cli and the demo call a command }
        storage-knows-no-solver:
          files: ["${base-path}/store/*.go", "${base-path}/store/diff/**", "${base-path}/ingest/**", "${base-path}/internal/citydb/**", "!$test"]
          deny:
            - { pkg: tourkit/solve, desc: only stored plans and their checks know the solver }
            - { pkg: tourkit/store/runs, desc: it knows the solver }
            - { pkg: tourkit/store/bookings, desc: it knows the solver }
        the-gate-knows-only-http:
          files: ["${base-path}/cmd/tourkit/internal/server/gate/**", "!$test"]
          deny:
            - { pkg: tourkit, desc: limits on requests know nothing of what is asked }
        routes-lie-above-the-cities:
          files: ["${base-path}/cmd/tourkit/internal/server/{cities,page}/**", "!$test"]
          deny:
            - { pkg: tourkit/cmd/tourkit/internal/server, desc: the routes combine the server's parts }
        store-knows-no-ingest:
          files: ["${base-path}/store/**", "${base-path}/internal/**", "!$test"]
          deny:
            - { pkg: tourkit/ingest, desc: data moves from ingest to store }
        adapters-know-no-store:
          files:
            - "${base-path}/ingest/internal/{google,osm,osmfile,extract,sights,web,area,published}/**"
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
