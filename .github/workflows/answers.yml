name: Answers
run-name: "Answers on issue ${{ github.event.issue.number }}"

on:
  issue_comment:
    types: [created]

permissions: {}

jobs:
  store:
    # This only saves a runner for other comments. The step checks who may answer.
    if: contains(github.event.comment.body, 'Answers for a11y-quorum')
    runs-on: ubuntu-24.04
    timeout-minutes: 75
    # It takes turns with the issue's scans, so that none of them misses an answer.
    concurrency:
      group: a11y-quorum-issue-${{ github.event.issue.number }}
      queue: max
    permissions:
      contents: write
      issues: write
    outputs:
      scan: ${{ steps.answers.outputs.scan }}
      page: ${{ steps.answers.outputs.page }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: answers
      - id: answers
        run: exec node --max-old-space-size=6144 dist/step.main.js answers
        env:
          GITHUB_TOKEN: ${{ github.token }}

  deploy:
    needs: store
    if: needs.store.outputs.page
    uses: ./.github/workflows/deploy-site.yml
    with:
      page: ${{ needs.store.outputs.page }}
    permissions:
      contents: write
      issues: read
      pages: write
      id-token: write

  comment:
    needs: [store, deploy]
    if: always() && needs.store.outputs.scan
    runs-on: ubuntu-24.04
    timeout-minutes: 75
    # Jobs that open issues for causes take turns, so that none is doubled.
    concurrency:
      group: a11y-quorum-comment-causes
      queue: max
    permissions:
      contents: read
      issues: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: answered
      - run: exec node --max-old-space-size=6144 dist/step.main.js answered
        env:
          GITHUB_TOKEN: ${{ github.token }}
          SCAN: ${{ needs.store.outputs.scan }}
          SITE: ${{ needs.deploy.outputs.site }}
