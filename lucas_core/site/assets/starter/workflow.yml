# Every push and pull request builds the site, which checks it. The default branch is then published.
# In the repository's settings, under Pages, choose GitHub Actions as the source.
name: Site

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm # Debian 12, which has the version of Coq that lucas_core is tested with
    permissions:
      contents: read
      pages: read
    env:
      PUBLISH: ${{ github.event_name != 'pull_request' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch) }}
    outputs:
      publish: ${{ steps.upload.outcome == 'success' }}
    steps:
      - uses: actions/checkout@v7
      - id: pages
        if: env.PUBLISH == 'true'
        uses: actions/configure-pages@v6
      - if: env.PUBLISH == 'true'
        run: echo "SITE_URL=$ADDRESS/" >> "$GITHUB_ENV"
        env:
          ADDRESS: ${{ steps.pages.outputs.base_url }}
      - run: pip install -r requirements.txt
      - run: apt-get update -qq && apt-get install -y -qq --no-install-recommends 'coq=8.16.1*' npm
      - run: lucas verify
      - run: mkdocs build
      - id: upload
        if: env.PUBLISH == 'true'
        uses: actions/upload-pages-artifact@v5
        with:
          path: site

  publish:
    needs: build
    if: needs.build.outputs.publish == 'true'
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      id-token: write
      pages: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
