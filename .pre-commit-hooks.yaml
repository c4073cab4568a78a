- id: dtcheck
  name: dtcheck
  description: Checks the devicetree boards that a commit affects, and reports only the findings that it introduces.
  language: node
  entry: dtcheck pre-commit
  # The names matter only to --all-files and --files. For a commit, dtcheck asks git what has changed,
  # because a header, a binding or a deleted file can break a board too.
  files: \.(dts|dtsi|dtso|overlay)$
  always_run: true
  require_serial: true
  # Otherwise pre-commit hides the warnings and the summary of a run that passes.
  verbose: true
