name: Waiting requests

on:
  schedule:
    # Off the hour, when GitHub drops fewest runs. The next run makes up for a lost one.
    - cron: "43 3 * * *"
  workflow_dispatch:
    inputs:
      issue:
        description: The number of one issue to scan now. Leave it empty for all that wait.
        type: string

permissions: {}

jobs:
  queue:
    runs-on: ubuntu-24.04
    timeout-minutes: 75
    permissions:
      actions: write
      contents: read
      issues: read
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: queue
      - run: exec node dist/step.main.js request-queue
        env:
          GITHUB_TOKEN: ${{ github.token }}
          ISSUE: ${{ inputs.issue }}
          A11Y_QUORUM_ALLOW_HOSTS: ${{ vars.A11Y_QUORUM_ALLOW_HOSTS }}
