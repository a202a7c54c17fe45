# Open issues store these labels in their text, so a label must never change.
# The settings are text fields because a link cannot fill in a dropdown.
name: Request a scan
description: Audit web pages for accessibility, once or on a schedule.
title: "SCAN: "
body:
  - type: markdown
    attributes:
      value: |
        Keep `SCAN:` at the start of the title for one scan. To repeat it, write `WEEKLY:`,
        `MONTHLY:`, `QUARTERLY:` or a weekday such as `MONDAY:` instead.

        Whoever can read this repository can read your request, and reports are usually public.
  - type: textarea
    id: urls
    attributes:
      label: URLs
      description: >-
        Up to 500 public pages, one on each line. Give just one URL, or a sitemap, to have the site's
        pages found for you. To check the site's PDFs too, add a line such as "Documents: 10".
    validations:
      required: true
  - type: input
    id: engines
    attributes:
      label: Accessibility engines
      description: >-
        Write all, or any of axe, alfa, equalaccess, accesslint and qualweb. axe always runs.
        Leave this empty for axe and one other.
  - type: input
    id: pages
    attributes:
      label: Pages
      description: >-
        How many pages to find and scan, from 1 to 5,000. Leave this empty to scan your list as it
        is, or 20 pages from one URL or a sitemap.
  - type: input
    id: viewport
    attributes:
      label: Viewport
      description: Write desktop, mobile or both. Leave this empty for desktop.
  - type: input
    id: level
    attributes:
      label: Level
      description: The WCAG 2.2 level, A, AA or AAA. Leave this empty for AA.
  - type: textarea
    id: exclude
    attributes:
      label: Exclude
      description: CSS selectors for parts of the page to leave out, one on each line.
      render: text
  - type: input
    id: wait_for
    attributes:
      label: Wait for
      description: A CSS selector that must match before a page is audited.
  - type: checkboxes
    id: options
    attributes:
      label: Options
      description: VALIDATE or REMEDIATE in the title also switches these on.
      options:
        - label: Validate the HTML and CSS
        - label: Remediate, by suggesting fixes and trying them on the page
