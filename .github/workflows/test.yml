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
        # The oldest that we support, and the newest for which every package has a build. "3.x" would move to each
        # new Python months before h5py, which pvlib needs, has one.
        python: ["3.11", "3.14"]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: python run.py test
