FROM python:3.11-slim AS build
RUN apt-get update && apt-get install --yes --no-install-recommends g++ make
COPY . /source
RUN python -m venv /opt/rental && /opt/rental/bin/pip install --no-cache-dir /source

FROM python:3.11-slim
RUN useradd --create-home --uid 10001 rental
COPY --from=build /opt/rental /opt/rental
ENV PATH=/opt/rental/bin:$PATH PYTHONUNBUFFERED=1
# No command starts without DATABASE_URL, CELERY_BROKER_URL and RENTAL_SECRET_KEY.
ENV RENTAL_HOSTED=1
USER rental
WORKDIR /home/rental
COPY manage.py .
EXPOSE 8000
CMD ["waitress-serve", "--listen=0.0.0.0:8000", "--threads=32", "--connection-limit=500", \
     "--max-request-body-size=110000000", "--no-clear-untrusted-proxy-headers", \
     "rental_server.wsgi:application"]
