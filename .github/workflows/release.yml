# On a tag such as v0.1.0: a GitHub release with binaries, wheels and the book, and the book on GitHub Pages.
# In the repository's settings, the source of Pages must be "GitHub Actions", and the environment
# github-pages must admit the tags v*.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: "1.95"

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/test.yml

  binary:
    strategy:
      matrix:
        # A binary needs the C library of the Linux that built it, so that one is old. Wheels serve older ones still.
        system: &systems [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - &checkout
        uses: actions/checkout@v6
        with:
          persist-credentials: false
      - &rust
        run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - run: cargo install --locked --path . --root target/installed
      - run: target/installed/bin/sqpbench verify results/reference/five-methods
      - name: Pack
        run: |
          name=sqpbench-$GITHUB_REF_NAME-$(rustc --print host-tuple)
          mkdir -p "dist/$name"
          cp target/installed/bin/* LICENSE README.md "dist/$name"
          cd dist
          if [ "$RUNNER_OS" = Windows ]; then 7z a "$name.zip" "$name"; else tar -czf "$name.tar.gz" "$name"; fi
          rm -r "$name"
      - uses: actions/upload-artifact@v6
        with:
          name: release-binary-${{ matrix.system }}
          path: dist

  wheel:
    strategy:
      matrix:
        system: *systems
    runs-on: ${{ matrix.system }}
    steps:
      - *checkout
      - &python
        uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: ${{ env.RUSTUP_TOOLCHAIN }}
          manylinux: auto
          args: --release --locked --out dist
      - run: python -m pip install dist/*.whl
      - run: python -m sqpbench verify results/reference/five-methods
      - uses: actions/upload-artifact@v6
        with:
          name: release-wheel-${{ matrix.system }}
          path: dist

  book:
    runs-on: ubuntu-latest
    steps:
      - *checkout
      - *python
      - *rust
      - run: cargo install --locked mdbook@0.5.2
      - run: python tools/check_book.py
      - run: python -m zipfile -c "sqpbench-$GITHUB_REF_NAME-book.zip" target/book
      - uses: actions/upload-artifact@v6
        with:
          name: release-book
          path: sqpbench-*-book.zip
      - uses: actions/upload-pages-artifact@v4
        with:
          path: target/book

  # The two jobs that may write run none of the project's code.
  release:
    needs: [test, binary, wheel, book]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: release-*
          merge-multiple: true
          path: dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}

  pages:
    needs: release
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
