# The service, Prometheus and Grafana. Set the three secrets in ops/.env, then: docker compose -f ops/compose.yml up
name: motionstream

services:
  motionstream:
    build:
      context: ..
      dockerfile: ops/Dockerfile
    environment:
      MOTIONSTREAM_TOKEN: ${MOTIONSTREAM_TOKEN:?set it to 16 or more random characters}
      MOTIONSTREAM_READ_TOKEN: ${MOTIONSTREAM_READ_TOKEN:?set it to 16 or more random characters}
      MOTIONSTREAM_KEY: ${MOTIONSTREAM_KEY:-}
    ports:
      - 8080:8080/udp
      - 127.0.0.1:5080:5080
    volumes:
      - data:/data
    stop_grace_period: 30s
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v2.53.0
    secrets:
      - read_token
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    restart: unless-stopped

  grafana:
    image: grafana/grafana:11.1.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set the password of the admin user}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/motionstream.json
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
    restart: unless-stopped

secrets:
  read_token:
    environment: MOTIONSTREAM_READ_TOKEN

volumes:
  data:
  prometheus:
