name: Image

on:
  release:
    types: [released]
  pull_request:
    paths: [Dockerfile, .dockerignore, package-lock.json, scripts/**, .github/workflows/image.yml]

permissions:
  contents: read

jobs:
  image:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    permissions:
      contents: read
      packages: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: The image builds the example, under another uid and with no network
        run: |
          docker build --tag slipway .
          docker run --rm --network none --user "$(id -u)" --volume "$PWD/examples/blog:/site" slipway check

      - if: github.event_name == 'release'
        uses: docker/setup-qemu-action@v3
      - if: github.event_name == 'release'
        uses: docker/setup-buildx-action@v3
      - name: Publish it under this repository's name
        if: github.event_name == 'release'
        env:
          TOKEN: ${{ github.token }}
        run: |
          image=ghcr.io/${GITHUB_REPOSITORY,,}
          version=${GITHUB_REF_NAME#v}
          docker login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<<"$TOKEN"
          docker buildx build --push --platform linux/amd64,linux/arm64 \
            --label "org.opencontainers.image.source=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" \
            --tag "$image:$version" --tag "$image:${version%%.*}" .
