name: Report a barrier in our pages
description: Something in the request form, the dashboard or a report is hard or impossible to use.
title: "Barrier: "
labels: [accessibility]
body:
  - type: textarea
    id: barrier
    attributes:
      label: What got in your way?
      description: Say what you tried to do and what happened. You do not need to use technical terms.
    validations:
      required: true
  - type: input
    id: page
    attributes:
      label: Which page was it?
      description: Its address, or a few words about it.
  - type: textarea
    id: setup
    attributes:
      label: What were you using?
      description: Your browser, and any assistive technology or settings that you want to mention.
