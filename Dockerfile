FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:20-bookworm-slim
RUN --mount=from=build,source=/tmp,target=/built \
  npm install --global --omit=dev /built/collegium-*.tgz \
  && npm cache clean --force \
  && install -d -o node -g node /data
USER node
ENV COLLEGIUM_DATA=/data COLLEGIUM_LOG=json
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=2m \
  CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/health/ready').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["collegium"]
CMD ["serve", "--host", "0.0.0.0"]
