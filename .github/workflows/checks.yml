name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: JDK ${{ matrix.java }}
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        java: [17, 25]
    steps:
      - uses: actions/checkout@v4
        with:
          # The check of compatibility builds the earlier releases.
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - name: Install NumPy and Chromium
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq python3-numpy
          command -v chromium || sudo ln -s "$(command -v google-chrome)" /usr/local/bin/chromium
      - name: Run all checks
        if: matrix.java == 17
        run: .ci/run
      # Spark does not run on JDK 25, and the rules between modules need its classes.
      - name: Run the tests
        if: matrix.java == 25
        run: mvn -B --no-transfer-progress test -pl '!bcm-spark,!bcm-benchmarks,!bcm-architecture'
