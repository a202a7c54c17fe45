name: a11y-quorum
description: Audit web pages or a built folder with five accessibility engines, and get one list of things to fix.
branding:
  icon: check-circle
  color: purple

inputs:
  urls:
    description: The addresses to scan, one on each line. Give at least one of urls, folder and journey.
  folder:
    description: A folder of built HTML to serve and scan.
  fail-on:
    description: Fail the step for a WCAG failure of this severity or worse (critical, serious, moderate or minor).
  baseline:
    description: The path of an earlier report.json. Failures that are already in that report do not fail the step.
  skip-unchanged:
    description: Carry over the baseline's results for pages that have not changed (true or false).
    default: "false"
  engines:
    description: The engines to run besides axe, with commas between them. All five run by default.
  checks:
    description: The checks to run, with commas between them, or none.
  level:
    description: The WCAG level (A, AA or AAA). The default is AA.
  viewports:
    description: desktop, mobile, or both with a comma between them. The default is desktop.
  pages:
    description: Find up to this many pages (5,000 at most), starting from the addresses.
  documents:
    description: Check up to this many of the site's linked PDFs (500 at most), the most linked first.
  only:
    description: Keep only such paths of the folder, or of the pages found. One glob on each line.
  skip:
    description: Leave out such paths. One glob on each line.
  exclude:
    description: Parts of each page to leave out. One CSS selector on each line.
  wait-for:
    description: A CSS selector that must match before a page is audited.
  wcag:
    description: 2.0, 2.1 or 2.2. Failures of later criteria become best practices.
  profile:
    description: Sign in with this profile of the settings. Give its secrets in the step's env.
  journey:
    description: Journeys of the settings to take, one on each line.
  site-url:
    description: The real address of the folder or preview. Pages are reported under it.
  source:
    description: The folder of the site's source, to trace each finding to its file and line.
  token:
    description: A token with the permission pull-requests write, to comment on the pull request and annotate its changed lines.
  comment-key:
    description: A name for this step's comment, where one pull request has several scans.
  remediate:
    description: Suggest fixes, and try them on the page (true or false).
    default: "false"
  allow-hosts:
    description: Private hosts that may be scanned, such as localhost:3000, one on each line.
  offline:
    description: Refuse every host but the folder and the allowed hosts (true or false).
    default: "false"
  out:
    description: The folder to write the reports to.
    default: a11y-report

outputs:
  report-folder:
    description: The absolute path of the folder with report.html, report.json and the other formats.
    value: ${{ steps.scan.outputs.report-folder }}
  failures:
    description: The number of WCAG failures.
    value: ${{ steps.scan.outputs.failures }}
  new:
    description: The number of failures that are new since the baseline.
    value: ${{ steps.scan.outputs.new }}
  fixed:
    description: The number of the baseline's failures that are fixed.
    value: ${{ steps.scan.outputs.fixed }}
  pages-scanned:
    description: The number of pages that were scanned.
    value: ${{ steps.scan.outputs.pages-scanned }}
  pages-missed:
    description: The number of pages that could not be scanned.
    value: ${{ steps.scan.outputs.pages-missed }}

runs:
  using: composite
  steps:
    # It uses the job's own Node, since installing another would change it for the later steps too.
    - run: node "$GITHUB_ACTION_PATH/scripts/setup.js"
      shell: bash
      env:
        FOR_STEPS: action
        FOR_CHECKS: ${{ inputs.checks }}
    - id: scan
      # Cancelling signals only the shell, and bash does not pass that on.
      run: exec node "$GITHUB_ACTION_PATH/dist/step.main.js" action
      shell: bash
      env:
        INPUT_URLS: ${{ inputs.urls }}
        INPUT_FOLDER: ${{ inputs.folder }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_SKIP_UNCHANGED: ${{ inputs.skip-unchanged }}
        INPUT_ENGINES: ${{ inputs.engines }}
        INPUT_CHECKS: ${{ inputs.checks }}
        INPUT_LEVEL: ${{ inputs.level }}
        INPUT_VIEWPORTS: ${{ inputs.viewports }}
        INPUT_PAGES: ${{ inputs.pages }}
        INPUT_DOCUMENTS: ${{ inputs.documents }}
        INPUT_ONLY: ${{ inputs.only }}
        INPUT_SKIP: ${{ inputs.skip }}
        INPUT_EXCLUDE: ${{ inputs.exclude }}
        INPUT_WAIT_FOR: ${{ inputs.wait-for }}
        INPUT_WCAG: ${{ inputs.wcag }}
        INPUT_PROFILE: ${{ inputs.profile }}
        INPUT_JOURNEY: ${{ inputs.journey }}
        INPUT_SITE_URL: ${{ inputs.site-url }}
        INPUT_SOURCE: ${{ inputs.source }}
        INPUT_TOKEN: ${{ inputs.token }}
        INPUT_COMMENT_KEY: ${{ inputs.comment-key }}
        INPUT_REMEDIATE: ${{ inputs.remediate }}
        INPUT_ALLOW_HOSTS: ${{ inputs.allow-hosts }}
        INPUT_OFFLINE: ${{ inputs.offline }}
        INPUT_OUT: ${{ inputs.out }}
