name: Scan
run-name: "Scan issue ${{ inputs.issue }}"

on:
  workflow_call:
    inputs:
      issue:
        type: string
        required: true
      force:
        type: boolean
        default: false
    secrets:
      A11Y_QUORUM_MODEL_KEY:
        required: false
      A11Y_QUORUM_SECRETS:
        required: false
  workflow_dispatch:
    inputs:
      issue:
        description: The issue's number
        type: string
        required: true
      force:
        description: Scan now, even if no scan is due
        type: boolean
        default: true

permissions: {}

# An issue's runs take turns, and none that waits is dropped.
concurrency:
  group: a11y-quorum-issue-${{ inputs.issue }}
  queue: max

env:
  A11Y_QUORUM_ALLOW_HOSTS: ${{ vars.A11Y_QUORUM_ALLOW_HOSTS }}
  A11Y_QUORUM_OFFLINE: ${{ vars.A11Y_QUORUM_OFFLINE }}

# Steps start with `exec`, because cancelling signals only the shell, and bash does not pass that on.
# Those that hold whole reports raise Node's heap, which is about 2 GB on a private repository's runner.
jobs:
  plan:
    runs-on: ubuntu-24.04
    # Long enough to wait out the API's hourly limit.
    timeout-minutes: 75
    permissions:
      contents: read
      issues: write
    outputs:
      next: ${{ steps.plan.outputs.next }}
      planned-scan: ${{ steps.plan.outputs.planned-scan }}
      page: ${{ steps.plan.outputs.page }}
      keeps-issues: ${{ steps.plan.outputs.keeps-issues }}
      shards: ${{ steps.plan.outputs.shards }}
      parallel: ${{ steps.plan.outputs.parallel }}
      checks: ${{ steps.plan.outputs.checks }}
      model: ${{ steps.plan.outputs.model }}
      secrets: ${{ steps.plan.outputs.secrets }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: plan
      - id: plan
        run: exec node --max-old-space-size=6144 dist/step.main.js plan
        env:
          GITHUB_TOKEN: ${{ github.token }}
          ISSUE: ${{ inputs.issue }}
          FORCE: ${{ inputs.force }}
          EVENT_ACTION: ${{ github.event.action }}
      - if: steps.plan.outputs.next == 'scan'
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: plan
          path: ${{ runner.temp }}/a11y-quorum/plan
          overwrite: true
          retention-days: 7

  # This job and the next open strangers' pages, so they can write nothing and keep no git credentials.
  discover:
    needs: plan
    # If there is nothing to find and nowhere to sign in, the plan has the shards already.
    if: needs.plan.outputs.next == 'scan' && !needs.plan.outputs.shards
    runs-on: ${{ vars.A11Y_QUORUM_RUNNER || 'ubuntu-24.04' }}
    # A crawl for 5,000 pages may take 150 minutes, before it checks those of the last scan.
    timeout-minutes: 350
    permissions:
      contents: read
    outputs:
      shards: ${{ steps.discover.outputs.shards }}
      parallel: ${{ steps.discover.outputs.parallel }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: discover
          browser: "true"
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: plan
          path: ${{ runner.temp }}/a11y-quorum/plan
      - id: discover
        run: exec node dist/step.main.js discover
        env:
          A11Y_QUORUM_SECRETS: ${{ needs.plan.outputs.secrets == 'true' && secrets.A11Y_QUORUM_SECRETS || '' }}
          PLANNED_SCAN: ${{ needs.plan.outputs.planned-scan }}
      - uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: pages
          path: ${{ runner.temp }}/a11y-quorum/pages
          overwrite: true
          retention-days: 7

  scan:
    needs: [plan, discover]
    if: >-
      !cancelled() && needs.plan.result == 'success' &&
      (needs.plan.outputs.shards || (needs.discover.result == 'success' && needs.discover.outputs.shards != '[]'))
    runs-on: ${{ vars.A11Y_QUORUM_RUNNER || 'ubuntu-24.04' }}
    # The scan stops itself sooner: scanTimeoutMinutes is 330 at most.
    timeout-minutes: 350
    permissions:
      contents: read
    strategy:
      fail-fast: false
      max-parallel: ${{ fromJSON(needs.plan.outputs.parallel || needs.discover.outputs.parallel) }}
      matrix:
        shard: ${{ fromJSON(needs.plan.outputs.shards || needs.discover.outputs.shards) }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: scan
          checks: ${{ needs.plan.outputs.checks }}
          browser: "true"
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: plan
          path: ${{ runner.temp }}/a11y-quorum/plan
      - if: needs.discover.result == 'success'
        uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: pages
          path: ${{ runner.temp }}/a11y-quorum/pages
      - run: exec node dist/step.main.js scan
        env:
          PLANNED_SCAN: ${{ needs.plan.outputs.planned-scan }}
          SHARD: ${{ matrix.shard }}
          A11Y_QUORUM_SECRETS: ${{ needs.plan.outputs.secrets == 'true' && secrets.A11Y_QUORUM_SECRETS || '' }}
          A11Y_QUORUM_MODEL_KEY: ${{ needs.plan.outputs.model == 'true' && secrets.A11Y_QUORUM_MODEL_KEY || '' }}
      - if: always()
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: journal-${{ matrix.shard }}
          path: ${{ runner.temp }}/a11y-quorum/journals
          overwrite: true
          retention-days: 7

  publish:
    needs: [plan, discover, scan]
    # It runs when shards have died too, and publishes what the others found.
    if: >-
      !cancelled() && needs.plan.result == 'success' &&
      (needs.plan.outputs.shards || needs.discover.result == 'success')
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: write
    outputs:
      problem: ${{ steps.publish.outputs.problem }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: publish
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: plan
          path: ${{ runner.temp }}/a11y-quorum/plan
      - if: needs.discover.result == 'success'
        uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: pages
          path: ${{ runner.temp }}/a11y-quorum/pages
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          pattern: journal-*
          merge-multiple: true
          path: ${{ runner.temp }}/a11y-quorum/journals
      - id: publish
        run: exec node --max-old-space-size=6144 dist/step.main.js publish
        env:
          GITHUB_TOKEN: ${{ github.token }}
          PLANNED_SCAN: ${{ needs.plan.outputs.planned-scan }}

  deploy:
    needs: [plan, publish]
    # A report that stays off the site has no page there, and changes nothing.
    if: >-
      !cancelled() && needs.plan.outputs.page &&
      (needs.publish.result == 'success' || needs.plan.outputs.next == 'deploy')
    uses: ./.github/workflows/deploy-site.yml
    with:
      page: ${{ needs.plan.outputs.page }}
    permissions:
      contents: write
      issues: read
      pages: write
      id-token: write

  comment:
    needs: [plan, discover, publish, deploy]
    if: always() && needs.plan.outputs.planned-scan != ''
    runs-on: ubuntu-24.04
    timeout-minutes: 75
    # Jobs that open issues for causes take turns, so that two scans of a site never double one.
    concurrency:
      group: a11y-quorum-comment-${{ needs.plan.outputs.keeps-issues == 'true' && 'causes' || inputs.issue }}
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
          steps: comment
      - run: exec node --max-old-space-size=6144 dist/step.main.js comment
        env:
          GITHUB_TOKEN: ${{ github.token }}
          PLANNED_SCAN: ${{ needs.plan.outputs.planned-scan }}
          DISCOVER_RESULT: ${{ needs.discover.result }}
          PUBLISH_RESULT: ${{ needs.publish.result }}
          PROBLEM: ${{ needs.publish.outputs.problem }}
          SITE: ${{ needs.deploy.outputs.site }}
