FROM node:24-trixie-slim AS build
WORKDIR /app
ENV ONNXRUNTIME_NODE_INSTALL=skip SENTRYLENS_MODEL_DIR=/models
COPY package.json package-lock.json .npmrc ./
RUN npm ci --no-audit --no-fund
COPY . .
# The embedding model goes into the image, so that no container needs the internet to start.
ARG HF_ENDPOINT
RUN npm run build \
  && node --import tsx scripts/fetch-model.ts \
  && npm prune --omit=dev --no-audit --no-fund \
  && rm -rf node_modules/node node_modules/.bin/node .next/cache

FROM node:24-trixie-slim
ENV SENTRYLENS_MODEL_DIR=/models SENTRYLENS_DATA_DIR=/data
COPY --from=build /models /models
COPY --from=build /app /app
# Not through the launcher, which would look for something to build.
RUN printf '#!/bin/sh\nexec node --import /app/scripts/environment.mjs /app/dist/cli.js "$@"\n' > /usr/local/bin/sentrylens \
  && chmod 755 /usr/local/bin/sentrylens \
  && install -d -o node -g node -m 700 /data
WORKDIR /app
USER node
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT || 8000}/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["sentrylens"]
CMD ["serve", "--host", "0.0.0.0"]
