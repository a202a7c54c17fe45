name: Prune old reports

on:
  workflow_dispatch:
    inputs:
      keep:
        description: How many full reports each issue keeps. Leave it empty for as many as the site shows.
        type: string
      delete:
        description: Delete the rest from the branch and its history. Without this, they are only counted.
        type: boolean
        default: false

permissions: {}

jobs:
  prune:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    permissions:
      contents: write
    outputs:
      pruned: ${{ steps.prune.outputs.pruned }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: prune
      - id: prune
        run: exec node --max-old-space-size=6144 dist/step.main.js prune
        env:
          GITHUB_TOKEN: ${{ github.token }}
          KEEP: ${{ inputs.keep }}
          DELETE: ${{ inputs.delete }}

  deploy:
    needs: prune
    if: needs.prune.outputs.pruned == 'true'
    uses: ./.github/workflows/deploy-site.yml
    with:
      page: reports.html
    permissions:
      contents: write
      issues: read
      pages: write
      id-token: write
