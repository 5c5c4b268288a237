# From the repository's root: docker build -f apps/demo/deploy/Dockerfile .

# The full image has the compiler that SQLite needs where no binary can be downloaded.
FROM node:22-bookworm AS build
RUN npm install --global pnpm@10.34.9
WORKDIR /source
COPY . .
RUN pnpm install --frozen-lockfile --filter . --filter "@portcullis/demo..." \
  && pnpm --filter "@portcullis/demo..." run build \
  && pnpm --filter @portcullis/demo deploy --prod --config.inject-workspace-packages=true /app

FROM node:22-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 DATABASE_URL=sqlite:/data/demo.sqlite
RUN mkdir /data && chown node /data
COPY --from=build /app /app
USER node
EXPOSE 3000
HEALTHCHECK --interval=5s --timeout=3s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:3000/health/ready').then((reply) => process.exit(reply.ok ? 0 : 1))"]
# Not through npm, so that SIGTERM reaches the server.
CMD ["node", "/app/dist/server.js"]
