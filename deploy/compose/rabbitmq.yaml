# docker compose -f compose.yaml -f rabbitmq.yaml up --build
x-channel: &channel
  environment:
    DAYEND_CHANNEL_URL: amqp://dayend:${SERVICE_PASSWORD}@rabbitmq
  depends_on:
    rabbitmq: {condition: service_healthy}

services:
  manager: *channel
  worker: *channel

  # It needs no volume: a message that is lost is published again.
  rabbitmq:
    image: rabbitmq:3.13
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: dayend
      RABBITMQ_DEFAULT_PASS: ${SERVICE_PASSWORD}
    healthcheck:
      # A check by rabbitmq-diagnostics, as root, could create the Erlang cookie before the server does.
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/5672"]
      interval: 2s
      retries: 60
