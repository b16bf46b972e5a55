name: Publish

on:
  push:
    tags: ["v4.*", "migrate-v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - name: Publish both lines of the library
        if: startsWith(github.ref_name, 'v')
        run: |
          test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
          deno publish -c deno.v3.json
          deno publish
      - name: Publish the tool
        if: startsWith(github.ref_name, 'migrate-v')
        run: |
          test "$GITHUB_REF_NAME" = "migrate-v$(jq -r .version deno.migrate.json)"
          deno publish -c deno.migrate.json
