version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, unconvert, revive]
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    misspell:
      ignore-rules: [strat]
formatters:
  enable: [gofmt]
