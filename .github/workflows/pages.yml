# Publishes the website. To switch it on, in the repository's settings:
# 1. Under Pages, choose "GitHub Actions" as the source.
# 2. Run this workflow from the Actions tab. To publish at every push too, add an Actions variable PAGES, set to true.
name: pages
on:
  push:
  workflow_dispatch:
permissions:
  contents: read
jobs:
  build:
    if: >-
      github.event_name == 'workflow_dispatch' ||
      (vars.PAGES == 'true' && github.ref_name == github.event.repository.default_branch)
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: python run.py site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
  deploy:
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
