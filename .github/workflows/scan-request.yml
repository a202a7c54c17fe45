name: Scan request
run-name: "Issue ${{ github.event.issue.number }} ${{ github.event.action }}"

on:
  issues:
    types: [opened, edited, reopened, labeled, closed]

permissions: {}

jobs:
  scan:
    # This only saves a runner for most other issues. The plan job reads the title properly.
    if: >-
      contains(github.event.issue.title, 'scan') ||
      contains(github.event.issue.title, 'day') ||
      contains(github.event.issue.title, 'weekly') ||
      contains(github.event.issue.title, 'monthly') ||
      contains(github.event.issue.title, 'quarterly')
    uses: ./.github/workflows/scan.yml
    with:
      issue: ${{ format('{0}', github.event.issue.number) }}
    secrets:
      A11Y_QUORUM_MODEL_KEY: ${{ secrets.A11Y_QUORUM_MODEL_KEY }}
      A11Y_QUORUM_SECRETS: ${{ secrets.A11Y_QUORUM_SECRETS }}
    # The most that any job may have. Each job of scan.yml takes less.
    permissions:
      contents: write
      issues: write
      pages: write
      id-token: write
