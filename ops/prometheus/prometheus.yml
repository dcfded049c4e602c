global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: motionstream
    # The service's read token. Leave this out for a service on loopback that has no token.
    authorization:
      credentials_file: /run/secrets/read_token
    static_configs:
      - targets: [motionstream:5080]
