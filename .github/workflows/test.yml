name: test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    # The real station records are not in the repository, so the tests that need them are skipped here.
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python run.py test
