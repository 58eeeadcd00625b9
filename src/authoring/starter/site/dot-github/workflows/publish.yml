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
    steps:
      - uses: actions/checkout@v5
        with:
          submodules: true

      # Set the repository variable AWS_ROLE_ARN to a role that may write to the bucket in slipway.toml.
      - uses: aws-actions/configure-aws-credentials@v5
        if: vars.AWS_ROLE_ARN != '' && !github.event.pull_request.head.repo.fork
        with:
          role-to-assume: ${{ vars.AWS_ROLE_ARN }}
          aws-region: us-east-1

      # Replace OWNER with the account that holds your copy of Slipway.
      - uses: OWNER/slipway@v1
