# deploy/new-secrets > .env && docker compose up --build

x-settings: &settings
  PERENNIAL_BASE_URL: ${PERENNIAL_BASE_URL:-http://localhost:8080}
  PERENNIAL_ADMIN_KEY: ${PERENNIAL_ADMIN_KEY:?run deploy/new-secrets > .env}
  PERENNIAL_SERVICE_KEY: ${PERENNIAL_SERVICE_KEY:?run deploy/new-secrets > .env}
  PERENNIAL_ENCRYPTION_KEY: ${PERENNIAL_ENCRYPTION_KEY:?run deploy/new-secrets > .env}

x-kafka-settings: &kafka-settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  PERENNIAL_TOPIC_REPLICATION: "1"

x-hardened: &hardened
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 40s

x-program: &program
  <<: *hardened
  read_only: true
  tmpfs: ["/tmp:exec"]
  mem_limit: 768m
  healthcheck:
    test: [CMD, bash, /app/healthcheck]
    interval: 5s
    timeout: 5s
    start_period: 3m

x-service: &service
  <<: *program
  depends_on:
    postgres: {condition: service_healthy}
    kafka: {condition: service_healthy}

services:
  gateway:
    <<: *program
    build: {context: ., args: {SERVICE: gateway}}
    environment: *settings
    ports: ["${PUBLISH_ON:-127.0.0.1:8080}:8080"]
    depends_on:
      plan-service: {condition: service_healthy}
      subscription-service: {condition: service_healthy}
      cycle-service: {condition: service_healthy}

  plan-service:
    <<: *service
    build: {context: ., args: {SERVICE: plan-service}}
    environment:
      <<: [*settings, *kafka-settings]
      PERENNIAL_DB_URL: postgresql://postgres:5432/plans
      PERENNIAL_DB_USER: plans
      PERENNIAL_DB_PASSWORD: ${PLANS_DB_PASSWORD:?run deploy/new-secrets > .env}

  subscription-service:
    <<: *service
    build: {context: ., args: {SERVICE: subscription-service}}
    environment:
      <<: [*settings, *kafka-settings]
      PERENNIAL_DB_URL: postgresql://postgres:5432/subscriptions
      PERENNIAL_DB_USER: subscriptions
      PERENNIAL_DB_PASSWORD: ${SUBSCRIPTIONS_DB_PASSWORD:?run deploy/new-secrets > .env}

  cycle-service:
    <<: *service
    build: {context: ., args: {SERVICE: cycle-service}}
    environment:
      <<: [*settings, *kafka-settings]
      PERENNIAL_DB_URL: postgresql://postgres:5432/cycles
      PERENNIAL_DB_USER: cycles
      PERENNIAL_DB_PASSWORD: ${CYCLES_DB_PASSWORD:?run deploy/new-secrets > .env}

  postgres:
    <<: *hardened
    image: postgres:17
    user: postgres
    command: [postgres, -c, max_connections=200]
    shm_size: 256m
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run deploy/new-secrets > .env}
      PLANS_DB_PASSWORD: ${PLANS_DB_PASSWORD:?run deploy/new-secrets > .env}
      SUBSCRIPTIONS_DB_PASSWORD: ${SUBSCRIPTIONS_DB_PASSWORD:?run deploy/new-secrets > .env}
      CYCLES_DB_PASSWORD: ${CYCLES_DB_PASSWORD:?run deploy/new-secrets > .env}
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./deploy/overlays/trial/databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      # Over TCP, which stays closed while the databases are being created.
      test: [CMD, pg_isready, --host=127.0.0.1]
      interval: 5s
      start_period: 1m

  kafka:
    <<: *hardened
    image: apache/kafka:4.1.2
    env_file: [deploy/overlays/trial/kafka.env]
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/kafka/9092"]
      interval: 5s
      start_period: 2m

volumes:
  postgres:
  kafka:
