global:
  scrape_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  # Each instance counts for itself, so each is scraped directly and not through NGINX.
  - job_name: demo
    basic_auth:
      username: admin
      password_file: /run/secrets/demo_password
    static_configs:
      - targets: ["app1:3000", "app2:3000"]
