name: Prepare a11y-quorum
description: Installs Node and the dependencies, and builds.

inputs:
  browser:
    description: Also make sure that there is a browser (true or false).
    default: "false"

runs:
  using: composite
  steps:
    - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
      with:
        node-version: 24
        # A cache would let a job that opens strangers' pages hand files to one that can write.
        package-manager-cache: false
    - run: node scripts/setup.js
      shell: bash
      env:
        WITH_BROWSER: ${{ inputs.browser }}
