FROM python:3.11-slim AS build
RUN apt-get update && apt-get install --yes --no-install-recommends g++ make
COPY . /source
RUN python -m venv /opt/rental && /opt/rental/bin/pip install --no-cache-dir /source

FROM python:3.11-slim
RUN useradd --create-home rental
COPY --from=build /opt/rental /opt/rental
ENV PATH=/opt/rental/bin:$PATH PYTHONUNBUFFERED=1
USER rental
WORKDIR /home/rental
COPY manage.py .
EXPOSE 8000
