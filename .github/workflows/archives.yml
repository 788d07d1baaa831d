name: Archives

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

jobs:
  archive:
    strategy:
      matrix:
        include:
          # A static binary does not need the glibc of the machine that built it.
          - { system: ubuntu-24.04, target: x86_64-unknown-linux-gnu, flags: -C target-feature=+crt-static }
          # Nor does it need VCRUNTIME140.dll, which a new PC lacks.
          - { system: windows-latest, target: x86_64-pc-windows-msvc, flags: -C target-feature=+crt-static }
          - { system: macos-latest, target: aarch64-apple-darwin }
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
      RUSTFLAGS: ${{ matrix.flags }}
      NAME: boxes-${{ github.ref_name }}-${{ matrix.target }}
    steps:
      - uses: actions/checkout@v6
      - run: rustup target add "$TARGET"
      - run: cargo install --locked --path crates/cli --target "$TARGET" --root built
      - name: Solve the example
        run: test "$(built/bin/boxes testdata/example.in)" = 10
      - name: Solve it on older systems too
        if: runner.os == 'Linux'
        run: |
          for image in debian:12 ubuntu:22.04; do
            test "$(docker run --rm -v "$PWD:/boxes" -w /boxes "$image" built/bin/boxes testdata/example.in)" = 10
          done
      - name: Pack
        run: |
          mkdir "$NAME" archives
          cp -R built/bin/* README.md LICENSE docs examples testdata "$NAME"
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "archives/$NAME.zip" "$NAME"
          else
            tar -czf "archives/$NAME.tar.gz" "$NAME"
          fi
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ env.NAME }}
          path: archives/*
