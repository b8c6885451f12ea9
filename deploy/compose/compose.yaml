# PostgreSQL, a manager, two workers, Prometheus and Grafana. Add a broker with rabbitmq.yaml or kafka.yaml.
name: dayend

x-dayend: &dayend
  image: dayend
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  stop_grace_period: 60s
  depends_on:
    migrate: {condition: service_completed_successfully}

x-settings: &settings
  DAYEND_DATABASE_URL: postgres://dayend:${SERVICE_PASSWORD:?set it to letters and digits}@postgres/dayend
  DAYEND_CHANNEL_URL: "database:"
  DAYEND_TIME_ZONE: ${DAYEND_TIME_ZONE:-UTC}

services:
  postgres:
    image: postgres:15
    restart: unless-stopped
    shm_size: 256m
    command: [postgres, -c, shared_buffers=1GB, -c, max_wal_size=4GB]
    environment:
      POSTGRES_USER: dayend
      POSTGRES_PASSWORD: ${SERVICE_PASSWORD:?set it to letters and digits}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, dayend]
      interval: 2s
      retries: 60

  migrate:
    <<: *dayend
    build: {context: ../.., dockerfile: deploy/Dockerfile}
    command: [dayend, migrate]
    restart: "no"
    environment: *settings
    depends_on:
      postgres: {condition: service_healthy}

  manager:
    <<: *dayend
    command: [dayend, serve]
    environment:
      <<: *settings
      DAYEND_ADMIN_PASSWORD: ${DAYEND_ADMIN_PASSWORD:?set the first user's password}
    ports: ["127.0.0.1:8080:8080"]

  worker:
    <<: *dayend
    command: [dayend-worker]
    environment: *settings
    deploy: {replicas: 2}

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes:
      - ./prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ../monitoring/alerts.yaml:/etc/prometheus/alerts.yaml:ro
      - prometheus:/prometheus
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${DAYEND_ADMIN_PASSWORD:?set the first user's password}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dayend.json
    volumes:
      - ./grafana-source.yaml:/etc/grafana/provisioning/datasources/prometheus.yaml:ro
      - ../monitoring/dashboard.json:/etc/grafana/dayend.json:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  postgres:
  prometheus:
