# Watches domains through a whois2rdap gateway. Put in your names and the gateway's address.
rule_files:
  - alerts.yml

scrape_configs:
  # alerts.yml names this job.
  - job_name: domains
    metrics_path: /probe
    # A series goes stale after 5 minutes, which would reset every alert. The gateway's cache spares the registries.
    scrape_interval: 2m
    # Above the gateway's timeoutMs, so that a slow registry has its whole time.
    scrape_timeout: 15s
    # For a gateway with requireToken:
    # authorization:
    #   credentials_file: whois2rdap.token
    static_configs:
      - targets: [shop.example, free.example]
    relabel_configs:
      - source_labels: [__address__]
        target_label: __param_target
      # Without this, all targets share one `up`, and www.NAME shares NAME's series.
      - source_labels: [__address__]
        target_label: instance
      - target_label: __address__
        replacement: 127.0.0.1:8080
