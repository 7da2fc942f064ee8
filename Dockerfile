FROM python:3.12-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
        fontconfig fonts-liberation fonts-dejavu-core fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/*

WORKDIR /src
COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md ./
COPY labsite labsite
COPY evaluations evaluations
COPY templates templates
COPY static static
COPY docs docs
RUN pip install --no-cache-dir --no-deps . \
    && useradd --create-home rflab \
    && install -d -o rflab -m 700 /data

USER rflab
WORKDIR /data
ENV RFLAB_DATA_DIR=/data PYTHONUNBUFFERED=1
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --start-period=60s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz', timeout=5)"]
CMD ["rflab", "serve", "--bind", "0.0.0.0:8000"]
