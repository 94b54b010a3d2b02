name: Check Hoon
description: Check, test and format Hoon, and learn whether a desk would commit, with no ship.

inputs:
  path:
    description: The folder to check, test and hold to the format.
    default: .
  kernel:
    description: 408 to 411, nockapp, builtin or a path. By default, what the project needs is installed.
    default: ""
  strict:
    description: Whether warnings, and a kernel that is needed and missing, fail too.
    default: "false"
  test:
    description: Whether to run the test- arms, if there are any.
    default: "true"
  format:
    description: Whether a file that fmt would change fails.
    default: "true"
  desk:
    description: A folder that a ship must accept as a desk.
    default: ""
  assemble:
    description: A folder to which that desk is first copied, with the files that it borrows.
    default: ""

# Inputs reach the scripts through the environment, so that none is read as shell code.
runs:
  using: composite
  steps:
    - uses: actions/setup-go@v5
      with:
        go-version: "1.26"
        cache: false

    - name: Build hoon-lsp
      id: build
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        CGO_ENABLED=0 GOTOOLCHAIN=auto go build -trimpath -buildvcs=false -o "$RUNNER_TEMP/hoon-lsp/" ./cmd/hoon-lsp
        echo "$RUNNER_TEMP/hoon-lsp" >>"$GITHUB_PATH"

    - name: Get the kernel
      id: kernel
      shell: bash
      env:
        FOLDER: ${{ inputs.path }}
        KERNEL: ${{ inputs.kernel }}
      run: |
        cd -- "$FOLDER"
        case $KERNEL in
          "") hoon-lsp kernel install ;;
          [0-9][0-9][0-9] | nockapp) hoon-lsp kernel install "$KERNEL" ;;
        esac

    - name: Check
      id: check
      shell: bash
      env:
        FOLDER: ${{ inputs.path }}
        KERNEL: ${{ inputs.kernel }}
        STRICT: ${{ inputs.strict }}
      run: hoon-lsp check --github --kernel="$KERNEL" --strict="$STRICT" -- "$FOLDER"

    # Tests and diffs print the user's text, so the runner is told to obey nothing until they end.
    - name: Test
      id: test
      if: ${{ !cancelled() && steps.kernel.outcome == 'success' && inputs.test == 'true' }}
      shell: bash
      env:
        FOLDER: ${{ inputs.path }}
        KERNEL: ${{ inputs.kernel }}
        STRICT: ${{ inputs.strict }}
      run: |
        token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
        echo "::stop-commands::$token"
        trap 'echo "::$token::"' EXIT
        hoon-lsp test --allow-none --kernel="$KERNEL" --strict="$STRICT" -- "$FOLDER" 2>&1

    - name: Format
      id: format
      if: ${{ !cancelled() && steps.build.outcome == 'success' && inputs.format == 'true' }}
      shell: bash
      env:
        FOLDER: ${{ inputs.path }}
      run: |
        token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
        echo "::stop-commands::$token"
        trap 'echo "::$token::"' EXIT
        hoon-lsp fmt --diff -- "$FOLDER" 2>&1

    # This comes last, so that an assembled copy is not taken for more sources.
    - name: Would a ship accept the desk?
      id: desk
      if: ${{ !cancelled() && steps.kernel.outcome == 'success' && inputs.desk != '' }}
      shell: bash
      env:
        DESK: ${{ inputs.desk }}
        OUT: ${{ inputs.assemble }}
        KERNEL: ${{ inputs.kernel }}
        STRICT: ${{ inputs.strict }}
      run: hoon-lsp desk --github --kernel="$KERNEL" --strict="$STRICT" ${OUT:+"--assemble=$OUT"} -- "$DESK"
