# An edit can break the files that import it, so all but the formatter look at the whole project.

- id: hoon-kernel
  name: install the Hoon kernel
  description: Downloads the kernel that the project needs, unless it is installed.
  language: golang
  entry: hoon-lsp kernel install
  files: \.hoon$|(^|/)(hoon\.toml|sys\.kelvin|desk\.bill|desk\.docket-0)$
  pass_filenames: false

- id: hoon-fmt
  name: format Hoon
  description: Mends the indentation of the staged files.
  language: golang
  entry: hoon-lsp fmt
  files: \.hoon$
  require_serial: true

- id: hoon-check
  name: check Hoon
  description: Reports what the compiler would refuse.
  language: golang
  entry: hoon-lsp check
  args: [.]
  files: \.hoon$|(^|/)(hoon\.toml|sys\.kelvin)$
  pass_filenames: false

- id: hoon-test
  name: test Hoon
  description: Runs the test- arms.
  language: golang
  entry: hoon-lsp test --allow-none
  args: [.]
  files: \.hoon$|(^|/)(hoon\.toml|sys\.kelvin)$
  pass_filenames: false

- id: hoon-desk
  name: would a ship accept the desk?
  description: Holds a folder to what a ship asks of a commit.
  language: golang
  entry: hoon-lsp desk
  args: [desk]
  pass_filenames: false
