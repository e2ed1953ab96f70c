# RenTAL on PostgreSQL and Redis. docs/operations.md says what to put in .env.
name: rental

x-image: &image
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: &logging
    driver: local
  environment:
    DATABASE_URL: postgres://rental:${POSTGRES_PASSWORD:?set it in .env}@postgres/rental
    CELERY_BROKER_URL: redis://redis:6379/0
    RENTAL_SECRET_KEY: ${RENTAL_SECRET_KEY:?set it in .env}
    RENTAL_URL: ${RENTAL_URL:-http://127.0.0.1:8000}
    RENTAL_PROXIES: ${RENTAL_PROXIES:-}
    RENTAL_HSTS_DAYS: ${RENTAL_HSTS_DAYS:-}
    RENTAL_LOG_LEVEL: ${RENTAL_LOG_LEVEL:-info}
    RENTAL_REQUESTS_PER_MINUTE: ${RENTAL_REQUESTS_PER_MINUTE:-}
    RENTAL_JOB_SILENCE_SECONDS: ${RENTAL_JOB_SILENCE_SECONDS:-}
    RENTAL_BEAT_SECONDS: ${RENTAL_BEAT_SECONDS:-}
    RENTAL_EMAIL_URL: ${RENTAL_EMAIL_URL:-}
    RENTAL_EMAIL_FROM: ${RENTAL_EMAIL_FROM:-}

x-service: &service
  <<: *image
  restart: unless-stopped
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }

# On a busy machine, a tenth of the time that the services which authors wait for get.
x-background: &background 100

x-checked: &checked
  interval: 30s
  timeout: 20s
  retries: 3
  start_period: 60s

services:
  migrate:
    <<: *image
    command: python manage.py migrate --no-input
    depends_on:
      postgres: { condition: service_healthy }

  web:
    <<: *service
    # RenTAL itself decides which of a proxy's headers to believe.
    command: >-
      waitress-serve --listen=0.0.0.0:8000 --threads=32 --connection-limit=500
      --max-request-body-size=110000000 --no-clear-untrusted-proxy-headers
      rental_server.wsgi:application
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      <<: *checked
      test: >-
        python -c "from http.client import HTTPConnection as Web; web = Web('127.0.0.1:8000');
        web.request('GET', '/health/ready'); raise SystemExit(web.getresponse().status != 200)"

  quick-worker:
    <<: *service
    command: celery --app=rental_server worker --queues=quick --concurrency=1 --hostname=quick@%h
    healthcheck:
      <<: *checked
      test: python manage.py alive quick

  parse-worker:
    <<: *service
    command: celery --app=rental_server worker --queues=parse --concurrency=2 --hostname=parse@%h
    healthcheck:
      <<: *checked
      test: python manage.py alive parse

  check-worker:
    <<: *service
    command: celery --app=rental_server worker --queues=check --concurrency=1 --hostname=check@%h
    healthcheck:
      <<: *checked
      test: python manage.py alive check

  long-worker:
    <<: *service
    command: celery --app=rental_server worker --queues=long --concurrency=2 --hostname=long@%h
    cpu_shares: *background
    healthcheck:
      <<: *checked
      test: python manage.py alive long

  beat:
    <<: *service
    command: celery --app=rental_server beat
    healthcheck:
      <<: *checked
      test: python manage.py alive beat

  postgres:
    image: postgres:15
    # Without keepalives, a machine that vanishes keeps its grammar locked for two hours.
    command: >-
      postgres -c tcp_keepalives_idle=30 -c tcp_keepalives_interval=10 -c tcp_keepalives_count=3
    logging: *logging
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
    logging: *logging
    restart: unless-stopped
    command: redis-server --save ""
    healthcheck:
      test: redis-cli ping
      interval: 5s
      retries: 12

volumes:
  database:
