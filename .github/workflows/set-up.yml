name: Set up

on: workflow_dispatch

permissions: {}

jobs:
  set-up:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
      issues: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: set-up
      - run: exec node dist/step.main.js set-up
        env:
          GITHUB_TOKEN: ${{ github.token }}

  deploy:
    needs: set-up
    uses: ./.github/workflows/deploy-site.yml
    with:
      page: reports.html
    permissions:
      contents: write
      issues: read
      pages: write
      id-token: write
