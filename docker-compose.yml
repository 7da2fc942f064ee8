services:
  app:
    build: .
    restart: unless-stopped
    init: true
    # The server gives its requests 60 seconds to end. Docker would kill it after 10.
    stop_grace_period: 70s
    ports:
      - "${RFLAB_BIND:-127.0.0.1:8000}:8000"
    environment:
      DATABASE_URL: ${DATABASE_URL:-postgres://rflab@db:5432/rflab}
      # Apart from the URL, so that it may hold any character.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Put a line POSTGRES_PASSWORD=... in a file named .env}
      RFLAB_PUBLIC_URL: ${RFLAB_PUBLIC_URL:-}
      RFLAB_TIME_ZONE: ${RFLAB_TIME_ZONE:-UTC}
      RFLAB_SECRET_KEY: ${RFLAB_SECRET_KEY:-}
      RFLAB_SIGNING_FILE: ${RFLAB_SIGNING_FILE:-}
      RFLAB_SIGNING_PASSWORD: ${RFLAB_SIGNING_PASSWORD:-}
      RFLAB_SITE_URL: ${RFLAB_SITE_URL:-}
      RFLAB_MAIL_HOST: ${RFLAB_MAIL_HOST:-}
      RFLAB_MAIL_PORT: ${RFLAB_MAIL_PORT:-}
      RFLAB_MAIL_SECURITY: ${RFLAB_MAIL_SECURITY:-}
      RFLAB_MAIL_USER: ${RFLAB_MAIL_USER:-}
      RFLAB_MAIL_PASSWORD: ${RFLAB_MAIL_PASSWORD:-}
      RFLAB_MAIL_FROM: ${RFLAB_MAIL_FROM:-}
      RFLAB_MAIL_TOKEN_URL: ${RFLAB_MAIL_TOKEN_URL:-}
      RFLAB_MAIL_CLIENT_ID: ${RFLAB_MAIL_CLIENT_ID:-}
      RFLAB_MAIL_CLIENT_SECRET: ${RFLAB_MAIL_CLIENT_SECRET:-}
      RFLAB_MAIL_SCOPE: ${RFLAB_MAIL_SCOPE:-}
      RFLAB_CA_FILE: ${RFLAB_CA_FILE:-}
      RFLAB_OIDC_ISSUER: ${RFLAB_OIDC_ISSUER:-}
      RFLAB_OIDC_CLIENT_ID: ${RFLAB_OIDC_CLIENT_ID:-}
      RFLAB_OIDC_CLIENT_SECRET: ${RFLAB_OIDC_CLIENT_SECRET:-}
      RFLAB_OIDC_ROLES: ${RFLAB_OIDC_ROLES:-}
      RFLAB_OIDC_GROUPS_CLAIM: ${RFLAB_OIDC_GROUPS_CLAIM:-}
      RFLAB_OIDC_GOOGLE_DOMAINS: ${RFLAB_OIDC_GOOGLE_DOMAINS:-}
      RFLAB_OIDC_SCOPE: ${RFLAB_OIDC_SCOPE:-}
      RFLAB_DEBUG: ${RFLAB_DEBUG:-false}
      # Fixed, since any other folder would be outside the volume and be lost with the container.
      RFLAB_DATA_DIR: /data
    volumes:
      - app-data:/data
      - ./certificates:/certificates:ro
    depends_on:
      db:
        condition: service_healthy

  db:
    # With its Debian release, since another one may sort text differently, and so spoil the indexes.
    image: postgres:15-trixie
    stop_grace_period: 60s
    restart: unless-stopped
    environment:
      POSTGRES_USER: rflab
      POSTGRES_DB: rflab
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put a line POSTGRES_PASSWORD=... in a file named .env}
    volumes:
      - db-data:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=rflab"]
      interval: 5s
      retries: 12

volumes:
  app-data:
  db-data:
