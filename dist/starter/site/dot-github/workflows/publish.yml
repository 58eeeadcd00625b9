name: Publish

on:
  push:
    branches: [main]
  pull_request:
    types: [opened, synchronize, reopened, closed]
  workflow_dispatch:

permissions:
  contents: read
  id-token: write # to sign in to AWS
  pull-requests: write # to comment with what a pull request changes

# One run at a time for each pull request, and for the live site.
concurrency:
  group: publish-${{ github.event.pull_request.number || 'live' }}

jobs:
  publish:
    runs-on: ubuntu-latest
    # Set two repository variables to AWS roles; see "AWS with OIDC" in Slipway's docs/action.md.
    #   AWS_ROLE_ARN          trusts the main branch, and may write to the bucket.
    #   AWS_PREVIEW_ROLE_ARN  trusts pull requests, and may only read it. Without it they are just built.
    env:
      ROLE: ${{ vars[github.event.pull_request && 'AWS_PREVIEW_ROLE_ARN' || 'AWS_ROLE_ARN'] }}
    steps:
      - uses: actions/checkout@v5
        with:
          submodules: true

      - uses: aws-actions/configure-aws-credentials@v5
        if: env.ROLE != '' && !github.event.pull_request.head.repo.fork
        with:
          role-to-assume: ${{ env.ROLE }}
          aws-region: us-east-1 # the same region as in slipway.toml

      # Replace OWNER with the account that holds your copy of Slipway.
      - uses: OWNER/slipway@v1
        # For a copy of the site for each pull request, removed when it is closed:
        # with:
        #   preview-bucket: s3://YOUR-PREVIEW-BUCKET?region=us-east-1
        #   preview-base-url: https://preview.example.org/
