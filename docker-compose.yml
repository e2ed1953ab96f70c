# RenTAL on PostgreSQL and Redis. docs/server.md says what to put in .env.
name: rental

x-image: &image
  build: .
  environment:
    DATABASE_URL: postgres://rental:${POSTGRES_PASSWORD:?set it in .env}@postgres/rental
    CELERY_BROKER_URL: redis://redis:6379/0
    RENTAL_SECRET_KEY: ${RENTAL_SECRET_KEY:?set it in .env}
    RENTAL_URL: ${RENTAL_URL:-http://127.0.0.1:8000}
    RENTAL_EMAIL_URL: ${RENTAL_EMAIL_URL:-}
    RENTAL_EMAIL_FROM: ${RENTAL_EMAIL_FROM:-}

x-service: &service
  <<: *image
  restart: unless-stopped
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }

services:
  migrate:
    <<: *image
    command: python manage.py migrate --no-input
    depends_on:
      postgres: { condition: service_healthy }

  web:
    <<: *service
    command: waitress-serve --listen=0.0.0.0:8000 --threads=32 rental_server.wsgi:application
    ports: ["127.0.0.1:8000:8000"]

  quick-worker:
    <<: *service
    command: celery --app=rental_server worker --queues=quick --concurrency=1

  parse-worker:
    <<: *service
    command: celery --app=rental_server worker --queues=parse --concurrency=2

  check-worker:
    <<: *service
    command: celery --app=rental_server worker --queues=check --concurrency=1

  long-worker:
    <<: *service
    command: celery --app=rental_server worker --queues=long --concurrency=2

  beat:
    <<: *service
    command: celery --app=rental_server beat

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: rental
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: pg_isready --host=127.0.0.1 --username=rental
      interval: 5s
      retries: 12

  # Jobs are rows in the database, so Redis holds nothing that must be kept.
  redis:
    image: redis:7
    restart: unless-stopped
    command: redis-server --save ""
    healthcheck:
      test: redis-cli ping
      interval: 5s
      retries: 12

volumes:
  database:
