name: Deploy the site

on:
  workflow_call:
    inputs:
      page:
        description: A page of the site to read back
        type: string
        required: true
    outputs:
      site:
        description: What became of the site, as JSON
        value: ${{ jobs.deploy.outputs.site }}

permissions: {}

jobs:
  deploy:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    # One at a time, and none that waits is dropped. Each renders only when its turn has come.
    concurrency:
      group: a11y-quorum-pages
      queue: max
    environment: github-pages
    permissions:
      # To make the new commit that a stale deployment needs.
      contents: write
      issues: read
      pages: write
      id-token: write
    outputs:
      site: ${{ steps.deploy.outputs.site }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./.github/actions/prepare
        with:
          steps: render deploy
      - id: render
        run: exec node --max-old-space-size=6144 dist/step.main.js render
        env:
          GITHUB_TOKEN: ${{ github.token }}
      - id: upload
        uses: actions/upload-pages-artifact@fc324d3547104276b827a68afc52ff2a11cc49c9 # v5.0.0
        with:
          # This action cannot overwrite the artifact of an earlier attempt.
          name: site-${{ github.run_attempt }}
          path: ${{ runner.temp }}/a11y-quorum/site
      - id: deploy
        run: exec node dist/step.main.js deploy
        env:
          GITHUB_TOKEN: ${{ github.token }}
          ARTIFACT_ID: ${{ steps.upload.outputs.artifact_id }}
          COMMIT: ${{ steps.render.outputs.commit }}
          VERSION: ${{ steps.render.outputs.version }}
          PAGE: ${{ inputs.page }}
