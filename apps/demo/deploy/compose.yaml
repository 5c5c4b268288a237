# Set JWT_SECRET and DEMO_PASSWORD, then: docker compose up --build
name: portcullis

x-app: &app
  build:
    context: ../../..
    dockerfile: apps/demo/deploy/Dockerfile
  restart: unless-stopped
  # Longer than the app's own deadline, which is the drain delay and 20 seconds.
  stop_grace_period: 30s
  environment:
    DATABASE_URL: mongodb://mongo:27017/demo?replicaSet=rs0
    REDIS_URL: redis://redis:6379
    AMQP_URL: amqp://demo:demo@rabbitmq:5672
    JWT_SECRET: ${JWT_SECRET:?Set JWT_SECRET to 32 or more random characters}
    DEMO_PASSWORD: ${DEMO_PASSWORD:?Set DEMO_PASSWORD}
    # The instances publish no port, so only this network's containers reach them.
    TRUST_PROXY: uniquelocal
    SHUTDOWN_DRAIN_MS: 1000
  depends_on:
    mongo: { condition: service_healthy }
    redis: { condition: service_healthy }
    rabbitmq: { condition: service_healthy }

services:
  app1: *app
  app2: *app

  nginx:
    image: nginx:1.28
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    depends_on:
      app1: { condition: service_healthy }
      app2: { condition: service_healthy }

  mongo:
    image: mongo:8.0
    restart: unless-stopped
    command: [--replSet, rs0, --bind_ip_all]
    volumes: ["mongo:/data/db"]
    healthcheck:
      # The first check also makes the replica set, which transactions need.
      test:
        - CMD
        - mongosh
        - --quiet
        - --eval
        - >-
          if (db.hello().isreplicaset) rs.initiate({ _id: 'rs0', members: [{ _id: 0, host: 'mongo:27017' }] });
          quit(db.hello().isWritablePrimary ? 0 : 1)
      interval: 5s
      start_period: 30s

  redis:
    image: redis:7.4
    restart: unless-stopped
    # Sessions, API keys and revocations must outlast a restart and never be evicted.
    command: [--appendonly, "yes", --maxmemory-policy, noeviction]
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  rabbitmq:
    image: rabbitmq:4.1
    restart: unless-stopped
    # Its data is stored under its host name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: demo
      RABBITMQ_DEFAULT_PASS: demo
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
    healthcheck:
      test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, --quiet, check_port_connectivity]
      interval: 10s
      start_period: 30s

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    secrets: [demo_password]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../../../packages/health-metrics/monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

secrets:
  demo_password:
    environment: DEMO_PASSWORD

volumes:
  mongo:
  redis:
  rabbitmq:
  prometheus:
