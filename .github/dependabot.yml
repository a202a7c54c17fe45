version: 2
updates:
  # The parity benchmark must use the same engine versions as the product, so both change together.
  - package-ecosystem: npm
    directories: ["/", "/bench/parity"]
    schedule:
      interval: monthly
    ignore:
      # Later versions download Java during installation. See docs/validation.md.
      - dependency-name: vnu-jar
      # Later versions bring a dependency that needs Node 22.
      - dependency-name: "@octokit/core"
      - dependency-name: "@octokit/graphql"
      - dependency-name: "@octokit/request"
      # The types must match the oldest Node that we support.
      - dependency-name: "@types/node"
        update-types: ["version-update:semver-major"]
    groups:
      # An engine upgrade changes findings, so it needs its own review. See docs/accuracy.md.
      engines:
        patterns:
          - axe-core
          - "@axe-core/*"
          - "@siteimprove/*"
          - "accessibility-checker*"
          - "@accesslint/*"
          - "@qualweb/*"
      libraries:
        patterns: ["*"]
        exclude-patterns:
          - axe-core
          - "@axe-core/*"
          - "@siteimprove/*"
          - "accessibility-checker*"
          - "@accesslint/*"
          - "@qualweb/*"

  # "/" covers only the workflows and action.yml, so the composite actions are listed too.
  - package-ecosystem: github-actions
    directories: ["/", "/.github/actions/*"]
    schedule:
      interval: monthly
    groups:
      actions:
        patterns: ["*"]
