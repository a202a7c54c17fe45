name: Prepare a11y-quorum
description: Installs Node and the dependencies, and builds.

inputs:
  steps:
    description: The files of src/github/steps that the job runs, without ".ts". Only what they need is installed. Without this, everything is.
  checks:
    description: The checks that the job's scan runs. The HTML validator is installed only if they include it.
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
        FOR_STEPS: ${{ inputs.steps }}
        FOR_CHECKS: ${{ inputs.checks }}
        WITH_BROWSER: ${{ inputs.browser }}
