FROM node:24-bookworm-slim AS bundle
WORKDIR /opt/slipway
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY tsconfig.json ./
COPY scripts scripts
COPY src src
RUN node scripts/bundle.js

FROM node:24-bookworm-slim AS native
WORKDIR /opt/slipway
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --omit=dev

FROM node:24-bookworm-slim
# A mounted checkout belongs to some other uid, which git would refuse. Any uid may use the home and site folders.
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates git \
  && rm -rf /var/lib/apt/lists/* \
  && git config --system safe.directory '*' \
  && install -d -m 1777 /site /home/slipway \
  && ln -s /opt/slipway/dist/cli.js /usr/local/bin/slipway
COPY --from=native /opt/slipway /opt/slipway
COPY --from=bundle /opt/slipway/dist /opt/slipway/dist
COPY LICENSE /opt/slipway/
COPY scripts/container-entrypoint /usr/local/bin/container-entrypoint

LABEL org.opencontainers.image.title="Slipway" \
  org.opencontainers.image.description="One CI step from a repository to a live static site" \
  org.opencontainers.image.licenses="MIT"
ENV HOME=/home/slipway
USER 1000:1000
WORKDIR /site
ENTRYPOINT ["container-entrypoint"]
CMD ["publish"]
