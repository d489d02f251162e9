name: test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    # The real station records are not in the repository, so the tests that need them are skipped here.
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.x"]  # the oldest that we support, and the newest
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          check-latest: true
      - run: python run.py test
